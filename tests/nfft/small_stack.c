/* Every module runs on a thread with a stack of 64 KiB.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/process.h"
#include "support/relatives.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define MRI(name) MODULE(mri, inh_##name)

enum {
  STACK = 1 << 20,
  PAINT = 0xa5,
  ALLOWED = 56 << 10 /* the rest is for the host's frames and thread-local variables */
};

#ifndef __has_feature
#define __has_feature(name) 0 // NOLINT(bugprone-reserved-identifier)
#endif
#if !defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||     \
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define FRAMES_ARE_PADDED true
#else
#define FRAMES_ARE_PADDED false
#endif

struct call {
  task *work;
  void *context;
  const unsigned char *top;
  char error[256]; /* empty if it succeeded */
};

static void *make_call(void *argument)
{
  struct call *call = argument;
  call->top = __builtin_frame_address(0);
  if (!call->work(call->context, 0))
    (void)snprintf(call->error, sizeof call->error, "failed: %s", NFFT(last_error)());
  return NULL;
}

/* The stack is far larger, and painted, so that an excess is measured and is no crash. */
static void check_depth(task *work, void *context)
{
  if (FRAMES_ARE_PADDED)
    skip_test("this build has larger frames than an optimised one");
  unsigned char *stack = aligned_alloc(64 << 10, STACK);
  REQUIRE(stack, "no memory for a stack");
  memset(stack, PAINT, STACK);
  struct call call = {work, context};
  pthread_attr_t attributes;
  pthread_t thread;
  REQUIRE(!pthread_attr_init(&attributes) && !pthread_attr_setstack(&attributes, stack, STACK) &&
              !pthread_create(&thread, &attributes, make_call, &call) &&
              !pthread_join(thread, NULL),
          "no thread");
  pthread_attr_destroy(&attributes);
  const unsigned char *deepest = stack;
  while (*deepest == PAINT)
    deepest++;
  EXPECT(!*call.error, "%s", call.error);
  EXPECT_AT_MOST(call.top - deepest, ALLOWED);
  free(stack);
}

enum {
  ROOM = 1 << 20 /* complex numbers */
};

static complex_real *in, *out;

static void with_arrays(task *work, void *context)
{
  in = allocate(ROOM, sizeof *in), out = allocate(ROOM, sizeof *out);
  for (int i = 0; i < 2 * ROOM; i++)
    ((real *)in)[i] = (real)(1 + i % 7);
  check_depth(work, context);
  free(in), free(out);
}

struct job {
  struct task task;
  nfft_method method;
  nfft_route route;
};

static bool transform(void *context, int index)
{
  (void)index;
  const struct job *job = context;
  struct relative r;
  if (relative_create(&r, &job->task, BY_PRECISION(1e-4, 1e-11, 1e-8)) < 0)
    return false;
  const bool ran = relative_set_option(r, NFFT_OPTION_THREADS, 1) >= 0 &&
                   relative_set_option(r, NFFT_OPTION_METHOD, job->method) >= 0 &&
                   (!job->route || relative_set_option(r, NFFT_OPTION_ROUTE, job->route) >= 0) &&
                   relative_set_nodes(r, &job->task) >= 0 &&
                   relative_execute(r, FORWARD, 1, in, out) >= 0 &&
                   relative_execute(r, ADJOINT, 2, in, out) >= 0;
  relative_destroy(r);
  return ran;
}

static void check_job(struct outline outline, nfft_method method, nfft_route route)
{
  struct job job = {task_make(outline), method, route};
  set_case("family %d, N %td %td, J %d, method %d, route %d", outline.family, outline.shape.N[0],
           outline.shape.N[1], outline.J, method, route);
  with_arrays(transform, &job);
  task_free(&job.task);
}

TEST(the_transforms)
{
  const struct outline outlines[] = {
      {REAL_VALUES, {{2000}, .M = 300}},
      {REAL_VALUES, {{BY_PRECISION(100000, 100000, 20000)}, .M = 30}},
      {REAL_VALUES, {{500, BY_PRECISION(70, 70, 12)}, .M = 50}},
      {REAL_VALUES, {{20, 24, 18}, .M = 1000, CLUSTERED}},
      {REAL_VALUES, {{4, 5, 4, 6}, .M = 20}},
      {COSINES, {{1000, 20}, .M = 50}},
      {SINES, {{3000}, .M = 50}},
      {SCATTERED, {{40, 30}, .M = 300}, .L = 300},
      {SCATTERED, {{8, 8, 8}, .M = 300, CLUSTERED}, .L = 300},
      {CROSS, {{1, 1}, .M = 100}, .J = 7},
      {CROSS, {{1, 1, 1}, .M = 100}, .J = 5},
      {SPHERE, {{1, 1}, .M = 100}, .J = 70},
      {ROTATIONS, {{1, 1, 1}, .M = 50}, .J = 10}};
  for (size_t i = 0; i < COUNT(outlines); i++)
    for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++)
      check_job(outlines[i], method, 0);
  check_job(outlines[2], NFFT_METHOD_TAYLOR, 0);
  check_job(outlines[0], NFFT_METHOD_TWO_POINT_TAYLOR, 0);
  check_job(outlines[COUNT(outlines) - 2], NFFT_METHOD_GRIDDING, NFFT_ROUTE_FPT);
}

enum {
  NODES = 600
};

static const NFFT_INT sizes[] = {32, 30};

static bool solve(void *context, int method)
{
  const real *x = context;
  plan_type *plan = NULL;
  bool ran = NFFT(create)(&plan, 2, sizes, 1e-4) >= 0 &&
             NFFT(set_option)(plan, NFFT_OPTION_THREADS, 1) >= 0 &&
             NFFT(set_option)(plan, NFFT_OPTION_METHOD, method) >= 0 &&
             NFFT(set_option)(plan, NFFT_OPTION_GRADIENT, 1) >= 0 &&
             NFFT(set_nodes)(plan, NODES, x) >= 0 &&
             NFFT(execute_gradient)(plan, 1, in, out, out + NODES) >= 0;
  const solver_method methods[] = {SOLVER_CGNR, SOLVER_TOEPLITZ, SOLVER_PURSUIT};
  for (size_t i = 0; i < COUNT(methods); i++) {
    const SOLVER(options) options = {methods[i], .max_steps = 3,
                                     .sparsity = methods[i] == SOLVER_PURSUIT ? 2 : 0};
    ran = ran && SOLVER(solve)(NFFT(as_map)(plan), &options, 1, in, out, NULL) >= 0;
  }
  NFFT(destroy)(plan);
  return ran;
}

static bool solve_both_ways(void *x, int index)
{
  (void)index;
  return solve(x, NFFT_METHOD_GRIDDING) && solve(x, NFFT_METHOD_DIRECT);
}

static bool weigh(void *x, int index)
{
  (void)index;
  real *w = (real *)out;
  double distance = 0;
  return SOLVER(voronoi_weights)(SOLVER_TORUS, 2, NODES, x, w) >= 0 &&
         SOLVER(voronoi_weights)(SOLVER_TORUS, 3, NODES, x, w) >= 0 &&
         SOLVER(voronoi_weights)(SOLVER_SPHERE, 2, NODES, x, w) >= 0 &&
         SOLVER(pipe_menon_weights)(2, sizes, 2, NODES, x, w) >= 0 &&
         SOLVER(mesh_norm)(SOLVER_TORUS, 2, NODES, x, &distance) >= 0 &&
         SOLVER(separation)(SOLVER_SPHERE, 2, NODES, x, &distance) >= 0;
}

static bool image(void *context, int index)
{
  (void)index;
  const real *x = context;
  MRI(plan) *plan = NULL;
  const bool ran = MRI(create)(&plan, 2, sizes, 1e-4) >= 0 &&
                   MRI(set_option)(plan, NFFT_OPTION_THREADS, 1) >= 0 &&
                   MRI(set_nodes)(plan, NODES, x, x, x) >= 0 &&
                   MRI(execute)(plan, 1, in, out) >= 0 &&
                   MRI(execute_adjoint)(plan, 1, in, out) >= 0;
  MRI(destroy)(plan);
  return ran;
}

static bool change_basis(void *unused, int index)
{
  (void)unused, (void)index;
  enum {
    DEGREE = 600
  };
  static real alpha[DEGREE + 2], beta[DEGREE + 2], gamma[DEGREE + 2];
  for (int k = 0; k < DEGREE + 2; k++)
    alpha[k] = 2, gamma[k] = -1;
  FPT(plan) *plan = NULL;
  const bool ran =
      FPT(create)(&plan, DEGREE, 1e-3) >= 0 && FPT(set_recurrence)(plan, alpha, beta, gamma) >= 0 &&
      FPT(execute)(plan, 1, in, out) >= 0 && FPT(execute_adjoint)(plan, 1, in, out) >= 0;
  FPT(destroy)(plan);
  return ran;
}

static bool run_classic(void *x, int index)
{
  (void)index;
  plan_type plan;
  NFFT(init_2d)(&plan, 32, 30, NODES);
  memcpy(plan.x, x, 2 * NODES * sizeof(real));
  memcpy(plan.f_hat, in, 32 * 30 * sizeof *in);
  NFFT(precompute_one_psi)(&plan);
  NFFT(trafo)(&plan), NFFT(adjoint)(&plan), NFFT(adjoint_direct)(&plan);
  const bool ran = !NFFT(check)(&plan);
  NFFT(finalize)(&plan);
  return ran;
}

TEST(the_other_modules)
{
  task *const works[] = {solve_both_ways, weigh, image, change_basis, run_classic};
  struct problem problem = problem_make((struct shape){{2, 2, 2}, .M = NODES});
  for (size_t i = 0; i < COUNT(works); i++) {
    set_case("work %zu", i);
    with_arrays(works[i], problem.x);
  }
  problem_free(&problem);
}

/* Bad input to the classic calls.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/classic.h"
#include "support/process.h"
#include "support/random.h"
#include "support/refusal.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct arguments {
  int d, N[3], M, n[3], m;
  const char *cause;
} arguments;

static void init_with_arguments(plan_type *plan)
{
  NFFT(init_guru)(plan, arguments.d, arguments.N, arguments.M, arguments.n, arguments.m,
                  OWN_ARRAYS | PRE_PSI, FFTW_ESTIMATE);
}

static void init_without_n(plan_type *plan)
{
  NFFT(init_guru)(plan, 1, (int[]){8}, 5, NULL, 2, OWN_ARRAYS, FFTW_ESTIMATE);
}

TEST(init_names_the_argument)
{
  static const struct arguments cases[] = {
      {0, {8}, 5, {16}, 2, "d = 0"},
      {2, {8, 0}, 5, {16, 16}, 2, "N[1] = 0"},
      {1, {-8}, 5, {16}, 2, "N[0] = -8"},
      {1, {8}, -5, {16}, 2, "M = -5"},
      {1, {8}, 5, {0}, 2, "n[0] = 0"},
      {1, {8}, 5, {16}, -1, "m = -1"},
      {3, {INT_MAX, INT_MAX, INT_MAX}, 5, {INT_MAX, INT_MAX, INT_MAX}, 2, "product"},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    plan_type p;
    memset(&p, 0xff, sizeof p);
    arguments = cases[i];
    EXPECT_DEATH(init_with_arguments, &p, arguments.cause);
    EXPECT(strstr(death_message(), "init_guru"), "the call is not named");
    NFFT(finalize)(&p);
  }
  plan_type p;
  memset(&p, 0xff, sizeof p);
  EXPECT_DEATH(init_without_n, &p, "n is NULL");
  NFFT(finalize)(&p);
  EXPECT_DEATH(init_with_arguments, NULL, "plan is NULL");
}

TEST(a_transform_names_what_is_missing)
{
  plan_type p = {0};
  EXPECT_DEATH(NFFT(trafo), &p, "plan");
  EXPECT_DEATH(NFFT(precompute_one_psi), NULL, "plan is NULL");
  EXPECT(NFFT(check)(&p) && NFFT(check)(NULL), "check accepts no plan at all");

  NFFT(init_guru)(&p, 1, (int[]){4}, 1, (int[]){8}, 2, PRE_PSI, FFTW_ESTIMATE);
  EXPECT_DEATH(NFFT(precompute_one_psi), &p, "x is NULL");
  EXPECT(NFFT(check)(&p) && message_has("x NULL"), "check misses x");
  p.x = (real[]){0};
  EXPECT_DEATH(NFFT(trafo), &p, "f_hat is NULL");
  EXPECT(NFFT(check)(&p) && message_has("hat NULL"), "check misses f_hat");
  p.f_hat = (complex_real[]){1, 2, 3, 4};
  EXPECT_DEATH(NFFT(adjoint), &p, "f is NULL");
  p.f = (complex_real[]){0};
  EXPECT(!NFFT(check)(&p), "check refuses a whole plan");
  NFFT(trafo)(&p);
  EXPECT_AT_MOST(cabsl(p.f[0] - 10), 0.01);
  NFFT(finalize)(&p);
}

static void whole_life(plan_type *p)
{
  NFFT(init_guru)(p, 2, (int[]){32, 32}, 500, (int[]){64, 64}, 3, OWN_ARRAYS, FFTW_ESTIMATE);
  NFFT(vrand_shifted_unit_double)(p->x, 1000);
  NFFT(vrand_unit_complex)(p->f_hat, p->N_total);
  NFFT(trafo)(p);
  p->x[7] = NAN;
  NFFT(adjoint)(p);
  NFFT(trafo_direct)(p);
}

TEST(a_lack_of_memory_leaves_a_plan_to_finalize)
{
  plan_type p;
  whole_life(&p);
  NFFT(finalize)(&p);
  allocator_watch();
  for (long granted = 0, died = true; died; granted++) {
    set_case("%ld blocks granted", granted);
    allocator_grant(granted);
    died = dies(whole_life, &p);
    allocator_grant(-1);
    EXPECT(died ? strstr(death_message(), "memory") != NULL : granted > 10, "\"%s\"",
           death_message());
    NFFT(finalize)(&p);
    EXPECT_AT_MOST(allocator_counts().live_bytes, 0);
  }
}

static void do_nothing(const char *message)
{
  (void)message;
}

/* The sanitizers' handlers at exit miss the parent's threads, and LLVM 14's for OpenMP crashes. */
__attribute__((unused)) static void leave_at_once(int status, void *context)
{
  (void)context;
  _exit(status);
}

TEST(die_prints_unless_hooked_and_then_exits)
{
  for (int hooked = 0; hooked <= 1; hooked++) {
    FILE *errors = tmpfile();
    REQUIRE(errors, "no temporary file");
    const pid_t child = start_child();
    if (child == 0) {
#ifdef __GLIBC__
      on_exit(leave_at_once, NULL);
#endif
      dup2(fileno(errors), STDERR_FILENO);
      NFFT(die_hook) = hooked ? do_nothing : NULL;
      NFFT(die)("100%s wrong");
      _exit(0);
    }
    int status = 0;
    char text[64] = "";
    REQUIRE(waitpid(child, &status, 0) == child, "no child");
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 1, "the status is %#x", status);
    rewind(errors);
    text[fread(text, 1, sizeof text - 1, errors)] = '\0';
    EXPECT(strcmp(text, hooked ? "" : "100%s wrong\n") == 0, "it printed \"%s\"", text);
    (void)fclose(errors);
  }
}

static bool is_spoilt(complex_real value)
{
  return isnan(creall(value)) && isnan(cimagl(value));
}

static void check_bad_node(struct shape shape, real value, unsigned flags, bool direct)
{
  struct problem problem = problem_make(shape);
  const NFFT_INT bad = random_below(shape.M);
  plan_type p;
  classic_guru(&p, &problem, 2, BY_PRECISION(4, 8, 10), flags);
  const complex_real good = classic_run(&p, &problem, FORWARD, true)[bad];
  p.x[(bad + 1) * problem.d - 1] = value;
  EXPECT(NFFT(check)(&p) && message_has("node"), "check misses the node");
  NFFT(precompute_one_psi)(&p);

  classic_run(&p, &problem, FORWARD, direct);
  EXPECT(is_spoilt(p.f[bad]), "the node's value is not NaN");
  p.f[bad] = good;
  EXPECT_AT_MOST(problem_error(&problem, FORWARD, p.f), FINE_TOLERANCE);
  classic_run(&p, &problem, ADJOINT, direct);
  EXPECT(is_spoilt(p.f_hat[0]) && is_spoilt(p.f_hat[p.N_total - 1]), "the adjoint is not NaN");
  if (!direct)
    EXPECT_REFUSAL(NFFT(execute)(&p, 1, p.f_hat, p.f), NFFT_ERROR_STATE, "finite");

  classic_copy_nodes(&p, &problem);
  NFFT(precompute_one_psi)(&p);
  EXPECT_AT_MOST(classic_error(&p, &problem, direct), FINE_TOLERANCE);
  NFFT(finalize)(&p);
  problem_free(&problem);
}

TEST(a_node_that_is_not_finite_spoils_only_what_depends_on_it)
{
  static const struct shape shapes[] = {
      {{500}, .M = 400}, {{30, 40}, .M = 900}, {{12, 14, 16}, .M = 50}};
  const real values[] = {NAN, INFINITY, -INFINITY};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    check_bad_node(shapes[i], values[i], PRE_PSI, false);
    check_bad_node(shapes[i], values[i], 0, false);
    check_bad_node(shapes[i], values[i], PRE_PSI, true);
  }
}

TEST(nodes_of_random_bits_are_safe)
{
  struct problem problem = problem_make((struct shape){{30, 40}, .M = 900});
  plan_type p;
  classic_default(&p, &problem);
  for (size_t i = 0; i < 1800 * sizeof *p.x; i++)
    ((unsigned char *)p.x)[i] = (unsigned char)random_below(256);
  NFFT(precompute_one_psi)(&p);
  classic_run(&p, &problem, FORWARD, false);
  for (NFFT_INT j = 0; j < p.M_total; j++)
    EXPECT(is_spoilt(p.f[j]) == !(isfinite(p.x[2 * j]) && isfinite(p.x[2 * j + 1])), "node %td", j);
  NFFT(finalize)(&p);
  problem_free(&problem);
}

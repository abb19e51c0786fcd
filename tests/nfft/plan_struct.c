/* The plan as programs see it: its layout, its members, and its life.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/trial.h"

#include <math.h>
#include <string.h>

/* Fortran programs mirror NFFT 3.5's struct. */
TEST(has_the_layout_of_nfft_3)
{
#ifdef __x86_64__
#define MEMBER(name, offset)                                                                       \
  {                                                                                                \
#name, offsetof(plan_type, name), offset                                                       \
  }
  const struct {
    const char *name;
    size_t offset, wanted;
  } members[] = {
      MEMBER(N_total, 0),   MEMBER(M_total, 8),     MEMBER(f_hat, 16),   MEMBER(f, 24),
      MEMBER(mv_trafo, 32), MEMBER(mv_adjoint, 40), MEMBER(d, 48),       MEMBER(N, 56),
      MEMBER(sigma, 64),    MEMBER(n, 72),          MEMBER(n_total, 80), MEMBER(m, 88),
      MEMBER(b, 96),        MEMBER(K, 104),         MEMBER(flags, 112),  MEMBER(fftw_flags, 116),
      MEMBER(x, 120),
  };
  for (size_t i = 0; i < COUNT(members); i++)
    EXPECT(members[i].offset == members[i].wanted, "%s is at %zu", members[i].name,
           members[i].offset);
  EXPECT(sizeof(plan_type) == BY_PRECISION(240, 248, 272), "the size is %zu", sizeof(plan_type));
#else
  skip_test("the layout is fixed on x86-64 only");
#endif
}

TEST(shows_its_sizes_and_copies_them)
{
  NFFT_INT N[] = {3, 1, 8};
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 3, N, 1e-3));
  memset(N, 0, sizeof N);
  EXPECT(plan->M_total == 0, "M_total is %td", plan->M_total);
  REQUIRE_OK(NFFT(set_nodes)(plan, 2, (real[6]){0}));
  EXPECT(plan->d == 3 && plan->N[0] == 3 && plan->N[1] == 1 && plan->N[2] == 8 &&
             plan->N_total == 24 && plan->M_total == 2,
         "wrong sizes");
  EXPECT(!plan->sigma && !plan->n && !plan->n_total && !plan->m && !plan->b && !plan->K &&
             !plan->flags && !plan->fftw_flags && !plan->x,
         "a classic member is not zero");
  NFFT(destroy)(plan);
  NFFT(destroy)(NULL);
}

static void for_each_method(void (*check)(const struct problem *, struct settings,
                                          const struct outputs *))
{
  struct problem problem = problem_make((struct shape){{20, 15}, .M = 200});
  for (int method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
    const struct settings settings = {1e-4, .method = method};
    struct outputs expected = outputs_with(&problem, settings);
    check(&problem, settings, &expected);
    outputs_free(&expected);
  }
  problem_free(&problem);
}

static void move(plan_type *to, plan_type *from)
{
  memcpy(to, from, sizeof *to);
  memset(from, 0xff, sizeof *from);
}

static void check_moved(const struct problem *problem, struct settings settings,
                        const struct outputs *expected)
{
  plan_type *home = plan_begin(problem, settings);
  plan_type places[2];
  move(&places[0], home);
  plan_finish(&places[0], problem);
  move(&places[1], &places[0]);
  EXPECT_SAME_BITS(&places[1], problem, expected);
  move(home, &places[1]);
  NFFT(destroy)(home);
}

TEST(may_be_moved)
{
  for_each_method(check_moved);
}

static void check_function_members(const struct problem *problem, struct settings settings,
                                   const struct outputs *expected)
{
  plan_type *plan = plan_make(problem, settings);
  REQUIRE(plan->mv_trafo && plan->mv_adjoint, "a function is missing");
  struct outputs outputs = outputs_blank(problem);
  plan->f_hat = problem->input[FORWARD];
  plan->f = outputs.values[FORWARD];
  plan->mv_trafo(plan);
  plan->f = problem->input[ADJOINT];
  plan->f_hat = outputs.values[ADJOINT];
  plan->mv_adjoint(plan);
  NFFT(destroy)(plan);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    EXPECT(same_bits(outputs.values[direction], expected->values[direction],
                     outputs.length[direction]),
           "direction %d differs", direction);
  outputs_free(&outputs);
}

TEST(transforms_through_its_function_members)
{
  for_each_method(check_function_members);
}

static void check_nodes_copied(const struct problem *problem, struct settings settings,
                               const struct outputs *expected)
{
  plan_type *plan = plan_begin(problem, settings);
  const NFFT_INT count = problem->shape.M * problem->d;
  real *x = guarded_array(count, sizeof *x);
  memcpy(x, problem->x, count * sizeof *x);
  REQUIRE_OK(NFFT(set_nodes)(plan, problem->shape.M, x));
  for (NFFT_INT i = 0; i < count; i++)
    x[i] = NAN;
  EXPECT_SAME_BITS(plan, problem, expected);
  guarded_free(x);
  NFFT(destroy)(plan);
}

TEST(copies_the_nodes)
{
  for_each_method(check_nodes_copied);
}

/* The counts make the planner change its method and its grid, and also keep them. */
static void check_new_nodes(struct shape shape, struct settings settings)
{
  const NFFT_INT counts[] = {500, 500, 1, 20000, 0, 499, 3, 20000, 20001};
  plan_type *plan = NULL;
  for (size_t i = 0; i < COUNT(counts); i++) {
    shape.M = counts[i];
    shape.layout = i % 2 == 0 ? UNIFORM : CLUSTERED;
    struct problem problem = problem_make(shape);
    struct outputs fresh = outputs_with(&problem, settings);
    plan = plan ? plan : plan_begin(&problem, settings);
    EXPECT_STATUS(plan_finish(plan, &problem), NFFT_OK);
    EXPECT(plan->M_total == shape.M, "M_total is %td", plan->M_total);
    EXPECT_SAME_BITS(plan, &problem, &fresh);
    outputs_free(&fresh);
    problem_free(&problem);
  }
  NFFT(destroy)(plan);
}

TEST(with_new_nodes_is_as_good_as_new)
{
  static const struct shape shapes[] = {{.N = {1000}}, {.N = {40, 50}}, {.N = {16, 12, 14}}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    check_new_nodes(shapes[i], AUTOMATIC(1e-3));
    check_new_nodes(shapes[i], GRIDDING(1e-3));
  }
}

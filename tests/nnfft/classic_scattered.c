/* NFFT 3's calls for nnfft. The members and errors expected are those of NFFT 3.5.3.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/relatives.h"

#include <math.h>
#include <string.h>

/* The task's N must be powers of two, so that v / N is exact. */
static double error_of(NNFFT(plan) *plan, struct task *task, bool direct)
{
  memcpy(plan->x, task->x, task->d * plan->M_total * sizeof(real));
  for (NFFT_INT i = 0; i < task->d * plan->N_total; i++)
    plan->v[i] = task->v[i] / (real)plan->N[i % task->d];
  memcpy(plan->f_hat, task->input[FORWARD], plan->N_total * sizeof(complex_real));
  (direct ? NNFFT(trafo_direct) : NNFFT(trafo))(plan);
  const double forward = task_error(task, FORWARD, plan->f);
  memcpy(plan->f, task->input[ADJOINT], plan->M_total * sizeof(complex_real));
  (direct ? NNFFT(adjoint_direct) : NNFFT(adjoint))(plan);
  const double adjoint = task_error(task, ADJOINT, plan->f_hat);
  return isnan(forward) || forward > adjoint ? forward : adjoint;
}

TEST(a_plain_plan_has_nfft_3s_members_and_follows_its_points)
{
  NNFFT(plan) plan;
  NNFFT(init)(&plan, 2, 700, 900, (int[]){32, 4});
  const int m = (int)NFFT(get_default_window_cut_off)();
  EXPECT(plan.N_total == 700 && plan.M_total == 900 && plan.N1[0] == 48 && plan.n[1] == 6 &&
             plan.aN1[0] == 48 + 2 * m && plan.m == m && plan.nnfft_flags == 0x9d1,
         "other members");
  for (int round = 0; round < 2; round++) {
    struct task task = task_make((struct outline){SCATTERED, {{32, 4}, .M = 900}, .L = 700});
    EXPECT_AT_MOST(error_of(&plan, &task, false), BY_PRECISION(2e-6, 2.7e-13, 2e-14));
    NNFFT(precompute_one_psi)(&plan);
    EXPECT_AT_MOST(error_of(&plan, &task, true), 14 * EPSILON);
    task_free(&task);
  }
  NNFFT(finalize)(&plan);
  NNFFT(finalize)(&plan);
}

TEST(gurus_are_at_least_as_accurate_as_nfft_3)
{
  const struct {
    int N1, m;
    double error;
  } measured[] = {{80, 2, 3.6e-3},  {80, 4, 1.2e-5},   {80, 8, 1.8e-10}, {120, 2, 4.1e-4},
                  {120, 4, 8.3e-8}, {120, 6, 1.2e-11}, {270, 2, 7.3e-5}, {270, 4, 1.2e-9}};
  struct task task = task_make((struct outline){SCATTERED, {{64}, .M = 800}, .L = 600});
  for (size_t i = 0; i < COUNT(measured); i++) {
    NNFFT(plan) plan;
    NNFFT(init_guru)(&plan, 1, 600, 800, (int[]){64}, (int[]){measured[i].N1}, measured[i].m,
                     OWN_ARRAYS | MALLOC_V | PRE_PSI);
    set_case("N1 %d, m %d", measured[i].N1, measured[i].m);
    EXPECT_AT_MOST(error_of(&plan, &task, false), fmax(measured[i].error, 20 * EPSILON));
    NNFFT(finalize)(&plan);
  }
  task_free(&task);
}

TEST(a_nan_spoils_only_what_depends_on_it)
{
  NNFFT(plan) plan;
  NNFFT(init_1d)(&plan, 2, 2);
  plan.v[0] = 0.25F, plan.v[1] = NAN, plan.x[0] = 0.5F, plan.x[1] = 0, plan.f[0] = plan.f[1] = 1;
  NNFFT(adjoint)(&plan);
  EXPECT_AT_MOST(MATH(cabs)(plan.f_hat[0] - (1 + I)), 4 * EPSILON);
  EXPECT(isnan(MATH(creal)(plan.f_hat[1])), "f_hat[1] is a number");
  plan.v[1] = 0, plan.x[1] = NAN, plan.f_hat[0] = plan.f_hat[1] = 1;
  NNFFT(trafo)(&plan);
  EXPECT_AT_MOST(MATH(cabs)(plan.f[0] - (1 - I)), 4 * EPSILON);
  EXPECT(isnan(MATH(creal)(plan.f[1])), "f[1] is a number");
  NNFFT(finalize)(&plan);
}

static void transform_without_frequencies(plan_type *unused)
{
  (void)unused;
  static NNFFT(plan) plan;
  NNFFT(init_guru)(&plan, 1, 3, 3, (int[]){4}, (int[]){8}, 2, OWN_ARRAYS);
  NNFFT(trafo)(&plan);
}

TEST(a_missing_array_reaches_the_die_hook)
{
  EXPECT_DEATH(transform_without_frequencies, NULL, "trafo: v is NULL");
}

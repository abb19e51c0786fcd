/* NFFT 3's calls for cosines and sines. The members and errors expected are those of NFFT 3.5.3.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/relatives.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Through the members that a solver sees. */
static double error_of(void *any_plan, struct task *task, void (*direct)(void *, enum direction))
{
  NFFT(mv_plan_double) *plan = any_plan;
  double worst = 0;
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    real *array[] = {plan->f_hat, plan->f};
    for (NFFT_INT i = 0; i < task->length[direction]; i++)
      array[direction][i] = MATH(creal)(task->input[direction][i]);
    if (direct)
      direct(plan, direction);
    else
      (direction == FORWARD ? plan->mv_trafo : plan->mv_adjoint)(plan);
    complex_real *output = allocate(task->length[!direction], sizeof *output);
    for (NFFT_INT i = 0; i < task->length[!direction]; i++)
      output[i] = array[!direction][i];
    const double error = task_error(task, direction, output);
    worst = error > worst || isnan(error) ? error : worst;
    free(output);
  }
  return worst;
}

static void direct_cosines(void *plan, enum direction direction)
{
  (direction == FORWARD ? NFCT(trafo_direct) : NFCT(adjoint_direct))(plan);
}

static void direct_sines(void *plan, enum direction direction)
{
  (direction == FORWARD ? NFST(trafo_direct) : NFST(adjoint_direct))(plan);
}

TEST(plain_plans_have_nfft_3s_members_and_full_accuracy)
{
  struct task task = task_make((struct outline){COSINES, {{41, 14}, .M = 900}});
  NFCT(plan) made, moved;
  NFCT(init_2d)(&made, 41, 14, 900);
  memcpy(&moved, &made, sizeof made);
  memset(&made, 0, sizeof made);
  EXPECT(moved.N_total == 574 && moved.n[0] == 126 && moved.n[1] == 30 && moved.n_total == 3780 &&
             moved.flags == 0xdd1 && moved.m == NFFT(get_default_window_cut_off)(),
         "other members");
  EXPECT_AT_MOST(fabs((double)moved.sigma[1] - 29 / 14.0), 1e-6);
  memcpy(moved.x, task.x, 1800 * sizeof(real));
  NFCT(precompute_one_psi)(&moved);
  EXPECT(!NFCT(check)(&moved), "%s", NFCT(check)(&moved));
  EXPECT_AT_MOST(error_of(&moved, &task, NULL), 20 * EPSILON);
  EXPECT_AT_MOST(error_of(&moved, &task, direct_cosines), 12 * EPSILON);
  NFCT(finalize)(&moved);
  NFCT(finalize)(&moved);
  NFCT(finalize)(&made);
  task_free(&task);

  task = task_make((struct outline){SINES, {{14, 5, 6}, .M = 100}});
  NFST(plan) sines;
  NFST(init_3d)(&sines, 14, 5, 6, 100);
  EXPECT(sines.N_total == 260 && sines.n[0] == 31 && sines.n[1] == 15, "other members");
  memcpy(sines.x, task.x, 300 * sizeof(real));
  NFST(precompute_one_psi)(&sines);
  EXPECT_AT_MOST(error_of(&sines, &task, NULL), 24 * EPSILON);
  EXPECT_AT_MOST(error_of(&sines, &task, direct_sines), 12 * EPSILON);
  NFST(finalize)(&sines);
  task_free(&task);
}

TEST(gurus_are_at_least_as_accurate_as_nfft_3)
{
  const struct {
    int n, m;
    double error; /* of sines, which is the lower */
  } measured[] = {{80, 2, 1.7e-3},  {80, 4, 5.6e-6},   {80, 8, 5.4e-11}, {120, 2, 2.7e-4},
                  {120, 4, 3.8e-8}, {120, 6, 7.5e-12}, {270, 2, 4.9e-5}, {270, 4, 8.2e-10}};
  struct task cosines = task_make((struct outline){COSINES, {{64}, .M = 5000}});
  struct task sines = task_make((struct outline){SINES, {{64}, .M = 5000}});
  for (size_t i = 0; i < COUNT(measured); i++) {
    int N = 64, n = measured[i].n;
    const unsigned flags = PRE_PHI_HUT | MALLOC_F | MALLOC_F_HAT | FFTW_INIT;
    NFCT(plan) even = {.x = cosines.x};
    NFST(plan) odd = {.x = sines.x};
    NFCT(init_guru)(&even, 1, &N, 5000, &n, measured[i].m, flags, FFTW_ESTIMATE);
    NFST(init_guru)(&odd, 1, &N, 5000, &n, measured[i].m, flags, FFTW_ESTIMATE);
    set_case("n %d, m %d", n, measured[i].m);
    EXPECT_AT_MOST(error_of(&even, &cosines, NULL), fmax(measured[i].error, 16 * EPSILON));
    EXPECT_AT_MOST(error_of(&odd, &sines, NULL), fmax(measured[i].error, 16 * EPSILON));
    NFCT(finalize)(&even);
    NFST(finalize)(&odd);
  }
  task_free(&cosines);
  task_free(&sines);
}

TEST(without_stored_nodes_each_transform_reads_them_and_a_nan_spoils_its_own)
{
  NFCT(plan) plan;
  NFCT(init_guru)(&plan, 1, (int[]){40}, 2, (int[]){80}, 6, OWN_ARRAYS, FFTW_ESTIMATE);
  for (int k = 0; k < 40; k++)
    plan.f_hat[k] = k == 3;
  plan.x[0] = 0, plan.x[1] = 0.5F;
  NFCT(trafo)(&plan);
  EXPECT_AT_MOST(MATH(fabs)(plan.f[0] - 1) + MATH(fabs)(plan.f[1] + 1), 1e-5);
  plan.x[0] = NAN, plan.x[1] = 0;
  EXPECT(NFCT(check)(&plan), "a NaN passes the check");
  NFCT(trafo)(&plan);
  EXPECT(isnan(plan.f[0]), "f[0] is a number");
  EXPECT_AT_MOST(MATH(fabs)(plan.f[1] - 1), 1e-5);
  NFCT(finalize)(&plan);
}

static void init_without_frequencies(plan_type *unused)
{
  (void)unused;
  static NFST(plan) plan;
  NFST(init_2d)(&plan, 4, 0, 3);
}

TEST(a_bad_size_reaches_the_die_hook)
{
  EXPECT_DEATH(init_without_frequencies, NULL, "N[1] = 0");
}

/* NFFT 3's calls on the sphere and the rotation group.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/harmonics.h"
#include "support/random.h"
#include "support/relatives.h"

#include <math.h>

#define ARRAYS (NFSFT_MALLOC_X | NFSFT_MALLOC_F_HAT | NFSFT_MALLOC_F)

/* The reference takes its angles in this precision. */
#define CLOSE BY_PRECISION(3e-5, 1e-11, 1e-11)

static void expect_value(complex_real found, wide_complex wanted, wide factor)
{
  EXPECT_AT_MOST(sqrtl(wide_abs_squared(
                     wide_minus(widen(found), wide_times(wanted, (wide_complex){factor, 0})))),
                 CLOSE);
}

static void check_harmonic(NFSFT(plan) *plan, bool direct, int k, int n, NFFT_INT j, const real *x)
{
  const wide factor = plan->flags & NFSFT_NORMALIZED ? 1 : sqrtl(16 * atanl(1) / (2 * k + 1));
  const real angles[] = {(real)(8 * atanl(1) * x[1]), (real)(8 * atanl(1) * x[0])};
  const wide_complex Y = spherical_harmonic(k, n, angles, NULL);
  for (NFFT_INT i = 0; i < plan->N_total; i++)
    plan->f_hat[i] = i == NFSFT_INDEX(k, n, plan);
  plan->f_hat[0] = NAN; /* no coefficient */
  (direct ? NFSFT(trafo_direct) : NFSFT(trafo))(plan);
  expect_value(plan->f[j], Y, factor);
  for (NFFT_INT i = 0; i < plan->M_total; i++)
    plan->f[i] = i == j;
  (direct ? NFSFT(adjoint_direct) : NFSFT(adjoint))(plan);
  expect_value(MATH(conj)(plan->f_hat[NFSFT_INDEX(k, n, plan)]), Y, factor);
  EXPECT(plan->f_hat[0] == 0, "a gap is not cleared");
}

TEST(the_sphere_with_its_flags_and_new_nodes)
{
  const unsigned flags[] = {0, NFSFT_NORMALIZED | NFSFT_PRESERVE_F_HAT,
                            NFSFT_USE_NDFT | NFSFT_USE_DPT};
  for (int i = 0; i < 6; i++) {
    const int N = 3 + 3 * i;
    NFSFT(plan) plan;
    NFSFT(precompute)(N, 1000, 0, 0);
    NFSFT(init_advanced)(&plan, N, 900, ARRAYS | flags[i % 3]);
    EXPECT(plan.N_total == NFSFT_F_HAT_SIZE(N) &&
               NFSFT_INDEX(2, -1, &plan) == (2 * N + 2) * (N + 2) + N + 3,
           "the layout");
    for (int round = 0; round < 2; round++) {
      for (int j = 0; j < 2 * 900; j++)
        plan.x[j] = (real)(j % 2 ? fabsl(random_centered()) : random_centered());
      if (round == 0)
        NFSFT(precompute_x)(&plan);
      check_harmonic(&plan, i >= 3 && round, N - round, round ? 2 : -i, 7, plan.x + 14);
    }
    NFSFT(finalize)(&plan);
  }
  NFSFT(forget)();
}

TEST(the_equispaced_grid)
{
  NFSFT(plan) plan = {0};
  NFSFT(init_advanced)(&plan, 6, 1, NFSFT_MALLOC_F_HAT | NFSFT_MALLOC_F | NFSFT_EQUISPACED);
  EXPECT(plan.M_total == 112, "M_total = %td", plan.M_total);
  check_harmonic(&plan, false, 5, 3, 8 * 2 + 3, (real[]){(real)-5 / 14, (real)3 / 14});
  check_harmonic(&plan, true, 6, 0, 111, (real[]){(real)6 / 14, 0.5F});
  NFSFT(finalize)(&plan);
}

TEST(the_rotation_group_with_its_flags)
{
  struct task task = task_make((struct outline){ROTATIONS, {{1, 1, 1}, .M = 200}, .J = 3});
  for (unsigned i = 0; i < 4; i++) {
    NFSOFT(plan) plan;
    NFSOFT(init_advanced)(
        &plan, 3, 200, ARRAYS | (i & 1 ? NFSOFT_NORMALIZED : 0) | (i & 2 ? NFSOFT_REPRESENT : 0));
    for (int j = 0; j < 3 * 200; j++)
      plan.x[j] = task.x[j], plan.f[j / 3] = j < 3;
    NFSOFT(precompute)(&plan);
    NFSOFT(adjoint)(&plan);
    EXPECT(plan.N_total == 3 && NFSOFT_F_HAT_SIZE(3) == 84, "N_total = %td", plan.N_total);
    for (NFFT_INT l = 0; l < 84; l++) {
      const NFFT_INT *k = task.k + 3 * l, turns = (k[0] > 0 ? k[0] : 0) + (k[1] > 0 ? k[1] : 0);
      expect_value(MATH(conj)(plan.f_hat[l]), task_entry(&task, l, 0),
                   (i & 1 ? 1 : sqrtl(128 * atanl(1) * atanl(1) / (2 * k[2] + 1))) *
                       (i & 2 || turns % 2 == 0 ? 1 : -1));
    }
    NFSOFT(finalize)(&plan);
  }
  task_free(&task);
}

TEST(the_solver_steps_on_both)
{
  NFSFT(plan) sphere;
  NFSOFT(plan) rotations;
  NFSFT(init)(&sphere, 2, 100);
  NFSOFT(init)(&rotations, 1, 100);
  for (int j = 0; j < 300; j++)
    sphere.x[j % 200] = (real)fabsl(random_centered() * (2 - j % 2)),
                 rotations.x[j] = (real)(6 * random_centered());
  NFFT(mv_plan_complex) *plans[] = {(void *)&sphere, (void *)&rotations};
  for (int i = 0; i < 2; i++) {
    const int place = i ? 9 : NFSFT_INDEX(2, -1, &sphere);
    SOLVER(plan_complex) s;
    SOLVER(init_complex)(&s, plans[i]);
    plans[i]->f_hat[place] = 1;
    plans[i]->mv_trafo(plans[i]);
    for (int j = 0; j < 100; j++)
      s.y[j] = plans[i]->f[j];
    SOLVER(before_loop_complex)(&s);
    for (int step = 0; step < 15; step++)
      SOLVER(loop_one_step_complex)(&s);
    s.f_hat_iter[place] -= 1;
    EXPECT_AT_MOST(l2_norm(s.f_hat_iter, i ? 10 : 36), CLOSE);
    SOLVER(finalize_complex)(&s);
  }
  NFSFT(finalize)(&sphere);
  NFSOFT(finalize)(&rotations);
}

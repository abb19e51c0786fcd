/* The transform on the hyperbolic cross, through both interfaces.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* h = 31 h + k over all coordinates in order, of the index_sparse_to_full of NFFT 3.5.3. */
TEST(the_frequencies_and_their_order_are_nfft_3s)
{
  const uint32_t measured[2][9] = {
      {0x8ae0a7a0, 0x7020b3c0, 0xb939b180, 0x603dcb00, 0x3f58ea00, 0xadba5400, 0xc736d800,
       0xd24cb000, 0x57492000},
      {0x9d251cdb, 0xc054b64a, 0x9b37c5bc, 0x3b08d758, 0x9d31aff0, 0x8d5f9ee0, 0x1efac7c0},
  };
  for (int d = 2; d <= 3; d++)
    for (int J = 0; J <= (d == 2 ? 8 : 6); J++) {
      struct task task = task_make((struct outline){CROSS, {{1, 1, d > 2}}, J});
      uint32_t hash = 0;
      for (NFFT_INT i = 0; i < d * task.length[FORWARD]; i++)
        hash = 31 * hash + (uint32_t)task.k[i];
      EXPECT(hash == measured[d - 2][J], "d = %d, J = %d has other frequencies", d, J);
      task_free(&task);
    }
}

/* The least power of two whose centred interval holds k. */
static NFFT_INT band_of(NFFT_INT k)
{
  NFFT_INT N = 1;
  while (k < -(N / 2) || k >= N - N / 2)
    N *= 2;
  return N;
}

TEST(in_two_dimensions_it_is_the_union_of_all_boxes_of_one_size)
{
  enum {
    J = 5,
    N = 4 << J
  };
  struct task task = task_make((struct outline){CROSS, {{1, 1}}, J});
  int count[N][N] = {{0}};
  for (NFFT_INT i = 0; i < task.length[FORWARD]; i++)
    count[task.k[2 * i] + N / 2][task.k[2 * i + 1] + N / 2]++;
  for (int a = 0; a < N; a++)
    for (int b = 0; b < N; b++)
      REQUIRE(count[a][b] == (band_of(a - N / 2) * band_of(b - N / 2) <= N), "at %d, %d", a, b);
  task_free(&task);
}

TEST(keeps_the_tolerance_at_every_small_level)
{
  for (int J = 0; J <= BY_PRECISION(9, 9, 6); J++)
    check_outlines(&(struct outline){CROSS, {{1, 1}, .M = 150, .sign = J % 2}, J}, 1);
  for (int J = 0; J <= BY_PRECISION(6, 6, 3); J++)
    check_outlines(&(struct outline){CROSS, {{1, 1, 1}, .M = 60, .period = 1 + J}, J}, 1);
  check_outlines(&(struct outline){CROSS, {{1, 1}, .M = 0}, 3}, 1);
}

/* The full grid would have 2^28 points. */
TEST(a_high_level_needs_little_memory)
{
  struct task task =
      task_make((struct outline){CROSS, {{1, 1}, .M = 2000}, BY_PRECISION(12, 12, 10)});
  const struct relative r = relative_make(&task, AUTOMATIC(1e-4));
  EXPECT_AT_MOST(relative_option(r, NFFT_OPTION_MEMORY_USED),
                 10 * task.length[FORWARD] * sizeof(complex_real));
  check_relative(r, &task, 1e-4);
  relative_destroy(r);
  task_free(&task);
}

TEST(a_dimension_or_level_that_it_does_not_cover_is_named)
{
  NSFFT(plan) *plan = NULL;
  EXPECT_REFUSAL(NSFFT(create)(&plan, 1, 4, 1e-3), NFFT_ERROR_ARGUMENT, "d 1 dimensions 2 3");
  EXPECT_REFUSAL(NSFFT(create)(&plan, 4, 4, 1e-3), NFFT_ERROR_ARGUMENT, "d 4 dimensions 2 3");
  EXPECT_REFUSAL(NSFFT(create)(&plan, 2, -1, 1e-3), NFFT_ERROR_ARGUMENT, "J levels 0 38");
  EXPECT_REFUSAL(NSFFT(create)(&plan, 3, 29, 1e-3), NFFT_ERROR_SIZE, "J levels 0 28");
  REQUIRE_OK(NSFFT(create)(&plan, 2, 38, 1e-3));
  EXPECT(plan->N_total == (NFFT_INT)42 << 39, "N_total is %td", plan->N_total);
  EXPECT_REFUSAL(NSFFT(get_frequencies)(plan, NULL), NFFT_ERROR_ARGUMENT, "k NULL");
  EXPECT_REFUSAL(NSFFT(set_nodes)(plan, 1, (real[]){0, 0}), NFFT_ERROR_MEMORY, "memory");
  NSFFT(destroy)(plan);
}

static double classic_cross_error(NSFFT(plan) *plan, struct task *task, bool direct)
{
  memcpy(plan->act_nfft_plan->x, task->x, task->d * plan->M_total * sizeof(real));
  memcpy(plan->f, task->input[ADJOINT], plan->M_total * sizeof(complex_real));
  (direct ? NSFFT(adjoint_direct) : NSFFT(adjoint))(plan);
  const double adjoint = task_error(task, ADJOINT, plan->f_hat);
  memcpy(plan->f_hat, task->input[FORWARD], plan->N_total * sizeof(complex_real));
  (direct ? NSFFT(trafo_direct) : NSFFT(trafo))(plan);
  const double forward = task_error(task, FORWARD, plan->f);
  return isnan(forward) || forward > adjoint ? forward : adjoint;
}

TEST(classic_plans_are_at_least_as_accurate_as_nfft_3)
{
  const double measured[] = {[2] = 7.5e-3, [4] = 7.1e-5, [8] = 4.1e-9, [12] = 1.4e-12};
  for (int d = 2; d <= 3; d++) {
    struct task task = task_make((struct outline){CROSS, {{1, 1, d > 2}, .M = 300}, 9 - 2 * d});
    for (int m = 0; m < (int)COUNT(measured); m++) {
      if (measured[m] == 0)
        continue;
      NSFFT(plan) plan;
      NSFFT(init)(&plan, d, task.outline.J, 300, m, 0);
      set_case("d %d, m %d", d, m);
      EXPECT_AT_MOST(classic_cross_error(&plan, &task, false), fmax(measured[m], 20 * EPSILON));
      EXPECT_AT_MOST(classic_cross_error(&plan, &task, true), 20 * EPSILON);
      NSFFT(finalize)(&plan);
    }
    task_free(&task);
  }
}

TEST(the_full_nfft_of_a_copy_gives_the_same_values)
{
  NSFFT(plan) sparse;
  plan_type full;
  NSFFT(init)(&sparse, 3, 2, 50, 14, NSDFT);
  NSFFT(init_random_nodes_coeffs)(&sparse);
  NFFT(init_3d)(&full, 16, 16, 16, 50);
  NSFFT(cp)(&sparse, &full);
  for (NFFT_INT i = 0; i < sparse.N_total; i++)
    EXPECT(full.f_hat[sparse.index_sparse_to_full[i]] == sparse.f_hat[i], "coefficient %td", i);
  NSFFT(trafo)(&sparse);
  NFFT(trafo_direct)(&full);
  EXPECT_AT_MOST(NFFT(error_l_infty_complex)(full.f, sparse.f, 50), fmax(1e-13, 20 * EPSILON));
  NFFT(finalize)(&full);
  NSFFT(finalize)(&sparse);
}

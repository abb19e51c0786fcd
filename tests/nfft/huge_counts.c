/* Counts beyond 2^31, which must not wrap. No array of that size is ever written.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/refusal.h"

#include <math.h>
#include <sys/mman.h>

/* Modulo 2^32, all but the first are small. */
static const struct {
  int d;
  NFFT_INT N[4], N_total;
} sizes[] = {
    {1, {POWER(31)}, POWER(31)},
    {1, {POWER(32) + 16}, POWER(32) + 16},
    {2, {65536, 65537}, POWER(32) + 65536},
    {2, {2, POWER(33) + 8}, POWER(34) + 16},
    {3, {2048, 2048, 1024}, POWER(32)},
    {4, {4096, 4096, 4096, 4096}, POWER(48)},
    {1, {POWER(48)}, POWER(48)},
};

static const real one_node[] = {0.1F, 0.2F, 0.3F, 0.4F};

static plan_type *create_huge(size_t i)
{
  set_case("d %d, N_total %td", sizes[i].d, sizes[i].N_total);
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, sizes[i].d, sizes[i].N, 1e-3));
  return plan;
}

TEST(sizes_read_back)
{
  for (size_t i = 0; i < COUNT(sizes); i++) {
    plan_type *plan = create_huge(i);
    EXPECT(plan->N_total == sizes[i].N_total, "N_total is %td", plan->N_total);
    for (int t = 0; t < sizes[i].d; t++)
      EXPECT(plan->N[t] == sizes[i].N[t], "N[%d] is %td", t, plan->N[t]);
    NFFT(destroy)(plan);
  }
}

/* A petabyte and more is beyond the machine's memory, which is the default limit. */
TEST(their_grids_are_too_large_for_the_memory_limit)
{
  for (size_t i = 0; i < COUNT(sizes); i++) {
    plan_type *plan = create_huge(i);
    REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING));
    if (sizes[i].N_total < POWER(48))
      REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_MEMORY_LIMIT, 1e9));
    EXPECT_REFUSAL(NFFT(set_nodes)(plan, 1, one_node), NFFT_ERROR_MEMORY, "memory");
    NFFT(destroy)(plan);
  }
}

TEST(one_node_needs_no_grid)
{
  for (size_t i = 0; i < COUNT(sizes); i++) {
    plan_type *plan = create_huge(i);
    REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_MEMORY_LIMIT, 1e9));
    if (EXPECT_STATUS(NFFT(set_nodes)(plan, 1, one_node), NFFT_OK))
      EXPECT(option_of(plan, NFFT_OPTION_METHOD) == NFFT_METHOD_DIRECT, "gridding was chosen");
    NFFT(destroy)(plan);
  }
}

#ifdef NFFT_PRECISION_SINGLE
/* Zeros, but for a last 4096 bytes or more that may be written. */
static void *map_zeros_with_open_end(size_t bytes)
{
  char *zeros = map_zeros(bytes);
  const size_t start = (bytes - 4096) / 65536 * 65536;
  REQUIRE(mprotect(zeros + start, bytes - start, PROT_READ | PROT_WRITE) == 0, "mprotect failed");
  return zeros;
}

TEST(a_bad_node_is_found_beyond_2_to_the_31)
{
  const NFFT_INT M = POWER(31) + 10;
  real *x = map_zeros_with_open_end(M * sizeof *x);
  x[M - 3] = NAN;
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){8}, 1e-3));
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, M, x), NFFT_ERROR_ARGUMENT, "x 2147483655");
  NFFT(destroy)(plan);
  munmap(x, M * sizeof *x);
}
#endif

/* A problem that every rank makes alike, and each rank's part of it.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * All ranks run every test, so a test never stops early. */
#ifndef TESTS_MPI_RANKS_H
#define TESTS_MPI_RANKS_H

#include "support/refusal.h"

#include <nfft3_mpi.h>

#define MPI(name) NFFT(mpi_##name)
#define LAST_RANK (world.rank == world.size - 1)

typedef MPI(plan) mpi_plan;

extern struct world {
  int rank, size;
} world;

/* Which ranks hold the nodes. Each has a range of them. */
enum holders {
  EVENLY,
  FIRST_ALONE,
  LAST_ALONE,
  UNEVENLY, /* every other rank has none */
  HOLDER_COUNT
};

struct part {
  mpi_plan *plan;
  const real *x;
  /* Of each direction's input, within the problem's. */
  NFFT_INT first[DIRECTION_COUNT], length[DIRECTION_COUNT];
};

/* With a plan that has its options; then also its nodes. */
struct part part_begin(const struct problem *problem, enum holders holders,
                       struct settings settings);
struct part part_make(const struct problem *problem, enum holders holders,
                      struct settings settings);

nfft_status part_execute(const struct part *part, enum direction direction, NFFT_INT howmany,
                         const complex_real *input, complex_real *output);

/* All ranks' pieces of an array that is laid out like a direction's input. For free(). */
complex_real *assemble(const struct problem *problem, const struct part *part,
                       enum direction direction, const complex_real *piece);

double relative_distance(const complex_real *values, const complex_real *wanted, NFFT_INT count);

/* Checks both directions against direct sums, and against the serial library. */
void check_part(struct problem *problem, const struct part *part, double tolerance);

/* Whether the last error begins with this rank, and names no other there. */
bool blames(int rank);

#define EXPECT_BLAME(call, wanted, words)                                                          \
  outcome(EXPECT_REFUSAL(call, wanted, words) &&                                                   \
          EXPECT(blames(world.size - 1), "%s", NFFT(last_error)()))

double largest_of_ranks(double value);

#endif

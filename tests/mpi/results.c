/* Distributed transforms give the sums, wherever the nodes and the slabs lie.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ranks.h"
#include "support/instruction_sets.h"
#include "support/random.h"
#include "traffic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FINE BY_PRECISION(2e-5, 1e-12, 0)

static void check_spread(struct shape shape, enum holders holders, struct settings settings)
{
  struct problem problem = problem_make(shape);
  const struct part part = part_make(&problem, holders, settings);
  traffic = (struct traffic){0};
  check_part(&problem, &part, settings.tolerance);
#ifdef MESSAGE_BYTES
  EXPECT_AT_MOST(traffic.largest, MESSAGE_BYTES);
#endif
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

TEST(every_shape_agrees_with_the_serial_library)
{
  const struct shape shapes[] = {
      {{5000}, 300},
      {{3}, 10},
      {{12, 10}, 200},
      {{1, 80, 70}, 200},
      {{4500, 1}, 200},
      {{70, 90}, 500, .sign = 1, .order = NFFT_ORDER_FFT},
      {{2, 2100}, 400},            /* more ranks than slabs */
      {{2101, 2}, 400, CLUSTERED}, /* fewer planes than a window's width */
      {{17, 19, 15}, 600, RADIAL},
      {{3, 1, 41, 36}, 300, EDGES, .period = 7},
      {{20, 18, 14}, 300, EQUAL}, /* all in one plane */
      {{20, 18, 14}, 2},
      {{20, 18, 14}, 0},
      {{9, 8, 7, 9}, 150, ON_GRID},
      {{2, 2, 2, 2, 2, 2, 2, 2, 17}, 20},
  };
  for (size_t i = 0; i < COUNT(shapes); i++)
    check_spread(shapes[i], (i + world.size) % HOLDER_COUNT, AUTOMATIC(i % 2 ? FINE : 1e-3));
}

TEST(one_rank_may_hold_all_nodes)
{
  check_spread((struct shape){{3, 40, 36}, 500}, FIRST_ALONE, AUTOMATIC(FINE));
  check_spread((struct shape){{3, 40, 36}, 500, RADIAL}, LAST_ALONE, AUTOMATIC(FINE));
  check_spread((struct shape){{300}, 500}, LAST_ALONE, AUTOMATIC(FINE));
}

TEST(random_problems_agree)
{
  for (int i = 0; i < 6; i++) {
    struct shape shape = {.M = random_below(800), .layout = random_below(OUTSIDE + 1)};
    const int d = 2 + (int)random_below(2);
    NFFT_INT left = 4097 + random_below(4000);
    for (int t = 0; t < d; t++) {
      shape.N[t] = t < d - 1 ? 2 + random_below(d == 2 ? 200 : 30) : left;
      left = (left + shape.N[t] - 1) / shape.N[t];
    }
    shape.sign = random_one_in(2) ? 1 : -1, shape.order = random_below(2);
    struct settings settings = AUTOMATIC(random_logarithmic(FINE, 1e-2));
    settings.simd = 1 + random_below(widest_simd());
    check_spread(shape, random_below(HOLDER_COUNT), settings);
  }
}

/* Dense nodes take kernels that depend on the width of a vector. */
TEST(each_rank_may_have_its_own_instruction_set)
{
  struct settings settings = AUTOMATIC(1e-4);
  settings.simd = widest_simd() - world.rank % widest_simd();
  check_spread((struct shape){{20, 18, 14}, 40000}, EVENLY, settings);
  check_spread((struct shape){{70, 64}, 100000}, EVENLY, settings);
}

TEST(dense_nodes_on_two_threads_give_the_same_bits)
{
  struct problem problem = problem_make((struct shape){{16, 40, 10}, 12000, RADIAL});
  const struct part parts[] = {part_make(&problem, EVENLY, (struct settings){FINE, .threads = 1}),
                               part_make(&problem, EVENLY, (struct settings){FINE, .threads = 2})};
  check_part(&problem, parts + 1, FINE);
  for (enum direction way = FORWARD; way < DIRECTION_COUNT; way++) {
    const NFFT_INT length = parts->length[!way];
    complex_real *output = allocate(2 * length, sizeof *output);
    for (int i = 0; i < 2; i++)
      EXPECT_STATUS(part_execute(parts + i, way, 1, problem.input[way] + parts->first[way],
                                 output + i * length),
                    NFFT_OK);
    EXPECT(same_bits(output, output + length, length), "the threads change the bits");
    free(output);
  }
  MPI(destroy)(parts[0].plan), MPI(destroy)(parts[1].plan);
  problem_free(&problem);
}

TEST(a_batch_is_its_vectors)
{
  struct problem problem = problem_make((struct shape){{66, 64}, 100});
  const struct part part = part_make(&problem, UNEVENLY, AUTOMATIC(1e-4));
  for (enum direction way = FORWARD; way < DIRECTION_COUNT; way++) {
    const NFFT_INT in = part.length[way], out = part.length[!way];
    complex_real *input = allocate(2 * in, sizeof *input),
                 *output = allocate(3 * out, sizeof *output);
    memcpy(input + in, problem.input[way] + part.first[way], in * sizeof *input);
    EXPECT_STATUS(part_execute(&part, way, 2, input, output), NFFT_OK);
    EXPECT_STATUS(part_execute(&part, way, 1, input + in, output + 2 * out), NFFT_OK);
    EXPECT(l2_norm(output, out) == 0 && same_bits(output + out, output + 2 * out, out),
           "they differ");
    EXPECT_STATUS(part_execute(&part, way, 0, NULL, NULL), NFFT_OK);
    free(input), free(output);
  }
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

TEST(slabs_cover_axis_0_in_order)
{
  for (NFFT_INT N = 1; N < 20; N += 6) {
    mpi_plan *plan = NULL;
    NFFT_INT count = -1, start = -1;
    REQUIRE_OK(MPI(create)(&plan, MPI_COMM_WORLD, 2, (NFFT_INT[]){N, 5}, 1e-3));
    MPI(local_size)(plan, &count, &start);
    double end = (double)count;
    MPI_Scan(MPI_IN_PLACE, &end, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    EXPECT(start + count == end && (!LAST_RANK || end == N), "%td rows from %td", count, start);
    EXPECT(count >= N / world.size && count <= N / world.size + 1, "%td rows of %td", count, N);
    MPI(destroy)(plan);
  }
}

/* Rank 0 holds all, so the others receive those that they work on. Equal shares of the planes would
 * leave the first rank half of the radial nodes, and one rank all the equal ones. */
TEST(crowded_nodes_are_shared_out)
{
  const struct shape shapes[] = {
      {{20, 20, 12}, 50000, RADIAL}, {{20, 20, 12}, 50000, EQUAL}, {{100}, 50000, RADIAL}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    traffic = (struct traffic){0};
    const struct part part = part_make(&problem, FIRST_ALONE, AUTOMATIC(1e-3));
    const double size = problem.d * sizeof(real), M = (double)shapes[i].M;
    const double assigned = world.rank ? traffic.received / size : M - traffic.sent / size;
    EXPECT_AT_MOST(assigned, 1.15 * M / world.size);
    MPI(destroy)(part.plan);
    problem_free(&problem);
  }
}

TEST(equal_shares_of_a_replicated_grid_stay_where_they_are)
{
  struct problem problem = problem_make((struct shape){{100}, (NFFT_INT)60 * world.size});
  traffic = (struct traffic){0};
  const struct part part = part_make(&problem, EVENLY, AUTOMATIC(1e-3));
  EXPECT_AT_MOST(traffic.sent, 0);
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

/* The formula of doc/mpi.md, with n = 64 and w = 6. */
TEST(the_bytes_sent_are_as_the_manual_says)
{
  struct problem problem = problem_make((struct shape){{28, 32, 8}, 20000});
  const struct part part =
      part_make(&problem, EVENLY, (struct settings){0.1, .oversampling = 2, .width = 6});
  complex_real *f = allocate(part.length[ADJOINT], sizeof *f);
  traffic = (struct traffic){0};
  EXPECT_STATUS(part_execute(&part, FORWARD, 1, problem.input[FORWARD] + part.first[FORWARD], f),
                NFFT_OK);
  MPI_Allreduce(MPI_IN_PLACE, &traffic.sent, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  const double P = world.size,
               formula = sizeof *f * (1 - 1 / P) * ((64 / P + 6) * 28 * 8 + 20000 / P);
  EXPECT_AT_MOST(fabs(traffic.sent / P - formula), 0.05 * formula);
  free(f);
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

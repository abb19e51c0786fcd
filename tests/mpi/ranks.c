/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ranks.h"

#include "support/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct world world;

static void end_mpi(void)
{
  MPI_Finalize();
}

__attribute__((constructor)) static void begin_mpi(void)
{
  int level = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &world.size);
  (void)atexit(end_mpi);
}

static NFFT_INT first_node(NFFT_INT M, enum holders holders, NFFT_INT rank)
{
  const NFFT_INT size = world.size, even = rank + rank % 2;
  if (rank == 0 || rank == size)
    return rank ? M : 0;
  if (holders == UNEVENLY)
    return even < size ? M * even * even / (size * size) : M;
  return holders == EVENLY ? M * rank / size : holders == FIRST_ALONE ? M : 0;
}

struct part part_begin(const struct problem *problem, enum holders holders,
                       struct settings settings)
{
  const struct shape *s = &problem->shape;
  const struct {
    nfft_option option;
    double value;
  } options[] = {
      {NFFT_OPTION_SIGN, s->sign},        {NFFT_OPTION_ORDER, s->order},
      {NFFT_OPTION_PERIOD, s->period},    {NFFT_OPTION_THREADS, settings.threads},
      {NFFT_OPTION_SIMD, settings.simd},  {NFFT_OPTION_OVERSAMPLING, settings.oversampling},
      {NFFT_OPTION_WIDTH, settings.width}};
  set_case("rank %d of %d, N = %td %td %td %td, M = %td, %s, holders %d, tolerance %g", world.rank,
           world.size, s->N[0], s->N[1], s->N[2], s->N[3], s->M, layout_name(s->layout), holders,
           settings.tolerance);
  struct part part = {0};
  REQUIRE_OK(MPI(create)(&part.plan, MPI_COMM_WORLD, problem->d, s->N, settings.tolerance));
  for (size_t i = 0; i < COUNT(options); i++)
    if (options[i].value != 0)
      REQUIRE_OK(MPI(set_option)(part.plan, options[i].option, options[i].value));
  MPI(local_size)(part.plan, part.length + FORWARD, part.first + FORWARD);
  part.length[FORWARD] *= problem->N_total / s->N[0],
      part.first[FORWARD] *= problem->N_total / s->N[0];
  part.first[ADJOINT] = first_node(s->M, holders, world.rank);
  part.length[ADJOINT] = first_node(s->M, holders, world.rank + 1) - part.first[ADJOINT];
  part.x = part.length[ADJOINT] ? problem->x + part.first[ADJOINT] * problem->d : NULL;
  return part;
}

struct part part_make(const struct problem *problem, enum holders holders, struct settings settings)
{
  const struct part part = part_begin(problem, holders, settings);
  REQUIRE_OK(MPI(set_nodes)(part.plan, part.length[ADJOINT], part.x));
  return part;
}

nfft_status part_execute(const struct part *part, enum direction direction, NFFT_INT howmany,
                         const complex_real *input, complex_real *output)
{
  return (direction == FORWARD ? MPI(execute)
                               : MPI(execute_adjoint))(part->plan, howmany,
                                                       part->length[direction] ? input : NULL,
                                                       part->length[!direction] ? output : NULL);
}

complex_real *assemble(const struct problem *problem, const struct part *part,
                       enum direction direction, const complex_real *piece)
{
  const NFFT_INT length = input_length(problem, direction);
  complex_real *whole = allocate(length, sizeof *whole);
  memcpy(whole + part->first[direction], piece, part->length[direction] * sizeof *whole);
  MPI_Allreduce(MPI_IN_PLACE, whole, (int)(2 * length), BY_PRECISION(MPI_FLOAT, MPI_DOUBLE, 0),
                MPI_SUM, MPI_COMM_WORLD);
  return whole;
}

double relative_distance(const complex_real *values, const complex_real *wanted, NFFT_INT count)
{
  double squares = 0;
  for (NFFT_INT i = 0; i < count; i++)
    squares += pow(cabs(values[i] - wanted[i]), 2);
  return squares == 0 ? 0 : sqrt(squares) / (double)l2_norm(wanted, count);
}

/* The serial plan is as fine as it goes, so that the difference is ours. */
static void judge(struct problem *problem, complex_real *const *whole, double tolerance)
{
  plan_type *serial = plan_begin(problem, AUTOMATIC(BY_PRECISION(1e-6, 1e-14, 0)));
  (void)plan_finish(serial, problem);
  struct outputs wanted = outputs_of(serial, problem);
  for (enum direction way = FORWARD; way < DIRECTION_COUNT; way++) {
    EXPECT_AT_MOST(problem_error(problem, way, whole[way]), tolerance);
    /* A few values may be small by chance, and the tolerance is relative to typical ones. */
    if (wanted.length[way] > 100 && problem->shape.layout != EQUAL)
      EXPECT_AT_MOST(relative_distance(whole[way], wanted.values[way], wanted.length[way]),
                     tolerance);
  }
  outputs_free(&wanted);
  NFFT(destroy)(serial);
}

void check_part(struct problem *problem, const struct part *part, double tolerance)
{
  complex_real *whole[DIRECTION_COUNT];
  for (enum direction way = FORWARD; way < DIRECTION_COUNT; way++) {
    complex_real *output = guarded_array(part->length[!way], sizeof *output);
    EXPECT_STATUS(part_execute(part, way, 1, problem->input[way] + part->first[way], output),
                  NFFT_OK);
    whole[way] = assemble(problem, part, !way, output);
    guarded_free(output);
  }
  const NFFT_INT seed = random_below(1 << 30); /* judging draws numbers, on one rank alone */
  if (world.rank == 0)
    judge(problem, whole, tolerance);
  random_seed(seed, "ranks");
  free(whole[FORWARD]), free(whole[ADJOINT]);
}

bool blames(int rank)
{
  char head[32];
  const int length = snprintf(head, sizeof head, "rank %d: ", rank);
  const char *message = NFFT(last_error)();
  return strncmp(message, head, length) == 0 && strncmp(message + length, "rank", 4) != 0;
}

double largest_of_ranks(double value)
{
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return value;
}

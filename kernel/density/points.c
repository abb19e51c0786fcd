#include "density/points.h"

#include "base/status.h"
#include "plan/checks.h"

#include <stdlib.h>

static int by_place(const void *first, const void *second)
{
  const numbered *a = first, *b = second;
  for (int t = 0; t < 3; t++)
    if (a->x[t] != b->x[t])
      return a->x[t] > b->x[t] ? 1 : -1;
  return (a->index > b->index) - (a->index < b->index);
}

void X(sort_by_place)(numbered *points, NFFT_INT count)
{
  qsort(points, (size_t)count, sizeof *points, by_place);
}

nfft_status X(check_points)(solver_domain domain, int d, int most_d, NFFT_INT M, NFFT_INT least,
                            const real *x, const void *result)
{
  if ((unsigned)domain > SOLVER_SPHERE)
    return REPORT(NFFT_ERROR_ARGUMENT, "domain = %d is not a solver_domain", (int)domain);
  if (domain == SOLVER_SPHERE && d != 2)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: a node on the sphere has 2 coordinates", d);
  if (d < 1 || d > most_d)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: the dimension must be from 1 to %d", d, most_d);
  const nfft_status status = X(check_node_count)(d, M);
  if (status < 0)
    return status;
  if (M < least)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: too few nodes, as this needs %td", M, least);
  if (M > 0 && (!x || !result))
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", x ? "the place for the result" : "x");
  return X(check_finite)("x", "node", x, d, M, 1);
}

/* A long double may lie past the range of a double. */
static double angle_of(long double x)
{
  return (double)(fabsl(x) > DBL_MAX ? remainderl(x, 2 * PI_LONG) : x);
}

double *X(copy_points_of)(solver_domain domain, int d, NFFT_INT M, const real *x, arena *memory)
{
  double *copy = TAKE(memory, (domain == SOLVER_SPHERE ? 3 : d) * M, double);
  for (NFFT_INT j = 0; copy && domain == SOLVER_SPHERE && j < M; j++)
    ((vector3 *)copy)[j] = on_sphere(angle_of(x[2 * j]), angle_of(x[2 * j + 1]));
  for (NFFT_INT i = 0; copy && domain != SOLVER_SPHERE && i < d * M; i++) {
    copy[i] = (double)(domain == SOLVER_TORUS ? to_turns(x[i], 1).high : x[i]);
    if (domain == SOLVER_TORUS && copy[i] == 0.5)
      copy[i] = -0.5;
  }
  return copy;
}

nfft_status X(finish_geometry)(nfft_status status, const arena *memory, NFFT_INT M)
{
  X(arena_free)(memory);
  return memory->failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for M = %td nodes", M) : status;
}

/* A fit's values. */
#include "../arguments.h"
#include "fit.h"

enum {
  GRID_PIECE = 1 << 22 /* points at a time, which bounds the memory */
};

nfft_status plan_places(const nfft_fit *fit, NFFT_INT M, double *u, nfct_plan **plan)
{
  for (NFFT_INT i = 0; i < M * fit->d; i++)
    u[i] = (u[i] + reach) / (4 * reach);
  const nfft_status status = nfct_create(plan, fit->d, fit->modes, fit->tolerance);
  return status < 0 ? status : nfct_set_nodes(*plan, M, u);
}

/* Overwrites the places. */
static nfft_status evaluate_places(const nfft_fit *fit, NFFT_INT M, double *u, double *y)
{
  nfct_plan *plan = NULL;
  nfft_status status = plan_places(fit, M, u, &plan);
  if (status >= 0)
    status = nfct_execute(plan, 1, fit->series, y);
  nfct_destroy(plan);
  for (NFFT_INT j = 0; j < M && status >= 0; j++) {
    double place[MAX_AXES] = {0};
    for (int t = 0; t < fit->d; t++)
      place[t] = 4 * reach * u[fit->d * j + t] - reach;
    y[j] = fit->offset + fit->scale * (y[j] + plane_at(fit, place));
  }
  return status;
}

nfft_status nfft_fit_evaluate(const nfft_fit *fit, NFFT_INT M, const double *x, double *y)
{
  if (!fit || (M > 0 && (!x || !y)))
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", !fit ? "fit" : x ? "y" : "x");
  if (M < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: the number of points cannot be negative", M);
  arena memory = {0};
  double *u = X(arena_take)(&memory, M, (size_t)fit->d * sizeof *u);
  nfft_status status = u ? check_numbers("x", x, M * fit->d, 1)
                         : REPORT(NFFT_ERROR_MEMORY, "no memory for M = %td points", M);
  NFFT_INT outside = 0;
  for (NFFT_INT j = 0, i = 0; j < M && status >= 0; j++) {
    bool far = false;
    for (int t = 0; t < fit->d; t++, i++) {
      const double place = place_of(fit, t, x[i]);
      u[i] = fmax(-reach, fmin(place, reach)), far |= u[i] != place;
    }
    outside += far;
  }
  if (status >= 0)
    status = evaluate_places(fit, M, u, y);
  X(arena_free)(&memory);
  if (status < 0 || !outside)
    return status;
  return REPORT(NFFT_WARNING_ACCURACY,
                "%td of the %td points lie far outside the data, and have the value at its margin",
                outside, M);
}

nfft_status nfft_fit_evaluate_grid(const nfft_fit *fit, const NFFT_INT *n, double *y)
{
  if (!fit || !n || !y)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", !fit ? "fit" : n ? "y" : "n");
  NFFT_INT total = 1;
  for (int t = 0; t < fit->d; t++) {
    if (n[t] < 2)
      return REPORT(NFFT_ERROR_ARGUMENT, "n[%d] = %td: a grid has at least 2 points", t, n[t]);
    if (__builtin_mul_overflow(total, n[t], &total) || total > PTRDIFF_MAX / 64)
      return REPORT(NFFT_ERROR_SIZE, "n has more points than an array can hold");
  }
  arena memory = {0};
  double *u = TAKE(&memory, min_int(total, GRID_PIECE) * fit->d, double);
  nfft_status status = u ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for the points of n");
  for (NFFT_INT first = 0; first < total && status >= 0; first += GRID_PIECE) {
    const NFFT_INT count = min_int(GRID_PIECE, total - first);
    for (NFFT_INT j = 0; j < count; j++)
      for (NFFT_INT t = fit->d - 1, rest = first + j; t >= 0; rest /= n[t--])
        u[fit->d * j + t] = 2 * (double)(rest % n[t]) / (double)(n[t] - 1) - 1;
    status = evaluate_places(fit, count, u, y + first);
  }
  X(arena_free)(&memory);
  return status;
}

/* Checks that several applications make of their arguments. */
#ifndef APPLICATIONS_ARGUMENTS_H
#define APPLICATIONS_ARGUMENTS_H

#include "base/status.h"

/* For `count` elements of `parts` reals each. */
static inline nfft_status check_numbers(const char *name, const void *array, NFFT_INT count,
                                        int parts)
{
  const double *values = array;
  if (count && !values)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", name);
  for (NFFT_INT i = 0; i < count * parts; i++)
    if (!isfinite(values[i]))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td] is %s", name, i / parts,
                    isnan(values[i]) ? "NaN" : "infinite");
  return NFFT_OK;
}

static inline nfft_status check_given(const char *name, const void *pointer)
{
  return pointer ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", name);
}

static inline nfft_status check_count(const char *name, NFFT_INT count, NFFT_INT least, int bits)
{
  return count >= least && count <= (NFFT_INT)1 << bits
             ? NFFT_OK
             : REPORT(count < least ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                      "%s = %td is not from %td to 2^%d", name, count, least, bits);
}

/* Also for a count that is a product, and so a double. */
static inline nfft_status check_total(const char *what, double count)
{
  return count <= 0x1p40
             ? NFFT_OK
             : REPORT(NFFT_ERROR_SIZE, "%s would have %g numbers, beyond 2^40", what, count);
}

/* Of points (theta, phi), with the slack of nfsft. */
static inline nfft_status check_thetas(const char *name, NFFT_INT count, const double *x)
{
  for (NFFT_INT j = 0; j < count; j++)
    if (x[2 * j] < 0 || x[2 * j] > PI + 8 * DBL_EPSILON)
      return REPORT(NFFT_ERROR_ARGUMENT,
                    "%s[%td] = %g, theta of point %td, is out of the range from 0 to pi", name,
                    2 * j, x[2 * j], j);
  return NFFT_OK;
}

/* 0 stands for the default. */
static inline nfft_status check_tolerance_option(double tolerance)
{
  return tolerance >= 0 && tolerance < 1
             ? NFFT_OK
             : REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1",
                      tolerance);
}

static inline double or_default(double given, double otherwise)
{
  return given == 0 ? otherwise : given;
}

/* The status of work that took memory from an arena. */
#define OR_NO_MEMORY(status, memory, what)                                                         \
  ((memory)->failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for %s", what) : (status))

#endif

/* GSL's gsl_cheb_* work in double only, and give no powers. */
#include "window/chebyshev.h"

void X(chebyshev_points)(int count, long double *point)
{
  for (int i = 0; 2 * i < count; i++) {
    point[i] = sinl(PI_LONG * (count - 1 - 2 * i) / (2 * count));
    point[count - 1 - i] = -point[i];
  }
}

/* Each term is taken off the values once it is known. The later ones are then
 * found from small numbers, and carry less rounding. */
void X(chebyshev_series)(int count, const long double *point, const long double *value,
                         long double *series)
{
  long double rest[MAX_TERMS], T[MAX_TERMS], T_before[MAX_TERMS];
  for (int i = 0; i < count; i++)
    rest[i] = value[i], T[i] = 1, T_before[i] = point[i];
  for (int k = 0; k < count; k++) {
    long double sum = 0;
    for (int i = 0; i < count; i++)
      sum += rest[i] * T[i];
    series[k] = sum * (k ? 2 : 1) / count;
    for (int i = 0; i < count; i++) {
      const long double T_next = 2 * point[i] * T[i] - T_before[i];
      rest[i] -= series[k] * T[i];
      T_before[i] = T[i], T[i] = T_next;
    }
  }
}

/* Clenshaw's recurrence b_k = series_k + 2 z b_(k+1) - b_(k+2), on polynomials. */
void X(chebyshev_powers)(int count, const long double *series, long double *power)
{
  long double before[MAX_TERMS] = {0};
  for (int i = 0; i < count; i++)
    power[i] = 0;
  for (int k = count - 1; k >= 0; k--)
    for (int i = count - 1 - k; i >= 0; i--) {
      const long double next = (i ? (k ? 2 : 1) * power[i - 1] : series[k]) - before[i];
      before[i] = power[i], power[i] = next;
    }
}

/* Lanczos's economisation: the highest term is taken off as a multiple of T_k / 2^(k-1), whose
 * coefficients follow from one another. They are small, so `wide` holds them well enough. */
int X(economise)(int count, const long double *power, int least, double error, wide *change)
{
  for (int k = 0; k < count; k++)
    change[k] = 0;
  for (wide dropped = 0; count > least && count > 1; count--) {
    const int k = count - 1;
    wide term = (wide)power[k] + change[k];
    if ((dropped += WIDE(fabs)(term) / (wide)(UINT64_C(1) << (k - 1))) > error)
      break;
    for (int j = 1, i = k; i >= 2; j++, i -= 2) {
      term *= (wide)(-i * (i - 1)) / (wide)(4 * j * (k - j));
      change[i - 2] -= term;
    }
  }
  return count;
}

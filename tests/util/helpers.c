/* The helpers of NFFT 3.5.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

TEST(random_arrays_follow_drand48)
{
  complex_real z[2];
  real x[2], y[2];
  NFFT(srand48)(7);
  NFFT(vrand_unit_complex)(z, 2);
  NFFT(vrand_shifted_unit_double)(x, 2);
  NFFT(vrand_real)(y, 2, 3, 5);
  const real drawn[] = {MATH(creal)(z[0]), MATH(cimag)(z[0]), MATH(creal)(z[1]),
                        MATH(cimag)(z[1]), x[0] + 0.5F,       x[1] + 0.5F,
                        (y[0] - 3) / 2,    (y[1] - 3) / 2,    NFFT(drand48)()};
  srand48(7);
  for (size_t i = 0; i < COUNT(drawn); i++)
    EXPECT_AT_MOST(fabsl(drawn[i] - drand48()), 2 * EPSILON);
}

TEST(norms_and_updates)
{
  complex_real x[] = {3 * I, -4}, y[] = {1 + 3 * I, -4};
  EXPECT(NFFT(dot_complex)(x, 2) == 25, "dot");
  EXPECT(NFFT(error_l_infty_complex)(x, y, 2) == 0.25, "the error");
  EXPECT(NFFT(error_l_infty_complex)(x, NULL, 2) == 1, "the error of zeros");
  EXPECT(NFFT(error_l_infty_1_complex)(x, y, 2, (complex_real[]){3 + 4 * I, 3}, 2) == 0.125, "l1");
  EXPECT(isnan(NFFT(error_l_infty_complex)(x, (complex_real[]){NAN, 0}, 2)), "a NaN was lost");
  NFFT(upd_axpy_complex)(x, 2, y, 2);
  EXPECT(x[0] == 1 + 9 * I && x[1] == -12, "axpy");
}

TEST(fftshift_swaps_halves_and_leaves_an_odd_end)
{
  const int wanted[] = {7, 8, 5, 6, 9, 2, 3, 0, 1, 4, 12, 13, 10, 11, 14};
  complex_real x[15];
  for (int i = 0; i < 15; i++)
    x[i] = i;
  NFFT(fftshift_complex_int)(x, 2, (int[]){3, 5});
  for (int i = 0; i < 15; i++)
    EXPECT(x[i] == wanted[i], "element %d", i);
  NFFT(fftshift_complex)(x, 2, (NFFT_INT[]){3, 5});
  for (int i = 0; i < 15; i++)
    EXPECT(x[i] == i, "element %d is not back", i);
}

TEST(powers_of_two)
{
  const NFFT_INT next[] = {-1, 1, 2, 2, 4, 4, 8};
  for (NFFT_INT N = -1; N <= 5; N++)
    EXPECT(NFFT(next_power_of_2)(N) == next[N + 1], "N = %td", N);
  EXPECT(NFFT(exp2i)(30) == 0x40000000 && NFFT(next_power_of_2)(0x20000001) == 0x40000000, "2^30");
}

TEST(the_build_describes_itself)
{
  unsigned major = 0, minor = 0, patch = 0;
  NFFT(get_version)(&major, &minor, &patch);
  EXPECT(major == 3 && minor >= 5, "the version is %u.%u.%u", major, minor, patch);
#ifdef _OPENMP
  EXPECT(NFFT(has_threads_enabled)() == 1, "threads are denied");
#else
  EXPECT(NFFT(has_threads_enabled)() == 0, "threads are claimed");
#endif
  const real before = NFFT(clock_gettime_seconds)();
  EXPECT(before > 0 && NFFT(clock_gettime_seconds)() >= before, "the clock runs backwards");
}

TEST(arrays_print_as_in_nfft_3)
{
  complex_real z[] = {1, -2 * I + 0.5, 3, 4, 1250.5};
  FILE *file = tmpfile();
  const int saved = dup(STDOUT_FILENO);
  REQUIRE(file && saved >= 0 && fflush(stdout) == 0, "no temporary file");
  dup2(fileno(file), STDOUT_FILENO);
  NFFT(vpr_complex)(z, 5, "100%s");
  NFFT(vpr_double)((real[]){-0.25}, 1, NULL);
  dup2(saved, STDOUT_FILENO);
  close(saved);

  char text[300], wanted[300];
  rewind(file);
  text[fread(text, 1, sizeof text - 1, file)] = '\0';
  (void)fclose(file);
  (void)snprintf(
      wanted, sizeof wanted,
      "\n 100%%s, adr=%p\n"
      "     0.\t+1.0E+00+0.0E+00i,+5.0E-01-2.0E+00i,+3.0E+00+0.0E+00i,+4.0E+00+0.0E+00i,\n"
      "     4.\t+1.3E+03+0.0E+00i,\n-2.500000E-01,\n",
      (void *)z);
  EXPECT(strcmp(text, wanted) == 0, "it printed %s", text);
}

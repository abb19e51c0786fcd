/* The arithmetic of nfft3util.h, on numbers that need no rounding.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"

#include <math.h>
#include <nfft3util.h>

#define EXPECT_EQUAL(value, wanted) EXPECT((value) == (wanted), "%s is not %s", #value, #wanted)

static double u[] = {3, -4}, w[] = {2, 0.5}, w2[] = {1, 4};
static fftw_complex v[] = {3 * I, -4};

TEST(scalars)
{
  EXPECT_EQUAL(nfft_int_2_pow(10), 1024);
  EXPECT_EQUAL(nfft_sinc(0), 1);
  EXPECT_AT_MOST(fabs(nfft_sinc(PI / 2) - 2 / M_PI), EPSILON);
  /* Abramowitz and Stegun, table 9.11. */
  EXPECT_AT_MOST(fabs(nfft_i0(-1) - 1.266065878), 1e-9);
  EXPECT_AT_MOST(fabs(nfft_i0(10) - 2815.716628), 1e-6);
  EXPECT(isinf(nfft_i0(1000)) && isnan(nfft_i0(NAN)), "I0 has no limits");
  EXPECT_EQUAL(nfft_modified_fejer(4, -2), 0.125);
  EXPECT_EQUAL(nfft_prod_int((int[]){2, 3, 7}, 3), 42);
  EXPECT_EQUAL(nfft_prod_real(u, 2), -12);
  EXPECT_EQUAL(nfft_plain_loop((int[]){1, 2, 3}, (int[]){9, 10, 100}, 3), 1203);
  EXPECT(nfft_second() > 0, "no time has been used");
}

TEST(norms)
{
  EXPECT_EQUAL(nfft_dot_double(u, 2), 25);
  EXPECT_EQUAL(nfft_dot_w_double(u, w, 2), 26);
  EXPECT_EQUAL(nfft_dot_w_complex(v, w, 2), 26);
  EXPECT_EQUAL(nfft_dot_w2_complex(v, w2, 2), 265);
  EXPECT_EQUAL(nfft_dot_w_w2_complex(v, w, w2, 2), 146);
  EXPECT_EQUAL(nfft_error_l_2_double(u, (double[]){3, -1.5}, 2), 0.5);
  EXPECT_EQUAL(nfft_error_l_2_complex(v, (fftw_complex[]){2.5 + 3 * I, -4}, 2), 0.5);
  EXPECT_EQUAL(nfft_error_l_infty_double(u, (double[]){2, -4}, 2), 0.25);
  EXPECT_EQUAL(nfft_error_l_infty_1_double(u, (double[]){2, -4}, 2, w, 1), 0.5);
  EXPECT(isnan(nfft_error_l_infty_double(u, (double[]){NAN, 0}, 2)), "a NaN was lost");
}

/* x is {1, 1} before each update, and y is u or v. */
#define EXPECT_UPDATE(name, x_factor, y_factor_0, y_factor_1, real_arguments, complex_arguments)   \
  do {                                                                                             \
    double x[] = {1, 1};                                                                           \
    fftw_complex z[] = {1, 1};                                                                     \
    nfft_##name##_double real_arguments;                                                           \
    nfft_##name##_complex complex_arguments;                                                       \
    EXPECT(x[0] == (x_factor) + (y_factor_0)*u[0] && x[1] == (x_factor) + (y_factor_1)*u[1] &&     \
               z[0] == (x_factor) + (y_factor_0)*v[0] && z[1] == (x_factor) + (y_factor_1)*v[1],   \
           #name);                                                                                 \
  } while (0)

TEST(updates)
{
  EXPECT_UPDATE(cp, 0, 1, 1, (x, u, 2), (z, v, 2));
  EXPECT_UPDATE(cp_a, 0, 5, 5, (x, 5, u, 2), (z, 5, v, 2));
  EXPECT_UPDATE(cp_w, 0, 2, 0.5, (x, w, u, 2), (z, w, v, 2));
  EXPECT_UPDATE(upd_axpy, 5, 1, 1, (x, 5, u, 2), (z, 5, v, 2));
  EXPECT_UPDATE(upd_xpay, 1, 5, 5, (x, 5, u, 2), (z, 5, v, 2));
  EXPECT_UPDATE(upd_axpby, 5, 7, 7, (x, 5, u, 7, 2), (z, 5, v, 7, 2));
  EXPECT_UPDATE(upd_xpawy, 1, 10, 2.5, (x, 5, w, u, 2), (z, 5, w, v, 2));
  EXPECT_UPDATE(upd_axpwy, 5, 2, 0.5, (x, 5, w, u, 2), (z, 5, w, v, 2));
}

TEST(the_papers_names_for_the_direct_sums)
{
  plan_type p;
  nfft_init_1d(&p, 2, 1);
  p.x[0] = 0.25, p.f_hat[0] = 2, p.f_hat[1] = 1;
  ndft_trafo(&p);
  EXPECT_EQUAL(p.f[0], 1 + 2 * I);
  ndft_adjoint(&p);
  EXPECT(p.f_hat[0] == 2 - I && p.f_hat[1] == 1 + 2 * I, "the adjoint is wrong");
  nfft_finalize(&p);
}

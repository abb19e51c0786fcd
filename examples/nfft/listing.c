/* The first example of Keiner, Kunis and Potts, Using NFFT 3, section 3.2, with the names
 * that it has there: 14 random coefficients at 19 random nodes, directly and fast.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc listing.c -lnfft3 */
#include <nfft3.h>
#include <nfft3util.h>

int main(void)
{
  nfft_plan plan;
  nfft_init_1d(&plan, 14, 19);

  nfft_vrand_shifted_unit_double(plan.x, plan.M_total);
  if (plan.nfft_flags & PRE_ONE_PSI)
    nfft_precompute_one_psi(&plan);

  nfft_vrand_unit_complex(plan.f_hat, plan.N_total);
  nfft_vpr_complex(plan.f_hat, plan.N_total, "coefficients");

  ndft_trafo(&plan);
  nfft_vpr_complex(plan.f, plan.M_total, "direct sums");
  nfft_trafo(&plan);
  nfft_vpr_complex(plan.f, plan.M_total, "fast transform");

  nfft_finalize(&plan);
  return 0;
}

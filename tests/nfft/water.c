/* NIST's water box has a published energy.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/data.h"
#include "support/trial.h"

#include <math.h>
#include <stdlib.h>

enum {
  ATOMS = 300,
  BOX = 20,
  MODES = 11 /* k_t from -5 to 5 covers k.k < 27 */
};

/* SPC/E reference configuration 1. The nodes are the positions, and the period is the box. */
static struct problem read_water(void)
{
  FILE *file = data_open(data_path("water/spce_sample_config_periodic1.xyz"));
  const long double header[] = {ATOMS, 1, BOX, BOX, BOX};
  for (size_t i = 0; i < COUNT(header); i++)
    REQUIRE(data_number(file) == header[i], "another configuration");
  real x[ATOMS][3];
  complex_real charges[ATOMS];
  for (int j = 0; j < ATOMS; j++) {
    data_number(file);
    for (int t = 0; t < 3; t++)
      x[j][t] = (real)data_number(file);
    charges[j] = (real)(*data_word(file) == 'O' ? -0.8476L : 0.4238L);
  }
  (void)fclose(file);
  return problem_from((struct shape){{MODES, MODES, MODES}, ATOMS, .period = BOX}, x[0], NULL,
                      charges);
}

/* Ewald's reciprocal-space sum in kJ/mol, from the structure factors S, with alpha L = 5.6. */
static long double reciprocal_energy(const complex_real *S)
{
  const long double pi = acosl(-1);
  long double sum = 0;
  for (int k0 = -5; k0 <= 5; k0++)
    for (int k1 = -5; k1 <= 5; k1++)
      for (int k2 = -5; k2 <= 5; k2++, S++) {
        const int kk = k0 * k0 + k1 * k1 + k2 * k2;
        if (kk > 0 && kk < 27)
          sum += expl(-pi * pi / (5.6L * 5.6L) * kk) / kk * wide_abs_squared(widen(*S));
      }
  return 1389.3545764438197L / (2 * pi * BOX) * sum;
}

/* The energy is quadratic in S, and the published figure was itself summed in double. */
TEST(the_water_box_has_its_published_energy)
{
  const long double published = 52.13245734204947L;
  struct problem problem = read_water();
  const double tolerances[] = {1e-3, 1e-5, tolerance_limit(3)};
  for (size_t i = 0; i < COUNT(tolerances); i++)
    for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++) {
      struct outputs outputs =
          outputs_with(&problem, (struct settings){tolerances[i], .method = method});
      EXPECT_AT_MOST(fabsl(reciprocal_energy(outputs.values[ADJOINT]) / published - 1),
                     2 * tolerances[i] + 1e-14);
      outputs_free(&outputs);
    }
  problem_free(&problem);
}

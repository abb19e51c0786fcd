/* The World Magnetic Model 2025, of NOAA NCEI and the British Geological Survey.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/data.h"
#include "support/trial.h"

#include <math.h>
#include <stdlib.h>

enum {
  N = 12,
  TERMS = (N + 1) * (N + 1)
};

/* The field's south, east and upward parts, at a radius in km and geocentric angles. */
static void field_at(double model[][4], double years, double radius, const double *x, double *B)
{
  complex_real f_hat[2][TERMS] = {{0}}, f[2], gradient[4];
  for (int k = 1, row = 0; k <= N; k++)
    for (int n = 0; n <= k; n++, row++) {
      const double scale = sqrt((n ? 8 : 4) * M_PI / (2 * k + 1)) * pow(6371.2 / radius, k + 2);
      f_hat[0][k * k + k + n] = scale * (model[row][0] + years * model[row][2] -
                                         I * (model[row][1] + years * model[row][3]));
      f_hat[1][k * k + k + n] = (k + 1) * f_hat[0][k * k + k + n];
    }
  nfsft_plan *plan = NULL;
  REQUIRE_OK(nfsft_create(&plan, N, 1e-11));
  REQUIRE_OK(nfsft_set_option(plan, NFFT_OPTION_GRADIENT, 1));
  REQUIRE_OK(nfsft_set_nodes(plan, 1, x));
  REQUIRE_OK(nfsft_execute_gradient(plan, 2, (const complex_real *)f_hat, f, gradient));
  nfsft_destroy(plan);
  B[0] = -creal(gradient[0]), B[1] = -creal(gradient[1]), B[2] = creal(f[1]);
}

TEST(the_magnetic_model_gives_its_official_values)
{
  double model[N * (N + 3) / 2][4];
  FILE *file = data_open(data_path("magnetic-model/WMM_2025.COF"));
  for (int i = 0; i < 3; i++)
    data_word(file);
  for (size_t i = 0; i < 6 * COUNT(model); i++) {
    const double number = (double)data_number(file);
    model[i / 6][i % 6 < 2 ? 0 : i % 6 - 2] = number;
  }
  (void)fclose(file);
  file = data_open(data_path("magnetic-model/WMM2025_TEST_VALUES.txt"));
  int rows = 0;
  for (char line[512], *at; (at = fgets(line, sizeof line, file));) {
    double row[10], B[3];
    for (int i = 0; i < 10; i++)
      row[i] = strtod(at, &at);
    if (row[0] == 0)
      continue;
    /* From the WGS 84 ellipsoid. */
    const double latitude = row[2] * M_PI / 180, flattening = 1 / 298.257223563,
                 e2 = flattening * (2 - flattening);
    const double normal = 6378.137 / sqrt(1 - e2 * pow(sin(latitude), 2));
    const double p = (normal + row[1]) * cos(latitude),
                 z = (normal * (1 - e2) + row[1]) * sin(latitude);
    const double tilt = atan2(z, p) - latitude;
    field_at(model, row[0] - 2025, hypot(p, z), (double[]){atan2(p, z), row[3] * M_PI / 180}, B);
    set_case("row %d", ++rows);
    EXPECT_AT_MOST(fabs(-B[0] * cos(tilt) + B[2] * sin(tilt) - row[7]), 1e-3);
    EXPECT_AT_MOST(fabs(B[1] - row[8]), 1e-3);
    EXPECT_AT_MOST(fabs(-B[0] * sin(tilt) - B[2] * cos(tilt) - row[9]), 1e-3);
  }
  (void)fclose(file);
  EXPECT(rows == 100, "%d rows", rows);
}

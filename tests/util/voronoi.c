/* The sizes of Voronoi cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/random.h"

#include <math.h>
#include <nfft3util.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST = 600
};

static double xi[2 * MOST], w[MOST];

static void expect_areas(int M, const double *wanted, double tolerance)
{
  nfft_voronoi_weights_S2(w, xi, M);
  double sum = 0;
  for (int j = 0; j < M; j++) {
    EXPECT(fabs(w[j] - wanted[j]) <= tolerance, "cell %d of %d is %.15g, not %.15g", j, M, w[j],
           wanted[j]);
    sum += w[j];
  }
  EXPECT_AT_MOST(fabs(sum - 4 * M_PI), 1e-10);
}

TEST(on_a_line)
{
  double x[] = {-0.5, -0.25, 0.25, 0.375};
  nfft_voronoi_weights_1d(w, x, 4);
  EXPECT(w[0] == 0.125 && w[1] == 0.375 && w[2] == 0.3125 && w[3] == 0.0625, "wrong lengths");
  nfft_voronoi_weights_1d(w, x, 1);
  EXPECT(w[0] == 0, "one node has %g", w[0]);
}

TEST(of_an_octahedron_with_repeated_corners)
{
  const double corners[] = {0,    0,     0,    0.5, 0, 0.25, 0.25, 0.25, -0.5,
                            0.25, -0.25, 0.25, 0.3, 0, 0.5,  0.25, -0.1, 0};
  const double face = 2 * M_PI / 3;
  memcpy(xi, corners, sizeof corners);
  expect_areas(6, (double[]){face, face, face, face, face, face}, 1e-14);
  expect_areas(9,
               (double[]){face / 3, face, face, face, face / 2, face, face / 3, face / 2, face / 3},
               1e-14);
}

TEST(on_one_circle_are_lunes)
{
  const double colatitudes[] = {0.25, 0.1};
  for (size_t i = 0; i < COUNT(colatitudes); i++) {
    const double longitudes[] = {0, 0.5, 0.25, 0.25, 1};
    for (size_t j = 0; j < COUNT(longitudes); j++)
      xi[2 * j] = longitudes[j], xi[2 * j + 1] = colatitudes[i];
    expect_areas(1, (double[]){4 * M_PI}, 1e-14);
    expect_areas(2, (double[]){2 * M_PI, 2 * M_PI}, 1e-14);
    expect_areas(3, (double[]){1.5 * M_PI, 1.5 * M_PI, M_PI}, 1e-14);
    expect_areas(5, (double[]){0.75 * M_PI, 1.5 * M_PI, M_PI / 2, M_PI / 2, 0.75 * M_PI}, 1e-14);
  }
}

/* Counts the points of an even spiral by their nearest node, and shares out ties. */
static void expect_counted_areas(int M)
{
  enum {
    POINTS = 200000
  };
  static double node[MOST][3], counted[MOST], nearness[MOST];
  for (NFFT_INT j = 0; j < M; j++) {
    const double phi = 2 * M_PI * xi[2 * j], theta = 2 * M_PI * xi[2 * j + 1];
    node[j][0] = sin(theta) * cos(phi), node[j][1] = sin(theta) * sin(phi), node[j][2] = cos(theta);
    counted[j] = 0;
  }
  for (int i = 0; i < POINTS; i++) {
    const double z = 1 - (2 * i + 1.0) / POINTS, angle = i * M_PI * (3 - sqrt(5));
    const double x = sqrt(1 - z * z) * cos(angle), y = sqrt(1 - z * z) * sin(angle);
    double most = -1, ties = 0;
    for (int j = 0; j < M; j++) {
      nearness[j] = x * node[j][0] + y * node[j][1] + z * node[j][2];
      most = nearness[j] > most ? nearness[j] : most;
    }
    for (int j = 0; j < M; j++)
      ties += nearness[j] > most - 1e-14;
    for (int j = 0; j < M; j++)
      counted[j] += nearness[j] > most - 1e-14 ? 4 * M_PI / POINTS / ties : 0;
  }
  expect_areas(M, counted, 3e-3);
}

TEST(of_random_nodes_on_the_sphere_and_in_a_small_cap)
{
  const double caps[] = {0.5, 0.2, 0.01};
  for (size_t i = 0; i < COUNT(caps); i++) {
    for (NFFT_INT j = 0; j < 40; j++)
      xi[2 * j] = (double)random_centered(),
             xi[2 * j + 1] = caps[i] * (0.5 + (double)random_centered());
    expect_counted_areas(40);
  }
}

TEST(of_a_grid_of_latitudes_and_longitudes_with_its_poles)
{
  double *next = xi;
  for (int ring = 0; ring <= 10; ring++)
    for (int step = 0; step < 16; step++)
      *next++ = step / 16.0 - 0.5, *next++ = ring / 20.0;
  expect_counted_areas(11 * 16);
}

static void weigh_a_nan(plan_type *unused)
{
  (void)unused;
  nfft_voronoi_weights_S2(w, (double[]){0, 0, 0, NAN}, 2);
}

TEST(name_a_node_that_is_not_finite)
{
  EXPECT_DEATH(weigh_a_nan, NULL, "node 1");
}

/* Density weights and spacing, against geometry and against searches through all nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>

enum {
  MOST = 4000
};

static real x[3 * MOST], w[MOST];

/* Geometry is done in double. */
#define EXACT (100 * fmax(EPSILON, 1e-14))

static double total(NFFT_INT M)
{
  double sum = 0;
  for (NFFT_INT j = 0; j < M; j++)
    sum += w[j] >= 0 ? (double)w[j] : NAN;
  return sum;
}

/* In the Euclidean norm, or else in the maximum norm. */
static double distance(solver_domain domain, int d, const double *from, const real *to,
                       bool euclidean)
{
  double sum = 0;
  for (int t = 0; t < d; t++) {
    double step = fabs(from[t] - (double)to[t]);
    step = domain == SOLVER_TORUS && step > 0.5 ? 1 - step : step;
    sum = euclidean ? sum + step * step : step > sum ? step : sum;
  }
  if (domain == SOLVER_SPHERE)
    return acos(fmin(1, cos(from[0]) * cos((double)to[0]) +
                            sin(from[0]) * sin((double)to[0]) * cos(from[1] - (double)to[1])));
  return sum;
}

static NFFT_INT nearest(solver_domain domain, int d, NFFT_INT M, const double *from, bool euclidean)
{
  NFFT_INT best = 0;
  double least = INFINITY;
  for (NFFT_INT j = 0; j < M; j++) {
    const double far = distance(domain, d, from, x + d * j, euclidean);
    best = far < least ? j : best, least = far < least ? far : least;
  }
  return best;
}

/* Point i of an evenly spread sequence in [-1/2, 1/2)^d, or on the sphere. */
static void probe(solver_domain domain, int d, int i, double *point)
{
  const double roots[] = {1.618033988749895, 1.324717957244746,
                          1.220744084605760}; /* of x^(d+1) = x + 1 */
  double place = i;
  for (int t = 0; t < d; t++)
    place /= roots[d - 1], point[t] = place - floor(place) - 0.5;
  if (domain == SOLVER_SPHERE)
    point[0] = acos(2 * point[0]), point[1] *= 2 * M_PI;
}

static void scatter(solver_domain domain, int d, NFFT_INT M, double extent)
{
  for (NFFT_INT i = 0; i < d * M; i++)
    x[i] = (real)(extent * (domain == SOLVER_SPHERE ? (i % 2 + 1) * M_PI * (0.5 + random_centered())
                                                    : random_centered()));
}

TEST(cells_hold_the_points_nearest_to_their_node)
{
  enum {
    M = 12,
    PROBES = 60000
  };
  for (int i = 0; i < 14; i++) {
    const solver_domain domain = i >= 12 ? SOLVER_SPHERE : i % 4 < 2 ? SOLVER_TORUS : SOLVER_BOX;
    const int d = i >= 12 ? 2 : 1 + i / 4;
    const double volume = domain == SOLVER_SPHERE ? 4 * M_PI : 1;
    double counted[M] = {0}, point[3];
    set_case("domain %d, d %d", domain, d);
    scatter(domain, d, M, i % 2 ? 0.1 : 1);
    REQUIRE_OK(SOLVER(voronoi_weights)(domain, d, M, x, w));
    for (int l = 0; l < PROBES; l++)
      probe(domain, d, l, point), counted[nearest(domain, d, M, point, true)]++;
    for (int j = 0; j < M; j++)
      EXPECT_AT_MOST(fabs((double)w[j] / volume - counted[j] / PROBES), 3e-3);
    EXPECT_AT_MOST(fabs(total(M) / volume - 1), EXACT);
  }
}

TEST(cells_fill_their_domain_for_awkward_nodes)
{
  for (int round = 0; round < 180; round++) {
    const int d = 1 + round % 3;
    const enum layout layout = (enum layout)(round / 3 % OUTSIDE);
    const NFFT_INT M = (NFFT_INT)random_logarithmic(1, 300);
    nodes_fill(x, M, d, layout, (NFFT_INT[]){6, 6, 6}, 1);
    for (solver_domain domain = SOLVER_TORUS; domain <= SOLVER_BOX; domain++) {
      set_case("domain %d, d %d, M %td, %s", domain, d, M, layout_name(layout));
      REQUIRE_OK(SOLVER(voronoi_weights)(domain, d, M, x, w));
      EXPECT_AT_MOST(fabs(total(M) - 1), fmax(EXACT, 1e-8));
      for (NFFT_INT i = 0; i < d * M; i++)
        x[i] = MATH(remainder)(x[i], 1);
    }
  }
}

/* A lattice of 5^d in the user's units, and its first corner twice more. */
TEST(the_hull_clips_cells_and_repeated_nodes_share_them)
{
  for (int d = 1, M = 5; d <= 3; d++, M *= 5) {
    for (int j = 0; j < M + 2; j++)
      for (int t = 0, rest = j < M ? j : 0; t < d; t++, rest /= 5)
        x[d * j + t] = (real)(1000 + 2 * (rest % 5));
    REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_HULL, d, M + 2, x, w));
    for (int j = 0; j < M + 2; j++) {
      double volume = j == 0 || j >= M ? 1.0 / 3 : 1;
      for (int t = 0; t < d; t++)
        volume *= x[d * j + t] == 1000 || x[d * j + t] == 1008 ? 1 : 2;
      EXPECT_AT_MOST(fabs((double)w[j] - volume), EXACT);
    }
    /* Random points within the simplex, and its corners. */
    for (int i = 0; i < d * 200; i++)
      x[i] = i < d * (d + 1) ? i / d == i % d : (real)((0.5 + random_centered()) / d);
    REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_HULL, d, 200, x, w));
    EXPECT_AT_MOST(fabs(total(200) - 1 / tgamma(d + 1)), EXACT);
  }
}

TEST(boxes_share_their_volume)
{
  const real nodes[] = {0, 0, 0.1F, 0.2F, 1, -3, 0.5F, 0, -0.45F, 0, 0.25F, 0.4F};
  REQUIRE_OK(SOLVER(box_weights)(2, (NFFT_INT[]){4, 2}, 6, nodes, w));
  for (int j = 0; j < 6; j++)
    EXPECT_AT_MOST(fabsl(8 * w[j] - (j < 3 ? 1.0L / 3 : j < 5 ? 0.5L : 1)), EPSILON);
}

/* A lattice that is squeezed by a known, smooth factor. */
TEST(pipe_and_menon_find_the_density)
{
  enum {
    SIDE = 60
  };
  for (NFFT_INT j = 0; j < (NFFT_INT)SIDE * SIDE; j++) {
    const double u = (double)(j % SIDE) / SIDE;
    x[2 * j] = (real)(u + 0.08 * sin(2 * M_PI * u)),
          x[2 * j + 1] = (real)(floor((double)j / SIDE) / SIDE);
  }
  REQUIRE_OK(SOLVER(pipe_menon_weights)(2, (NFFT_INT[]){12, 12}, 0, (NFFT_INT)SIDE * SIDE, x, w));
  for (int j = 0; j < SIDE * SIDE; j++)
    EXPECT_AT_MOST(
        fabs((double)w[j] * SIDE * SIDE / (1 + 0.16 * M_PI * cos(2 * M_PI * j / SIDE)) - 1), 0.02);
}

TEST(spacing_agrees_with_a_search)
{
  for (int round = 0; round < 16; round++) {
    const solver_domain domain = round % 4 ? SOLVER_TORUS : SOLVER_SPHERE;
    const int d = round % 4 ? round % 4 : 2;
    const NFFT_INT M = round < 4 ? 2 : 3 * round;
    double q = 0, delta = 0, least = INFINITY, farthest = 0, point[3];
    set_case("domain %d, d %d, M %td", domain, d, M);
    scatter(domain, d, M, round / 4 == 2 ? 0.2 : 1);
    REQUIRE_OK(SOLVER(separation)(domain, d, M, x, &q));
    REQUIRE_OK(SOLVER(mesh_norm)(domain, d, M, x, &delta));
    for (NFFT_INT j = 1; j < M; j++) {
      for (int t = 0; t < d; t++)
        point[t] = (double)x[d * j + t];
      least = fmin(least,
                   distance(domain, d, point, x + d * nearest(domain, d, j, point, false), false));
    }
    for (int l = 0; l < 10000; l++) {
      probe(domain, d, l, point);
      farthest = fmax(
          farthest, distance(domain, d, point, x + d * nearest(domain, d, M, point, false), false));
    }
    EXPECT_AT_MOST(fabs(q - least), 1e-11);
    EXPECT(delta > 2 * farthest - 1e-8 && delta < 2 * farthest + (d == 1 ? 1e-3 : 0.08),
           "%g, and %g by search", delta, 2 * farthest);
  }
}

TEST(bad_nodes_are_named)
{
  const real line[] = {0, 0, 1, 1, 2, 2, 3, 3, NAN, 0};
  double q = 0;
  EXPECT_REFUSAL(SOLVER(voronoi_weights)(SOLVER_TORUS, 2, 5, line, w), NFFT_ERROR_ARGUMENT,
                 "x 8 NaN");
  EXPECT_REFUSAL(SOLVER(voronoi_weights)(SOLVER_TORUS, 4, 2, line, w), NFFT_ERROR_ARGUMENT, "d 3");
  EXPECT_REFUSAL(SOLVER(voronoi_weights)(SOLVER_BOX, 2, 4, line, w), NFFT_ERROR_ARGUMENT,
                 "x 2 outside");
  EXPECT_REFUSAL(SOLVER(voronoi_weights)(SOLVER_HULL, 2, 4, line, w), NFFT_ERROR_ARGUMENT,
                 "hull volume");
  EXPECT_REFUSAL(SOLVER(separation)(SOLVER_TORUS, 2, 1, line, &q), NFFT_ERROR_ARGUMENT, "few");
  EXPECT_REFUSAL(SOLVER(pipe_menon_weights)(1, &(NFFT_INT){4}, -1, 2, line, w), NFFT_ERROR_ARGUMENT,
                 "steps");
}

/* Nodes with the structure of real samplings, for the tests and the benchmark of density weights.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_DENSITY_SHAPES_H
#define TESTS_DENSITY_SHAPES_H

#include <math.h>

enum sampling {
  SCATTERED,
  SPOKES,
  SHELL,
  SHELL_AND_CENTRE,
  BALL,
  SPIRALS, /* these three are stacked in 3-D */
  STARS,
  RINGS,
  LINE,
  PLANE, /* a turned square in 2-D */
  LATTICE,
  CLUSTERS,
  REPEATS,
  SHAPE_COUNT
};

static inline const char *shape_name(enum sampling shape)
{
  static const char *const names[SHAPE_COUNT] = {
      "uniform", "spokes", "shell", "shell and centre", "ball",     "spirals", "stars",
      "rings",   "line",   "plane", "lattice",          "clusters", "repeats"};
  return names[shape];
}

/* From -1/2 to 1/2. */
typedef double random_source(void);

static inline void random_direction(random_source *draw, int d, double *u)
{
  const double z = d > 2 ? 2 * draw() : 0, angle = 2 * M_PI * draw();
  u[0] = sqrt(1 - z * z) * cos(angle), u[1] = sqrt(1 - z * z) * sin(angle), u[2] = z;
}

/* Node j of M in one plane of a stack. */
static inline void stacked_node(enum sampling shape, long j, long M, double *p)
{
  const long length = 32, spokes = (M + length - 1) / length, spoke = j / length, pair = j / 2;
  const double along = (double)j / (double)M;
  const double radius = shape == SPIRALS ? along / 2
                        : shape == STARS ? (double)(j % length) / (double)length - 0.5
                                         : 0.2 * (double)(1 + j % 2);
  const double turns = shape == SPIRALS ? 6 * along + (double)(j % 8) / 8
                       : shape == STARS ? (double)spoke / (double)spokes / 2
                                        : 2 * (double)pair / (double)M;
  p[0] = radius * cos(2 * M_PI * turns), p[1] = radius * sin(2 * M_PI * turns);
}

/* Writes M nodes in [-1/2, 1/2]^d, for d = 2 or 3. */
static inline void fill_shape(enum sampling shape, int d, long M, random_source *draw, double *x)
{
  const long planes = d > 2 ? 4 : 1, side = lround(ceil(pow((double)M, 1.0 / d) - 1e-9));
  double u[3], a[3], b[3];
  random_direction(draw, d, a), random_direction(draw, d, b);
  for (long j = 0, rest = 0; j < M; rest = ++j) {
    double p[3] = {draw(), draw(), draw()};
    const double first = p[0], second = p[1];
    if (shape != SPOKES || j % 16 == 0)
      random_direction(draw, d, u);
    if (shape == SPIRALS || shape == STARS || shape == RINGS) {
      stacked_node(shape, j / planes, (M + planes - 1) / planes, p);
      p[2] = (double)(j % planes) / (double)planes - 0.375;
    }
    for (int t = 0; t < d; t++, rest /= side)
      x[d * j + t] = shape == SPOKES                 ? u[t] * (double)(j % 16) / 32
                     : shape == SHELL                ? u[t] * 0.4
                     : shape == SHELL_AND_CENTRE     ? u[t] * (j ? 0.4 : 0)
                     : shape == BALL                 ? u[t] * pow(first + 0.5, 1.0 / d) / 2
                     : shape == LINE                 ? a[t] * first
                     : shape == PLANE                ? (a[t] * first + b[t] * second) / 2
                     : shape == LATTICE              ? (double)(rest % side) / (double)side - 0.5
                     : shape == CLUSTERS             ? (j % 3 ? a : b)[t] * 0.49 + p[t] / 512
                     : shape == REPEATS && j > M / 8 ? x[d * (j / 8) + t]
                                                     : p[t];
  }
}

#endif

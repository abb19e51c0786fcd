/* Density weights and spacing for nodes on spokes, shells, lines and the like, against brute force
 * and closed forms. SPDX-License-Identifier: GPL-3.0-or-later */
#include "density/shapes.h"
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <stdlib.h>
#include <string.h>

enum {
  MOST = 2000,
  FEW = 200, /* for brute force */
  MOST_WALLS = 27 * FEW + 6
};

static real x[3 * MOST], w[MOST];

/* Geometry is done in double. */
static const double rounding = EPSILON > 1e-15 ? (double)EPSILON : 1e-15;

static double draw(void)
{
  return (double)random_centered();
}

static double torus_distance(int d, const real *a, const real *b)
{
  double most = 0;
  for (int t = 0; t < d; t++)
    most = fmax(most, fabs(remainder((double)a[t] - (double)b[t], 1)));
  return most;
}

/* Of FEW nodes or less, any two are equal or too far apart to share a cell. */
static NFFT_INT make_nodes(enum sampling shape, int d, NFFT_INT M)
{
  static double exact[3 * MOST];
  set_case("%s, d %d, M %td", shape_name(shape), d, M);
  fill_shape(shape, d, M, draw, exact);
  for (NFFT_INT i = 0; i < d * M; i++)
    x[i] = (real)exact[i];
  for (NFFT_INT j = 0; M <= FEW && j < M; j++)
    for (NFFT_INT i = 0; i < j; i++)
      if (torus_distance(d, x + d * i, x + d * j) < 4e-6)
        memcpy(x + d * j, x + d * i, (size_t)d * sizeof *x);
  return M;
}

static long double total(NFFT_INT M)
{
  long double sum = 0;
  for (NFFT_INT j = 0; j < M; j++)
    sum += w[j] > 0 ? w[j] : NAN;
  return sum;
}

typedef struct {
  long double v[3];
} vector;

static long double dot(vector a, vector b)
{
  return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

static vector cross(vector a, vector b)
{
  return (vector){{a.v[1] * b.v[2] - a.v[2] * b.v[1], a.v[2] * b.v[0] - a.v[0] * b.v[2],
                   a.v[0] * b.v[1] - a.v[1] * b.v[0]}};
}

static vector mix(long double s, vector a, long double t, vector b)
{
  return (vector){{s * a.v[0] + t * b.v[0], s * a.v[1] + t * b.v[1], s * a.v[2] + t * b.v[2]}};
}

typedef struct {
  vector normal;
  long double offset;
} wall;

static int by_offset(const void *a, const void *b)
{
  const long double first = ((const wall *)a)->offset, second = ((const wall *)b)->offset;
  return (first > second) - (first < second);
}

/* A large square on wall i, clipped by each of the others. */
static long double face_area(const wall *side, int walls, int i)
{
  static vector polygon[2][MOST_WALLS + 4];
  const vector n = side[i].normal, a = cross(n, (vector){{n.v[1] + 3, -n.v[0], 0.7L}});
  const vector u = mix(1 / sqrtl(dot(a, a)), a, 0, a), v = cross(n, u);
  vector *from = polygon[0], *to = polygon[1];
  int count = 4;
  for (int k = 0; k < 4; k++)
    from[k] = mix(side[i].offset, n, k < 2 ? 4 : -4, k % 2 ? v : u);
  for (int l = 0; l < walls && count > 0; l++) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      const vector p = from[k], q = from[(k + 1) % count];
      const long double is = l == i ? -1 : dot(side[l].normal, p) - side[l].offset;
      const long double next = l == i ? -1 : dot(side[l].normal, q) - side[l].offset;
      if (is <= 0)
        to[kept++] = p;
      if (is * next < 0)
        to[kept++] = mix(next / (next - is), p, is / (is - next), q);
    }
    vector *used = from;
    from = to, to = used, count = kept;
  }
  long double area = 0;
  for (int k = 0; k < count; k++)
    area += dot(n, cross(from[k], from[(k + 1) % count])) / 2;
  return area;
}

/* Node j's share of its cell, from the bisectors of all nodes and of their periodic copies. A cell
 * in the plane is a prism of height 1. */
static long double weight_by_force(solver_domain domain, int d, NFFT_INT M, NFFT_INT j)
{
  static wall side[MOST_WALLS];
  int walls = 0, sharers = 0;
  for (int k = domain == SOLVER_TORUS ? 2 * d : 0; k < 6; k++) {
    side[walls] = (wall){{{0}}, 0.5L - (k / 2 < d ? (k % 2 ? -1 : 1) * x[d * j + k / 2] : 0)};
    side[walls++].normal.v[k / 2] = k % 2 ? -1 : 1;
  }
  for (NFFT_INT i = 0; i < M; i++) {
    bool repeated = false;
    for (NFFT_INT l = 0; l < i && !repeated; l++)
      repeated = torus_distance(d, x + d * i, x + d * l) == 0;
    sharers += torus_distance(d, x + d * i, x + d * j) == 0;
    for (int copy = 0; !repeated && copy < (domain != SOLVER_TORUS ? 1 : d == 2 ? 9 : 27); copy++) {
      vector step = {{0}};
      for (int t = 0, rest = copy; t < d; t++, rest /= 3)
        step.v[t] = (long double)x[d * i + t] - x[d * j + t] + (rest % 3 == 2 ? -1 : rest % 3);
      const long double length = sqrtl(dot(step, step));
      if (length > 0)
        side[walls++] = (wall){mix(1 / length, step, 0, step), length / 2};
    }
  }
  qsort(side, (size_t)walls, sizeof *side, by_offset);
  long double volume = 0;
  for (int i = 0; i < walls; i++)
    volume += side[i].offset * face_area(side, walls, i) / 3;
  return volume / sharers;
}

TEST(random_cells_agree_with_brute_force)
{
  for (int round = 0; round < 4 * SHAPE_COUNT; round++) {
    const int d = 2 + round % 2;
    const solver_domain domain = round % 4 < 2 ? SOLVER_TORUS : SOLVER_BOX;
    const NFFT_INT M = make_nodes((enum sampling)(round / 4), d, 20 + random_below(FEW - 20));
    REQUIRE_OK(SOLVER(voronoi_weights)(domain, d, M, x, w));
    EXPECT_AT_MOST(fabsl(total(M) - 1), 100 * rounding);
    for (int i = 0; i < 2; i++) {
      const NFFT_INT j = i * random_below(M);
      EXPECT_AT_MOST(fabsl(w[j] - weight_by_force(domain, d, M, j)), rounding * w[j] + 1e-14);
    }
  }
}

/* On the sphere, the unit square stands for (theta, phi). */
static void wrap_onto_sphere(NFFT_INT M)
{
  for (NFFT_INT i = 0; i < 2 * M; i++)
    x[i] = (real)((double)(i % 2 + 1) * M_PI * ((double)x[i] + 0.5));
}

TEST(random_cells_fill_the_domain_in_little_memory_whatever_the_threads)
{
  static real threaded[MOST];
  const NFFT_INT threads = NFFT(get_num_threads)();
  for (enum sampling shape = 0; shape < SHAPE_COUNT; shape++) {
    const solver_domain domains[] = {SOLVER_TORUS, SOLVER_BOX, SOLVER_HULL, SOLVER_SPHERE};
    const solver_domain domain = RANDOM_CHOICE(domains);
    const int d = domain == SOLVER_SPHERE || random_one_in(2) ? 2 : 3;
    const NFFT_INT M = make_nodes(shape, d, MOST / 2 + random_below(MOST / 2));
    if (domain == SOLVER_SPHERE)
      wrap_onto_sphere(M);
    for (int i = 0; domain == SOLVER_HULL && i < d << d; i++) /* the box's corners */
      x[i] = i / d >> i % d & 1 ? (real)0.5 : (real)-0.5;
    NFFT(set_num_threads)(3);
    const nfft_status status = SOLVER(voronoi_weights)(domain, d, M, x, threaded);
    NFFT(set_num_threads)(1);
    allocator_watch();
    const nfft_status alone = SOLVER(voronoi_weights)(domain, d, M, x, w);
    const size_t bytes = allocator_counts().peak_bytes;
    allocator_release();
    NFFT(set_num_threads)(threads);
    REQUIRE(status == NFFT_OK && alone == NFFT_OK, "%s", NFFT(last_error)());
    EXPECT_AT_MOST(bytes, 800 * M);
    EXPECT_AT_MOST(fabsl(total(M) / (domain == SOLVER_SPHERE ? 4 * M_PI : 1) - 1), 1000 * rounding);
    for (NFFT_INT j = 0; j < M; j++)
      REQUIRE(w[j] == threaded[j], "domain %d: weight %td depends on the threads", domain, j);
  }
}

/* Rings of a regular polygon, tilted in 3-D. Their hull is a prism, which they share evenly. */
TEST(random_prisms_are_shared_by_their_corners)
{
  for (int d = 2; d <= 3; d++) {
    const int sides = (int)random_logarithmic(50, MOST / 2.0), M = (d - 1) * sides;
    const double tilt = d > 2 ? draw() : 0, volume = sides * sin(2 * M_PI / sides) / 2;
    set_case("d %d, %d sides", d, sides);
    for (int j = 0; j < M; j++) {
      const double a = cos(2 * M_PI * j / sides), z = j < sides ? -0.5 : 0.5;
      x[d * j] = (real)sin(2 * M_PI * j / sides),
            x[d * j + 1] = (real)(a * cos(tilt) + z * sin(tilt));
      if (d > 2)
        x[d * j + 2] = (real)(z * cos(tilt) - a * sin(tilt));
    }
    REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_HULL, d, M, x, w));
    EXPECT_AT_MOST(fabsl(total(M) / volume - 1), 100 * rounding);
    for (int j = 0; j < M; j++) /* rounding turns a bisector by `sides` times as much */
      EXPECT_AT_MOST(fabs((double)w[j] * M / volume - 1), rounding * sides * sides);
  }
}

/* Qhull hands over at about 500 vertices. */
TEST(no_vertex_of_a_hull_is_left_out)
{
  for (int M = 496; M < 508; M++) {
    set_case("M %d", M);
    for (int j = 0; j < M; j++)
      x[2 * j] = (real)cos(2 * M_PI * j / M), x[2 * j + 1] = (real)sin(2 * M_PI * j / M);
    REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_HULL, 2, M, x, w));
    EXPECT_AT_MOST(fabsl(total(M) - M * sin(2 * M_PI / M) / 2), 100 * rounding);
  }
}

/* The pole's cell is a regular polygon, whose sides touch the circle half-way to the ring. */
TEST(random_rings_about_a_pole_have_their_closed_form)
{
  for (int round = 0; round < 6; round++) {
    const int sides = (int)random_logarithmic(3, MOST - 1);
    const double theta = (double)(real)(1.5 + 2.8 * draw());
    const double cap = 2 * M_PI - 2 * sides * asin(cos(theta / 2) * sin(M_PI / sides));
    double delta = 0;
    set_case("%d nodes at theta %g", sides, theta);
    for (int j = 0; j <= sides; j++)
      x[2 * j] = j < sides ? (real)theta : 0, x[2 * j + 1] = (real)(2 * M_PI * j / sides);
    REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_SPHERE, 2, sides + 1, x, w));
    EXPECT_AT_MOST(fabs((double)w[sides] - cap), 100 * rounding);
    for (int j = 0; j < sides; j++)
      EXPECT_AT_MOST(fabs((double)w[j] - (4 * M_PI - cap) / sides), 100 * rounding * sides);
    REQUIRE_OK(SOLVER(mesh_norm)(SOLVER_SPHERE, 2, sides + 1, x, &delta));
    const double corner = atan2(sin(theta / 2), cos(theta / 2) * cos(M_PI / sides));
    EXPECT_AT_MOST(fabs(delta / 2 - fmax(corner, M_PI - theta)), 100 * rounding * sides);
  }
}

/* So small a patch of the equator is flat. */
TEST(a_fine_lattice_on_the_sphere_has_square_cells)
{
  enum {
    SIDE = 12
  };
  const double step = 0x1p-22;
  for (int i = 0; i < 2 * SIDE * SIDE; i++)
    x[i] = (real)(1.5 + step * (i % 2 ? i / 2 % SIDE : i / 2 / SIDE));
  REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_SPHERE, 2, (NFFT_INT)SIDE * SIDE, x, w));
  for (int j = SIDE; j < SIDE * (SIDE - 1); j++)
    if (j % SIDE > 0 && j % SIDE < SIDE - 1)
      EXPECT_AT_MOST(fabs((double)w[j] / (step * step * sin(1.5)) - 1), 1e-6);
}

/* Two nodes of a slanted line share a cell, which stays a strip across the line. */
TEST(a_shared_cell_keeps_its_place_on_a_line)
{
  enum {
    M = 1001
  };
  const double along = 0x1p-12;
  for (int j = 0; j < M; j++) {
    const double place = 0x1p-23 + (j < M - 1 ? along * (j - 500) : 0x1p-24);
    x[2 * j] = (real)place, x[2 * j + 1] = (real)(place / 2);
  }
  REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_BOX, 2, M, x, w));
  for (int j = 495; j < 505; j++)
    EXPECT_AT_MOST(fabs((double)w[j] * (j == 500 ? 2 : 1) / (1.25 * along) - 1), 1e-6);
}

TEST(random_boxes_agree_with_a_count)
{
  for (int round = 0; round < 2 * SHAPE_COUNT; round++) {
    const int d = 2 + round % 2;
    const NFFT_INT M = make_nodes((enum sampling)(round / 2), d, 1 + random_below(FEW));
    for (NFFT_INT i = 0; i < d * M; i++) /* on a box's wall, or clear of it */
      x[i] = MATH(rint)(x[i] * 4096) / 4096;
    NFFT_INT n[3], box[FEW] = {0}, boxes = 1;
    for (int t = 0; t < d; t++) {
      boxes *= n[t] = (NFFT_INT)1 << random_below(5); /* so that x n is exact */
      for (NFFT_INT j = 0; j < M; j++)
        box[j] = box[j] * n[t] +
                 ((NFFT_INT)floorl(x[d * j + t] * (long double)n[t] + 0.5L) + n[t]) % n[t];
    }
    REQUIRE_OK(SOLVER(box_weights)(d, n, M, x, w));
    for (NFFT_INT j = 0; j < M; j++) {
      NFFT_INT count = 0;
      for (NFFT_INT i = 0; i < M; i++)
        count += box[i] == box[j];
      EXPECT_AT_MOST(fabsl((long double)w[j] * count * boxes - 1), 2 * EPSILON);
    }
  }
}

/* Listing every node twice halves its weight. */
TEST(random_pipe_menon_weights_are_shared_by_repeated_nodes)
{
  static real twice[2 * FEW];
  for (enum sampling shape = 0; shape < SHAPE_COUNT; shape++) {
    const int d = 2 + (int)random_below(2);
    const NFFT_INT M = make_nodes(shape, d, 1 + random_below(FEW)), N[] = {8, 6, 4};
    memcpy(x + d * M, x, (size_t)(d * M) * sizeof *x);
    REQUIRE_OK(SOLVER(pipe_menon_weights)(d, N, 3, M, x, w));
    REQUIRE_OK(SOLVER(pipe_menon_weights)(d, N, 3, 2 * M, x, twice));
    for (NFFT_INT j = 0; j < 2 * M; j++)
      EXPECT_AT_MOST(fabsl(2 * twice[j] / MATH(fabs)(w[j % M]) - 1), 1000 * rounding);
  }
}

TEST(random_spacing_agrees_with_a_search)
{
  for (int round = 0; round < 2 * SHAPE_COUNT; round++) {
    const int d = 2 + round % 2, side = d == 2 ? 32 : 10;
    const NFFT_INT M = make_nodes((enum sampling)(round / 2), d, 2 + random_below(FEW / 4));
    double q = 0, delta = 0, least = INFINITY, farthest = 0;
    REQUIRE_OK(SOLVER(separation)(SOLVER_TORUS, d, M, x, &q));
    REQUIRE_OK(SOLVER(mesh_norm)(SOLVER_TORUS, d, M, x, &delta));
    for (NFFT_INT j = 0; j < M; j++)
      for (NFFT_INT i = 0; i < j; i++)
        least = fmin(least, torus_distance(d, x + d * i, x + d * j));
    for (int l = 0; l < side * side * (d == 2 ? 1 : side); l++) {
      real probe[3];
      double nearest = INFINITY;
      for (int t = 0, rest = l; t < d; t++, rest /= side)
        probe[t] = (real)(rest % side) / (real)side;
      for (NFFT_INT j = 0; j < M; j++)
        nearest = fmin(nearest, torus_distance(d, probe, x + d * j));
      farthest = fmax(farthest, nearest);
    }
    EXPECT_AT_MOST(fabs(q - least), 1e-15);
    EXPECT(delta > 2 * farthest - 1e-8 && delta < 2 * farthest + 1.0 / side + 1e-6,
           "%g, and %g by search", delta, 2 * farthest);
  }
}

/* The planner's model of time, in nanoseconds on an AMD EPYC (Zen 5). The constants are fitted to
 * the mean of both directions, for forced widths and lengths as tests/bench/transform times them.
 * The nodes' part fits to 15 % (rms) over AVX2 and AVX-512, float and double, one to three axes,
 * widths from 4 to 14, and from 0.01 to 8 nodes for each grid point. */
#include "gridding/design.h"

#include "fft/lengths.h"
#include "spread/lanes.h"

static const double scalar_slowdown = sizeof(real) > sizeof(double) ? 16 : 1;

/* The share of accesses that miss, in an array of so many bytes, if half do at so many caches. */
static double misses(double bytes, double caches)
{
  return bytes / (bytes + caches * X(cache_bytes)());
}

static double bytes_of(NFFT_INT count)
{
  return (double)count * sizeof(cplx);
}

/* One more pass over so many complex numbers, in cache. */
static double copy_cost(NFFT_INT count)
{
  return 0.03 * bytes_of(count);
}

/* One column along axis t. Cosines are not in steps, and pass over it twice more. */
static double pass_cost(const grid_design *g, const problem *p, int t)
{
  const NFFT_INT n = g->axis[t].n;
  if (!is_mirrored(g->basis))
    return X(column_cost)(n, p->simd);
  return X(line_cost)(n / 2, p->simd) + copy_cost(g->modes[t] + g->points[t] + n);
}

static double long_fft_cost(const problem *p, NFFT_INT n, NFFT_INT length, NFFT_INT modes)
{
  const NFFT_INT rows = n / length;
  if (rows == 1)
    return X(line_cost)(n, p->simd) + copy_cost(modes) / 2;
  const double narrow = p->simd == NFFT_SIMD_BASELINE ? 4 : 1; /* its copies and twiddles */
  return (double)rows * X(line_cost)(length, p->simd) +
         (double)length * X(column_cost)(rows, p->simd) + narrow * copy_cost(modes + n / 2) +
         0.3 * bytes_of(n) * misses(bytes_of(n), 8);
}

/* One row of the last axis. */
static double row_cost(const grid_design *g, const problem *p)
{
  const int t = g->rank - 1;
  const NFFT_INT n = g->axis[t].n, half = n / 4;
  if (g->basis == BASIS_WINDOW)
    return copy_cost(g->points[t]) * (1 + 6 * misses(bytes_of(g->shared_length), 8));
  if (g->basis == BASIS_EXPONENTIAL)
    return long_fft_cost(p, n, t ? n : g->length, g->modes[t]);
  return long_fft_cost(p, half, t ? half : X(split_length)(half), 8 * half);
}

/* The points of an axis that windows cover. */
static double covered(const grid_design *g, const problem *p, int t)
{
  const double points = (double)g->points[t];
  return p->coverage[t] > 0 ? fmin(points, p->coverage[t] * points + g->axis[t].width) : points;
}

/* What a node's cost follows from. */
typedef struct {
  int cells;
  double density;      /* nodes for each grid point */
  double taps;         /* their cost, and what else a node takes in any kernel */
  double rows, planes; /* under a window; the planes only from three axes on */
  double depth;        /* the planes under a band */
  double pace;         /* of a vector, against AVX-512's */
} node_sizes;

static node_sizes size_up(const grid_design *g, const problem *p)
{
  const int last = g->rank - 1;
  const bool paired = is_mirrored(g->basis) && g->parts == 2;
  node_sizes s = {simd_cells(p->simd),
                  (double)max_int(p->nodes.M, 1),
                  0,
                  1,
                  0,
                  (double)band_depth(BAND_BITS, g->axis[0].width, paired),
                  scalar_slowdown * (p->simd == NFFT_SIMD_AVX512 ? 1.12 : 0.85)};
  for (int t = 0; t <= last; t++) {
    s.density /= covered(g, p, t);
    s.taps += g->axis[t].width * (g->axis[t].width + 5.0);
    s.planes = t > 0 && t < last ? s.rows : s.planes;
    s.rows *= t < last ? window_depth(g->axis[t].width, t == 0 && paired) : 1;
  }
  s.taps = 3.3 + 0.041 * scalar_slowdown * s.taps / s.cells;
  return s;
}

/* Waiting for a node's value, and for the grid's cache lines, with so many vectors in a batch. */
static double memory_cost(const grid_design *g, const problem *p, const node_sizes *s, int lanes)
{
  const double row_lines = lanes * bytes_of(g->axis[g->rank - 1].width) / CACHE_LINE + 1;
  const double value = 7.2 * misses(lanes * bytes_of(p->nodes.M), 4);
  const double patch = lanes * bytes_of(g->patch_length);
  if (g->rank == 1) /* on a single row, the nodes keep the caller's order */
    return (g->rows > 1 ? value : 0) + 1.5 * row_lines * misses(patch, 1);
  const double all_lines = lanes * bytes_of(1) / CACHE_LINE * s->depth / MAX_BAND / s->density;
  return value + 2.2 * misses(patch, 2) / (1 / (s->rows * row_lines) + 1 / all_lines);
}

/* For each vector, where a window of so many bytes is large for the first-level cache. */
static double wide_window_cost(double bytes)
{
  return 0.57 * bytes / (bytes + 48e3);
}

static double plain_cost(const grid_design *g, const node_sizes *s)
{
  const int points = 2 * s->cells / g->parts, width = g->axis[g->rank - 1].width;
  const double vectors = (double)ceil_div(width + points - 1, points);
  if (g->rank < 3)
    return s->pace * 0.29 * vectors * s->rows;
  const double under = s->rows * (bytes_of(width) + CACHE_LINE);
  const double pace = s->pace * (1 + 0.5 * misses(bytes_of(g->patch_length), 8));
  return pace * vectors * (1.23 * s->planes + s->rows * (0.07 + wide_window_cost(under)));
}

static double pencil_cost(const grid_design *g, const node_sizes *s, int cells)
{
  const double vectors = (double)ceil_div(g->axis[g->rank - 1].width + cells - 1, s->cells);
  const double nodes = s->density * MAX_BAND * cells * (g->rank > 2 ? PENCIL_ROWS : 1);
  const double copy = s->depth * (g->rank > 2 ? 1.15 * (PENCIL_ROWS + g->axis[1].width - 1) : 0.63);
  const double visit = g->rank > 2 ? 0.23 * s->rows + 0.51 * s->planes : 0.28 * s->rows;
  return s->pace * vectors * visit + (s->pace * vectors * copy + 40) / fmax(nodes, 1);
}

/* The kernels for pencils and for lanes are compiled for these. */
static bool has_wide_kernels(const grid_design *g, const problem *p)
{
  bool narrow = p->simd > NFFT_SIMD_BASELINE && g->rank <= 3 && g->source != NFFT_SOURCE_FULL;
  for (int t = 0; t < g->rank; t++)
    narrow &= g->axis[t].width <= PENCIL_WIDTH;
  return narrow;
}

static int best_pencil_cells(const grid_design *g, const problem *p)
{
  const int last = g->rank - 1, cells = simd_cells(p->simd), width = g->axis[last].width;
  if (!last || !has_wide_kernels(g, p) || g->parts == 1 || g->gradient ||
      g->points[last] >> PENCIL_AXIS_BITS)
    return 0;
  const node_sizes s = size_up(g, p);
  double least = plain_cost(g, &s);
  int best = 0;
  const int choices[] = {(int)round_up(width, cells) - width + 1, cells};
  for (int i = 0; i < 2; i++) {
    const double cost = pencil_cost(g, &s, choices[i]);
    if (cost < least && (last > 1 || width + choices[i] - 1 <= most_strip_vectors(cells) * cells))
      least = cost, best = choices[i];
  }
  return best;
}

bool X(lay_out_fastest)(grid_design *g, const problem *p)
{
  g->pencil_cells = 0;
  if (!X(design_lay_out)(g, p->nodes.M))
    return false;
  g->pencil_cells = best_pencil_cells(g, p);
  return !g->pencil_cells || X(design_lay_out)(g, p->nodes.M);
}

static double node_cost(const grid_design *g, const problem *p, const node_sizes *s)
{
  const double visit = g->pencil_cells ? pencil_cost(g, s, g->pencil_cells) : plain_cost(g, s);
  return (1 + g->gradient) * (s->taps + visit) + memory_cost(g, p, s, 1);
}

/* For each node: moving its run's box, the idle part of a chunk, and on one axis the sorting. */
static double run_cost(const grid_design *g, double node)
{
  double box = 1;
  for (int t = 0; t < g->rank; t++)
    box *= g->axis[t].width + (t ? 1 << TILE_BITS : MAX_BAND);
  if (g->rank == 1 && !has_tiled_rows(g))
    box = (double)g->patch_length;
  return fmin(box, (double)g->patch_length) * copy_cost(g->pencil_cells ? 2 : 1) / (double)g->run +
         (g->run < CHUNK ? node : 0) + (has_tiled_rows(g) ? 1.5 : 0);
}

/* Filling or emptying the ring, for each of its bytes. */
static double ring_cost(const grid_design *g, int lanes)
{
  return 0.01 + 0.045 * misses(lanes * bytes_of(g->patch_length), 4);
}

design_cost X(design_nanoseconds)(const grid_design *g, const problem *p)
{
  const node_sizes sizes = size_up(g, p);
  design_cost cost = {.node = node_cost(g, p, &sizes)};
  if (g->run) /* in one direction of two */
    cost.node += run_cost(g, cost.node);
  if (g->rank == 1) {
    cost.total = row_cost(g, p);
  } else {
    const int last = g->rank - 1;
    const bool staged = g->basis != BASIS_WINDOW;
    double lines = 1;
    for (int t = 1; t < last; t++) {
      cost.plane += staged ? lines * (double)g->columns[t] * pass_cost(g, p, t) : 0;
      lines *= covered(g, p, t);
    }
    cost.plane += lines * (row_cost(g, p) + bytes_of(g->points[last]) * ring_cost(g, 1));
    cost.total = (covered(g, p, 0) + g->axis[0].width / 2.0) * cost.plane;
    const double moved = bytes_of(g->columns[0]) * (double)(g->modes[0] + g->points[0]);
    if (staged)
      cost.total += (double)g->columns[0] * pass_cost(g, p, 0) + 0.07 * moved * misses(moved, 4);
  }
  cost.total += 250 + cost.node * (double)round_up(p->nodes.M, CHUNK);
  return cost;
}

int X(least_lanes)(const grid_design *g, const problem *p)
{
  if (!has_wide_kernels(g, p) || g->basis != BASIS_EXPONENTIAL || g->weighted || g->planes ||
      (g->gradient && p->nodes.d != g->rank))
    return 0;
  const node_sizes s = size_up(g, p);
  const double points = s.rows * g->axis[g->rank - 1].width;
  const double each = 0.25 + (g->rank > 2 ? wide_window_cost(points * CACHE_LINE) : 0);
  const double packed_value = 1 + 3 * misses((double)p->nodes.M * CACHE_LINE, 4);
  const double in_lanes = s.taps + s.pace * points * each * BATCH_LANES / s.cells + packed_value +
                          memory_cost(g, p, &s, BATCH_LANES) +
                          2 * CACHE_LINE * ring_cost(g, BATCH_LANES) / s.density;
  const double least = fmax(2, ceil(in_lanes / (node_cost(g, p, &s) / (1 + g->gradient))));
  return least <= BATCH_LANES ? (int)least : 0;
}

/* On a Zen 5 core, for sizes that the planner has not seen: the mean over widths from 6 to 18. */
double X(design_setup_nanoseconds)(const problem *p)
{
  const double window_and_fftw_plan = 20e3, tables = 5, sorting = 2;
  double total = 0;
  for (int t = 0; t < p->rank; t++)
    total += window_and_fftw_plan + tables * (double)p->N[t] + sorting * (double)p->nodes.M;
  return total;
}

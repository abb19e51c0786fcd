/* The planner's model of time. Only ratios matter. The constants are nanoseconds
 * on a 2 GHz Xeon (Skylake), fitted to forced widths and lengths as
 * tests/bench/transform times them. The nodes' part fits to 20 % (rms) over the
 * instruction sets, float and double, one to three axes and widths from 3 to 14. */
#include "gridding/design.h"

#include "fft/lengths.h"
#include "spread/spread.h"

static const double scalar_slowdown = sizeof(real) > sizeof(double) ? 16 : 1;

/* Copying a complex number to or from a line, in an array of this many bytes. */
static double copy_cost(double bytes)
{
  const double in_cache = 0.08, from_memory = 0.14, cache = X(cache_bytes)();
  return sizeof(cplx) * (in_cache + from_memory * bytes / (bytes + 4 * cache));
}

/* One line of complex numbers along axis t. Cosines pass over it twice more, in cache. */
static double pass_cost(const grid_design *g, int t, double bytes)
{
  const double copies = (double)(g->modes[t] + g->points[t]) * copy_cost(bytes);
  if (!is_mirrored(g->basis))
    return X(line_cost)(g->axis[t].n) + copies;
  return X(line_cost)(g->axis[t].n / 2) + copies + (double)g->axis[t].n * copy_cost(0);
}

static double long_fft_cost(NFFT_INT n, NFFT_INT length, NFFT_INT modes, double bytes)
{
  const NFFT_INT rows = n / length;
  if (rows == 1)
    return X(line_cost)(n) + (double)(modes + n) * copy_cost(bytes);
  return (double)rows * X(line_cost)(length) + (double)length * X(line_cost)(rows) +
         (double)(modes + 4 * n) * copy_cost(bytes);
}

/* One row of the last axis. */
static double row_cost(const grid_design *g, double bytes)
{
  const int t = g->rank - 1;
  const NFFT_INT n = g->axis[t].n, half = n / 4;
  if (g->basis == BASIS_WINDOW)
    return 2 * (double)g->points[t] * copy_cost(bytes);
  if (g->basis == BASIS_EXPONENTIAL)
    return long_fft_cost(n, t ? n : g->length, g->modes[t], bytes);
  return long_fft_cost(half, t ? half : X(split_length)(half), 5 * half, bytes);
}

/* The points of an axis that windows cover. */
static double covered(const grid_design *g, const problem *p, int t)
{
  const double points = (double)g->points[t];
  return p->coverage[t] > 0 ? fmin(points, p->coverage[t] * points + g->axis[t].width) : points;
}

static bool is_paired(const grid_design *g)
{
  return is_mirrored(g->basis) && g->may_pair;
}

/* Measured with AVX-512. With fewer registers, groups take up to twice as long as single nodes. */
bool X(design_has_groups)(const grid_design *g, const problem *p)
{
  const int cells = simd_cells(p->simd);
  if (p->simd != NFFT_SIMD_AVX512 || g->rank != 3 || is_mirrored(g->basis) || g->gradient)
    return false;
  const double vectors = (double)g->points[0] * (double)g->points[1] * (double)g->points[2] / cells;
  return (double)p->nodes.M >= 0.4 * vectors && g->axis[0].width >= 7 && g->axis[1].width >= 7 &&
         g->axis[2].width > cells + 1;
}

static double node_cost(const grid_design *g, const problem *p)
{
  const int cells = simd_cells(p->simd), points = 2 * cells / g->parts, last = g->rank - 1;
  const double vectors = (double)ceil_div(g->axis[last].width + points - 1, points);
  double taps = 0, rows = 1;
  for (int t = 0; t <= last; t++) {
    taps += g->axis[t].width * (g->axis[t].width + 5.0);
    rows *= t < last ? window_depth(g->axis[t].width, t == 0 && is_paired(g)) : 1;
  }
  const double planes =
      last ? rows / window_depth(g->axis[last - 1].width, last == 1 && is_paired(g)) : 0;
  /* On a single row, nodes in the caller's order miss the second-level cache. */
  const double row_bytes = last ? 0 : (double)g->patch_length * sizeof(cplx);
  const double misses = vectors * cells / LINE_CELLS * row_bytes / (row_bytes + X(cache_bytes)());
  return 9 + 4 * misses +
         (1 + g->gradient) * scalar_slowdown *
             (0.13 * taps / cells + (0.7 + 1.8 * vectors) * planes + 0.55 * vectors * rows);
}

/* For each node: moving its run's box, the idle part of a chunk, and on one axis the sorting. */
static double run_cost(const grid_design *g, double node)
{
  double box = 1;
  for (int t = 0; t < g->rank; t++)
    box *= g->axis[t].width + (t ? 1 << TILE_BITS : MAX_BAND);
  if (g->rank == 1 && !has_tiled_rows(g))
    box = (double)g->patch_length;
  return fmin(box, (double)g->patch_length) * copy_cost(0) / (double)g->run +
         (g->run < CHUNK ? node : 0) + (has_tiled_rows(g) ? 3 : 0);
}

design_cost X(design_nanoseconds)(const grid_design *g, const problem *p)
{
  design_cost cost = {.node = node_cost(g, p)};
  if (g->run) /* in one direction of two */
    cost.node += run_cost(g, cost.node);
  const double bytes = (double)g->shared_length * sizeof(cplx);
  if (g->rank == 1) {
    cost.total = row_cost(g, bytes);
  } else {
    const int last = g->rank - 1;
    const double ring_bytes = (double)g->patch_length * sizeof(cplx);
    const double staged = g->basis != BASIS_WINDOW;
    double lines = 1;
    for (int t = 1; t < last; t++) {
      cost.plane += staged * lines * (double)g->columns[t] * pass_cost(g, t, 0);
      lines *= covered(g, p, t);
    }
    cost.plane += lines * (row_cost(g, 0) + 2 * (double)g->points[last] * copy_cost(ring_bytes));
    cost.total = staged * (double)g->columns[0] * pass_cost(g, 0, bytes) +
                 (covered(g, p, 0) + g->axis[0].width / 2.0) * cost.plane;
  }
  cost.total += 500 + cost.node * (double)round_up(p->nodes.M, CHUNK);
  return cost;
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

/* The planner's model of time. Only ratios matter. The constants are nanoseconds
 * on a 2 GHz Xeon (Skylake), fitted to forced widths and lengths as
 * tests/bench/transform times them. The nodes' part fits to 20 % (rms) over the
 * instruction sets, float and double, one to three axes and widths from 3 to 14. */
#include "nfft/design.h"

#include "fft/lengths.h"

static const double scalar_slowdown = sizeof(real) > sizeof(double) ? 16 : 1;

/* Copying a complex number to or from a line, in an array of this many bytes. */
static double copy_cost(double bytes)
{
  const double in_cache = 0.08, from_memory = 0.14, cache = 1 << 20;
  return sizeof(cplx) * (in_cache + from_memory * bytes / (bytes + 4 * cache));
}

static double pass_cost(axis_size axis, double bytes)
{
  return X(line_cost)(axis.n) + (double)(axis.N + axis.n) * copy_cost(bytes);
}

static double node_cost(const grid_design *g, const problem *p)
{
  const int cells = simd_cells(p->simd), last = g->rank - 1;
  const double vectors = (double)ceil_div(g->axis[last].width + cells - 1, cells);
  double taps = 0, rows = 1;
  for (int t = 0; t <= last; t++) {
    taps += g->axis[t].width * (g->axis[t].width + 5.0);
    rows *= t < last ? g->axis[t].width : 1;
  }
  const double planes = last ? rows / g->axis[last - 1].width : 0;
  return 9 + scalar_slowdown *
                 (0.13 * taps / cells + (0.7 + 1.8 * vectors) * planes + 0.55 * vectors * rows);
}

design_cost X(design_nanoseconds)(const grid_design *g, const problem *p)
{
  design_cost cost = {.node = node_cost(g, p)};
  if (g->run) /* in one direction of two */
    cost.node += (double)g->patch_length * copy_cost(0) / (double)g->run;
  const double n = (double)g->axis[0].n, bytes = (double)g->shared_length * sizeof(cplx);
  if (g->rank == 1 && g->rows == 1) {
    cost.total = pass_cost(g->axis[0], bytes);
  } else if (g->rank == 1) {
    cost.total = (double)g->rows * X(line_cost)(g->length) +
                 (double)g->length * X(line_cost)(g->rows) +
                 ((double)p->N_total + 4 * n) * copy_cost(bytes);
  } else {
    const double ring_bytes = (double)g->patch_length * sizeof(cplx);
    double lines = 1;
    for (int t = 1; t < g->rank; t++) {
      const double columns = t + 1 < g->rank ? (double)g->columns[t] : 1;
      cost.plane += lines * columns * pass_cost(g->axis[t], 0);
      lines *= (double)g->axis[t].n;
    }
    cost.plane += 2 * lines * copy_cost(ring_bytes);
    cost.total = (double)g->columns[0] * pass_cost(g->axis[0], bytes) +
                 (n + g->axis[0].width / 2.0) * cost.plane;
  }
  cost.total += 500 + cost.node * (double)round_up(p->nodes.M, CHUNK);
  return cost;
}

double X(design_setup_nanoseconds)(const problem *p)
{
  const double window_and_fftw_plan = 60e3, sorting = 5;
  return p->rank * (window_and_fftw_plan + sorting * (double)p->nodes.M);
}

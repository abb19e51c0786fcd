#include "nfft/design.h"

#include "fft/lengths.h"
#include "fft/split.h"
#include "spread/spread.h"
#include "window/sources.h"

enum {
  /* A thicker band shares more of its planes' cache lines among its nodes, and a
   * thinner one keeps the ring small. Bands of 2 to 16 rows take the same time within
   * 10 %; in three dimensions, 2 planes take up to a quarter longer than 8. */
  BAND_BITS = 3,
  LEAST_COPY_NODES = 2048,
  /* Polynomials, structs, and the head of each block. */
  SMALL_BYTES_PER_AXIS = 8 << 10
};

/* With about sqrt(M/n) copies, adding them up stays cheap beside the spreading. */
static NFFT_INT count_copies(NFFT_INT n, NFFT_INT M)
{
  NFFT_INT copies = 1;
  while (3 * copies * copies <= M / n && 2 * copies * LEAST_COPY_NODES <= M)
    copies *= 2;
  return copies;
}

/* These two return the complex numbers in the tables and in a worker's arrays. */

static NFFT_INT lay_out_rows(grid_design *g, NFFT_INT M, NFFT_INT *tables)
{
  const NFFT_INT n = g->axis[0].n;
  g->length = X(split_length)(n);
  g->rows = n / g->length;
  g->copies = g->rows == 1 ? count_copies(n, M) : 1;
  g->band_bits = bits_for(g->length);
  g->grid_stride[0] = row_with_halo(g->length, g->widest);
  g->patch_length = g->grid_stride[0];
  g->shared_length = g->rows * g->copies * g->grid_stride[0];
  g->scratch_length = g->rows == 1 ? n : X(split_scratch)(g->rows, g->length);
  *tables = g->rows == 1 ? 0 : g->rows * twiddles_per_row(g->length);
  return g->scratch_length;
}

static NFFT_INT lay_out_sweep(grid_design *g, NFFT_INT *tables)
{
  const int last = g->rank - 1;
  NFFT_INT stages = 0, columns = g->axis[last].N;
  /* A short axis still gets two bands, and so two threads. */
  g->band_bits = (int)min_int(BAND_BITS, max_int(bits_for(g->axis[0].n + 1) - 2, 0));
  g->slots = ((NFFT_INT)1 << g->band_bits) + g->axis[0].width - 1;
  g->scratch_length = g->axis[last].n;
  *tables = 0;
  for (int t = last - 1; t >= 0; t--) {
    const axis_size axis = g->axis[t], next = g->axis[t + 1];
    g->columns[t] = columns;
    g->stage_stride[t] = padded_row(columns);
    g->grid_stride[t] = t + 1 == last ? row_with_halo(next.n, next.width)
                                      : padded_row(next.n * g->grid_stride[t + 1]);
    g->scratch_length = max_int(g->scratch_length, X(column_scratch)(axis.n, columns));
    stages += t ? axis.n * g->stage_stride[t] : 0;
    *tables += t ? axis.n + axis.width : 0;
    columns *= axis.N;
  }
  g->shared_length = g->axis[0].n * g->stage_stride[0];
  g->patch_length = g->slots * g->grid_stride[0];
  return g->scratch_length + stages + g->patch_length;
}

bool X(design_lay_out)(grid_design *g, NFFT_INT M)
{
  double cells = 1, factors = 0, node_reals = g->rank, products = g->source == NFFT_SOURCE_FULL;
  int word_bits = bits_for(M);
  g->widest = 0;
  for (int t = 0; t < g->rank; t++) {
    const bool has_halo = t == 0 || t == g->rank - 1;
    cells *= (double)g->axis[t].n + (has_halo ? g->axis[t].width + 3 * LINE_CELLS : 0);
    factors += (double)g->axis[t].N + 1 + FACTOR_PADDING;
    factors += (double)X(stored_per_axis)(g->source, g->axis[t].width, g->density[t]);
    node_reals += (double)X(stored_per_node)(g->source, g->axis[t].width);
    products *= g->axis[t].width;
    word_bits += t ? bits_for(g->axis[t].n) : 0;
    g->widest = (int)max_int(g->widest, g->axis[t].width);
  }
  if (cells > (double)PTRDIFF_MAX / 256)
    return false;

  NFFT_INT tables;
  const NFFT_INT worker = g->rank == 1 ? lay_out_rows(g, M, &tables) : lay_out_sweep(g, &tables);
  const double bands = (double)(g->axis[0].n >> g->band_bits);
  const double node_bytes = sizeof(uint64_t) + (node_reals + products) * sizeof(real);
  g->shared_bytes = (double)(g->shared_length + tables) * sizeof(cplx) + factors * sizeof(real) +
                    bands * sizeof(NFFT_INT) + node_bytes * (double)(M + (NFFT_INT)2 * CHUNK) +
                    g->rank * SMALL_BYTES_PER_AXIS;
  g->worker_bytes = (double)(worker + (g->run ? g->patch_length : 0)) * sizeof(cplx) +
                    (double)X(spread_scratch)(g->rank, g->widest) +
                    (double)(g->rank + 4) * 2 * CACHE_LINE;
  return word_bits + g->band_bits <= 64;
}

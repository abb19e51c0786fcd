/* The papers' ways to produce a node's taps (Keiner, Kunis and Potts, Using NFFT 3,
 * appendix C). They run as described there, for comparison, and are not tuned. */
#ifndef WINDOW_SOURCES_H
#define WINDOW_SOURCES_H

#include "window/taps.h"

enum {
  MAX_DENSITY = 1 << 24
};

static inline bool is_fast_gaussian(nfft_window_source kind)
{
  return kind == NFFT_SOURCE_FAST_GAUSSIAN || kind == NFFT_SOURCE_STORED_GAUSSIAN;
}

/* Samples for each grid interval that keep a lookup table's error within `allowed`, if 2^16 do. */
NFFT_INT X(table_density)(axis_size size, double allowed);

/* What a source adds to the window's relative error. */
double X(source_error)(nfft_window_source kind, axis_size size, NFFT_INT density);

/* The reals that a source stores for one axis: in all, and for each node. */
NFFT_INT X(stored_per_axis)(nfft_window_source kind, int width, NFFT_INT density);
NFFT_INT X(stored_per_node)(nfft_window_source kind, int width);

/* For any source but the polynomials. */
void X(source_init)(tap_source *taps, arena *memory, const window *phi, nfft_window_source kind,
                    NFFT_INT density);

/* Fills in what the source stores for one node, whose offset is z. */
void X(store_node)(const tap_source *taps, real z, real *stored);

/* tap[i * stride + j] for `count` nodes with these offsets and stored numbers. */
void X(produce_taps)(const tap_source *taps, const real *z, const real *stored, NFFT_INT count,
                     real *tap, NFFT_INT stride);

/* The window's own value of tap i. */
static inline long double exact_tap(const tap_source *taps, real z, NFFT_INT i)
{
  return X(window_value)(taps->phi, (long double)(taps->width - 1 - 2 * i) / 2 + z);
}

#endif

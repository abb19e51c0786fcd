/* Interpolation from a grid to the nodes, and its transpose, spreading.
 *
 *   interpolate   f[j] = weight[j] sum over l of grid[l] phi(x_j - l)
 *   spread        grid[l] += sum over j of weight[j] conj(f[j]) phi(x_j - l)
 */
#ifndef SPREAD_SPREAD_H
#define SPREAD_SPREAD_H

#include "spread/nodes.h"

/* The grid under one band of nodes. The last axis is contiguous, and its rows
 * begin on cache lines and run on, with finite numbers, to row_with_halo(). The
 * other axes are reached through tables, and so may wrap round or lie in a ring. */
typedef struct {
  cplx *grid;
  const NFFT_INT *place[MAX_RANK - 1]; /* [t][cell + tap]: bytes to that plane or row */
  /* Spreading leaves out the planes of axis 0 below `first` and from `end` on,
   * counted from the start of the band. With one axis it leaves out nothing. */
  NFFT_INT first, end;
  int parts; /* the reals in a point of a row: 2, 1 on a real grid, or more in lanes.h */
  /* A real grid whose planes lie in pairs, as the two parts of one. Then place[0], `first` and
   * `end` count pairs. That nearly halves the vectors under a window, whatever its width. */
  bool paired;
  bool real_values;   /* f has real parts only. A real grid needs that, and real weights. */
  bool sorted_values; /* the value of sorted node i is f[i] */
} grid_patch;

/* Where sorted node i has its value in f. */
static inline NFFT_INT value_index(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT i)
{
  return patch->sorted_values ? i : (NFFT_INT)(nodes->word[i] >> nodes->index_shift);
}

/* The planes of axis 0, or their pairs, under one window and under one band's. */
static inline int window_depth(int width, bool paired)
{
  return paired ? width / 2 + 1 : width;
}

static inline NFFT_INT band_depth(int band_bits, int width, bool paired)
{
  return ((NFFT_INT)1 << (band_bits - paired)) + window_depth(width, paired) - 1;
}

/* In complex numbers. */
static inline NFFT_INT row_with_halo(NFFT_INT length, int width, int parts)
{
  return padded_row(ceil_div((length + width - 2) * parts, 2) + LINE_CELLS);
}

/* The kernels take sorted nodes begin, ..., end - 1 of one band,
 * and scratch space of this many bytes, cleared once. */
size_t X(spread_scratch)(int rank, int width);

typedef struct {
  nfft_simd simd;
  void (*interpolate)(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                      NFFT_INT end, cplx *f, void *scratch);
  void (*spread)(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                 const cplx *f, void *scratch);
} spread_kernels;

DECLARE_SIMD_TABLES(spread_kernels);

/* The same for nodes in pencils, on two or three axes whose windows are no wider than this. They
 * need more scratch space after the other, which need not be cleared. */
enum {
  PENCIL_WIDTH = 18
};

/* On two axes a row must also fit the registers: see MAX_VECTORS. */
static inline int most_strip_vectors(int cells)
{
  return cells == 8 ? 4 : 8;
}

typedef spread_kernels pencil_kernels;
DECLARE_SIMD_TABLES(pencil_kernels);

size_t X(pencil_scratch)(int rank, int width);

/* Interpolates from a complex grid, with the derivative by coordinate t at gradient[d*j + t].
 * It takes twice the scratch space. */
typedef struct {
  void (*interpolate)(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                      NFFT_INT end, cplx *f, cplx *gradient, NFFT_INT d, void *scratch);
} gradient_kernels;

DECLARE_SIMD_TABLES(gradient_kernels);

/* Where many nodes reach one grid point, its sum gathers rounding. So this spreads
 * `run` nodes at a time onto `partial`, and adds the box that they cover to the grid with
 * compensation. Runs of nodes that lie apart go straight to the grid. Both arrays have `size`
 * points, and `partial` is zero before and after. A `run` of 0 spreads all at once. */
typedef struct {
  NFFT_INT run, size;
  cplx *partial;
  void *scratch;
} spread_space;

void X(spread_in_runs)(const spread_kernels *kernels, const sorted_nodes *nodes,
                       const grid_patch *patch, NFFT_INT begin, NFFT_INT end, const cplx *f,
                       const spread_space *space);

/* Continues a row of `length` points with the start of `next`, again and again if
 * need be, and then with zeros. On a closed axis `next` is the row itself. */
void X(fill_halo)(cplx *row, const cplx *next, NFFT_INT length, int width, int parts);

/* The transpose: adds the halo to `next`. */
void X(fold_halo)(const cplx *row, cplx *next, NFFT_INT length, int width, int parts);

#endif

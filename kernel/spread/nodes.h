/* Nodes located on a grid, and sorted so that neighbours follow one another.
 *
 * A node's cell on an axis is the first grid point under its window. Axis 0 is
 * cut into bands of 2^band_bits cells, and a band's nodes lie together. */
#ifndef SPREAD_NODES_H
#define SPREAD_NODES_H

#include "base/cpu.h"
#include "base/memory.h"
#include "base/turns.h"
#include "window/taps.h"

enum {
  CHUNK = 32, /* nodes whose taps are made together */
  /* The kernels read whole chunks, and ask for the values of the one after the next. */
  VALUES_AHEAD = 2 * CHUNK,
  READ_AHEAD = CHUNK + VALUES_AHEAD,
  /* With two axes or more. A thicker band shares more of its planes' cache lines among its nodes,
   * and a thinner one keeps the ring small. Bands of 2 to 16 rows take the same time within 10 %;
   * in three dimensions, 2 planes take up to a quarter longer than 8. */
  BAND_BITS = 3,
  MAX_BAND = 1 << BAND_BITS,
  /* A tile is 4 cells each way, and as thick as the band. Successive tiles then share
   * most of the cache lines under their windows. 2 or 8 cells are within 5 %. */
  TILE_BITS = 2,
  /* On three axes, a pencil has 16 rows. 8 take up to a tenth longer, and 32 no less. */
  PENCIL_BITS = 4,
  PENCIL_ROWS = 1 << PENCIL_BITS,
  /* A fuller band is sorted in segments, which bounds the temporary memory. */
  SEGMENT_BITS = 18,
  SEGMENT = 1 << SEGMENT_BITS,
  PENCIL_AXIS_BITS = 24 /* of the longest last axis that pencil_of can divide */
};

/* Where a node lies on an axis, in grid points. Only on a periodic one do windows wrap round. */
typedef enum {
  AXIS_PERIODIC, /* turns * per_turn */
  AXIS_MIRRORED, /* |turns| * per_turn + zero */
  AXIS_OPEN      /* u * period + zero, in the nodes' frame */
} axis_kind;

typedef struct {
  int coordinate;      /* which of a node's d */
  NFFT_INT n;          /* the grid's points */
  NFFT_INT first_cell; /* where they are only a part of a periodic axis */
  axis_kind kind;
  wide per_turn, zero; /* multiples of 1/2 */
  tap_source taps;
  tap_source slopes; /* for gradients, or all zero */
  wide stretch;      /* for gradients: grid points per unit of x */
  /* On the axes between the first and the last: whether any window covers a point. */
  const bool *reached;
  int shift, bits; /* of the cell within a node's word */
  real *offset;    /* z of window/taps.h, by sorted node */
  real *stored;    /* see stored.h */
  NFFT_INT stored_each;
} grid_axis;

typedef struct {
  int rank;
  grid_axis axis[MAX_RANK];
  nfft_simd simd;
  int band_bits;
  bool in_tiles;    /* or, on one axis, in the caller's order within each band */
  int pencil_cells; /* if not 0, the tiles are pencils this wide: see pencils_simd.c */
  NFFT_INT bands;
  NFFT_INT *band_begin; /* bands + 1 positions among the sorted nodes */
  /* By sorted node: its index in the caller's array, above its cells. The cell on
   * axis 0 counts from the start of the band. */
  uint64_t *word;
  int index_shift;
  real *matrix; /* see stored.h; or NULL */
  cplx *weight; /* by sorted node: see spread.h; or NULL */
} sorted_nodes;

static inline NFFT_INT cell_of(const grid_axis *axis, uint64_t word)
{
  return (NFFT_INT)(word >> axis->shift & ((UINT64_C(1) << axis->bits) - 1));
}

/* cell / pencil_cells, as a product that compilers can vectorise. */
static inline uint32_t pencil_divisor(const sorted_nodes *nodes)
{
  return (UINT32_C(1) << 31) / (uint32_t)nodes->pencil_cells + 1;
}

static inline NFFT_INT pencil_of(NFFT_INT cell, uint32_t divisor)
{
  return (NFFT_INT)((uint64_t)(uint32_t)cell * divisor >> 31);
}

/* A block (boxes.h) is 2^block_bits pencils: 32 to 63 cells on three axes, and 8 times that on two.
 */
static inline int block_bits(int rank, int pencil_cells)
{
  return bits_for(ceil_div(32, pencil_cells)) + (rank > 2 ? 0 : 3);
}

/* The pencils along the last axis, filled up to whole blocks. */
static inline NFFT_INT pencils_across(const sorted_nodes *nodes)
{
  return round_up(ceil_div(nodes->axis[nodes->rank - 1].n, nodes->pencil_cells),
                  (NFFT_INT)1 << block_bits(nodes->rank, nodes->pencil_cells));
}

static inline bool keeps_callers_order(const sorted_nodes *nodes)
{
  return !nodes->in_tiles && nodes->bands == 1;
}

/* Sorts, once the members up to pencil_cells and each axis's members up to its taps are
 * set. The cells' bits and the index's must fit a word. The order is the same
 * for any number of threads. */
void X(sort_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, int threads);

enum {
  WEIGHED_NODES = 128
};

/* Gives the weights of up to WEIGHED_NODES nodes. */
typedef struct {
  void (*weigh)(const void *context, const node_list *nodes, cplx *weight);
  const void *context;
  /* It needs only their turns on the grid's periodic axes, and gets those, with the period 1. They
   * follow from the sorted nodes, which spares a random access to each of the caller's. */
  bool by_turns;
} node_weights;

/* Fills in the sorted nodes' weights, or sets them to NULL if there is no function. */
void X(weigh_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, node_weights weights,
                    int threads);

/* Fills in `reached`. */
void X(find_reach)(sorted_nodes *nodes, arena *memory, int threads);

#endif

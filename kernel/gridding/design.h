/* The sizes of a gridding, and the time and memory that follow from them. */
#ifndef GRIDDING_DESIGN_H
#define GRIDDING_DESIGN_H

#include "plan/problem.h"

typedef struct {
  int rank;
  basis_kind basis;
  bool gradient, weighted;
  axis_size axis[MAX_RANK]; /* as the window sees them: over a whole period */
  nfft_window_source source;
  NFFT_INT density[MAX_RANK]; /* of a lookup table */
  NFFT_INT run;               /* of spread_in_runs */
  int pencil_cells;           /* of sorted_nodes */
  double error_bound;
  /* With two axes or more, the planes of axis 0 under all the nodes' windows, numbered on past its
   * end; or none, for the whole axis. Such a part begins and ends with the slab. */
  NFFT_INT first_plane, planes;

  /* The rest is filled in by design_lay_out. Lengths count complex numbers. */
  NFFT_INT M; /* the most nodes that a gridding of this design may get */
  int band_bits, widest;
  bool may_pair;                              /* a real grid's planes: see grid_patch */
  int parts;                                  /* the reals in a point of a row */
  NFFT_INT modes[MAX_RANK], points[MAX_RANK]; /* that an axis holds */
  /* One axis: the grid is `rows` rows of `length` points, each with a halo. On a
   * single row, `copies` parts of the nodes spread onto a row each. */
  NFFT_INT rows, length, copies;
  /* More axes: stage t has axes up to t transformed, and is points[t] rows of `columns[t]`.
   * Stage 0 is the slab. The ring has `slots` planes, all transformed. */
  NFFT_INT columns[MAX_RANK], stage_stride[MAX_RANK], slots;
  NFFT_INT grid_stride[MAX_RANK];     /* of the ring by axis, or of the rows */
  NFFT_INT patch_length;              /* the ring, or a row */
  NFFT_INT portion_nodes, box_length; /* see spread/boxes.h; or 0 */
  NFFT_INT shared_length, scratch_length;
  double shared_bytes, worker_bytes;
} grid_design;

/* The points beyond each mirror of a cosine or sine axis. */
static inline NFFT_INT mirror_halo(int width)
{
  return round_up(width / 2 + 1, 2);
}

/* On one axis, nodes are sorted within a row only where that spares short runs the whole row. */
static inline bool has_tiled_rows(const grid_design *g)
{
  return g->rank == 1 && g->run && g->run < g->length;
}

/* The bytes of the tables that a first transform of real values adds. */
double X(design_real_bytes)(const grid_design *g);

/* The bytes of a worker's scratch space for the nodes. */
size_t X(design_node_scratch)(const grid_design *g);

/* False if the grid is too large to index. */
bool X(design_lay_out)(grid_design *g, NFFT_INT M);

/* Estimates for one vector on one thread. */
typedef struct {
  double node;  /* for each node */
  double plane; /* for finishing each plane of axis 0 */
  double total;
} design_cost;

SHARED design_cost X(design_nanoseconds)(const grid_design *g, const problem *p);

/* The fewest vectors that are faster across the lanes than one by one, or 0. */
int X(least_lanes)(const grid_design *g, const problem *p);

/* As design_lay_out, with the pencil_cells that are fastest in the problem's instruction set. */
SHARED bool X(lay_out_fastest)(grid_design *g, const problem *p);

/* What it takes to make the plan, beyond what direct sums take. */
double X(design_setup_nanoseconds)(const problem *p);

#endif

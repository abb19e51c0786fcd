/* A transform as a sum of smaller griddings. The coefficients are cut into blocks, and with the
 * block's middle frequency c,
 *
 *   f[j] = sum over blocks of exp(-2 pi i c.x_j) sum over k of f_hat[c + k] exp(-2 pi i k.x_j)
 *
 * Where a block is one coefficient thick, that axis is summed directly, which also holds for
 * cosines and sines. The other axes are gridded, longest first. A single block only reorders them.
 */
#ifndef NFFT_BLOCKS_H
#define NFFT_BLOCKS_H

#include "gridding/crowding.h"
#include "gridding/design.h"
#include "nfft/direct.h"

enum {
  LEAST_IN_PLACE = 128 << 10, /* bytes, in which any problem can be done */
  PLAIN_TERMS = 16            /* more blocks than this are added with compensation */
};

/* Blocks must promise this gain over a simpler method. */
static const double least_gain = 1.25;

typedef struct {
  NFFT_INT length[MAX_COEFFICIENT_BITS]; /* of a block, along each of the problem's axes */
  int gridded, axis[MAX_RANK];           /* those axes, in the grid's order */
  int shifted;                           /* how many axes have a factor of their own */
  NFFT_INT blocks, size;                 /* their number, and the coefficients in each */
  /* The nodes that are sorted at a time, from the caller's array; or 0 if all are stored. */
  NFFT_INT share;
  grid_design grid;
  double own_bytes;      /* beside the gridding's */
  double borrowed_bytes; /* of all those, what a share holds only during a transform */
  double bytes, nanoseconds, error_bound;
} block_design;

/* The coefficients along an axis. */
static inline NFFT_INT modes_of(const problem *p, int t)
{
  return p->N[t] - (p->basis == BASIS_SINE);
}

static inline bool is_shifted(const problem *p, const block_design *b, int t)
{
  return b->length[t] == 1 || b->length[t] < modes_of(p, t);
}

static inline bool is_compensated(const block_design *b)
{
  return !b->share && b->blocks > PLAIN_TERMS;
}

/* The problem of one block, for one share of the nodes. */
void X(pose_block)(problem *inner, const problem *p, const block_design *b);

/* Whether other axes, or another order of them, do better than `given`, which is the problem's own
 * gridding or NULL. If nothing fits the memory limit, the better is the smaller. */
bool X(search_blocks)(const problem *p, crowd crowding, const grid_design *given,
                      block_design *best);

/* A design that stores no nodes. Its bytes exceed the memory limit if that is too low. */
void X(search_in_place)(const problem *p, block_design *best);

typedef struct {
  method *grid, *shifts; /* the second is direct sums on the shifted axes, or NULL */
} block_parts;

typedef struct {
  method base;
  block_design design;
  problem whole;     /* its nodes may be read only if they are not stored */
  block_parts parts; /* where they are not, a gridding of none */
} block_sum;

typedef struct {
  cplx *f_hat, *f, *gradient; /* of one block and one share */
  real *lost;                 /* by the sums of f, and then by those of the gradient; or NULL */
  void *grid;
} block_space;

/* NULL, or with a failed arena, if there is no memory. */
method *X(blocks_make)(const problem *p, const block_design *design);

/* For `count` nodes from `first` on. False if there is no memory. */
bool X(make_parts)(const block_sum *self, NFFT_INT first, NFFT_INT count, block_parts *made);
void X(free_parts)(block_parts parts);

void X(run_blocks)(const transform *job);
nfft_status X(run_in_place)(const batch *b, double spare_bytes);

#endif

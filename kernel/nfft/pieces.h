/* Dense nodes on one axis: a polynomial for each of n cells. A node lies at (l + z/2) / n periods,
 * with |z| <= 1. With a = pi k / n, interpolation at the zeros of Chebyshev's T_P gives
 *
 *   exp(-i a z) = sum over s < P of w_s(a) (-i z)^s + r,   w_s real,   |r| <= 2 (a/2)^P / P!
 *
 * and so
 *
 *   f = sum over s < P of table[l][s] z^s,   table[.][s] = (-i)^s FFT of f_hat w_s.
 *
 * Where n < N, coefficients whose frequencies agree modulo n are added up first. A node needs no
 * taps and no sorting. The adjoint adds up f z^s in the table, and takes the same steps back. */
#ifndef NFFT_PIECES_H
#define NFFT_PIECES_H

#include "base/cpu.h"
#include "fft/line.h"
#include "gridding/crowding.h"
#include "gridding/design.h"
#include "plan/executor.h"

#include <pthread.h>

enum {
  MAX_PIECE_TERMS = 32,
  PIECE_BLOCK = 64, /* nodes that are unpacked together */
  WORD_POINT = 30   /* a word has so many bits behind its point */
};

typedef struct {
  NFFT_INT n;
  int terms; /* P, in whole vectors */
  /* The adjoint adds each part of the nodes into a table of its own, and those up in their order.
   */
  NFFT_INT parts;
  bool has_rests;
  double nanoseconds, shared_bytes, worker_bytes;
} pieces_design;

/* The fastest that is likely to meet the tolerance and fits the memory limit, with room for the
 * gridding g. False if none costs less than `rival`, or if the problem is not of this kind. */
bool X(search_pieces)(const problem *p, crowd crowding, const grid_design *g, double rival,
                      pieces_design *best);

/* If one part has at most `fullest` nodes in one cell. */
double X(pieces_error)(const problem *p, crowd crowding, const pieces_design *design,
                       double fullest);

/* The low b bits of a word are its node's l, and z = (word + rest 2^(b - 31)) 2^-WORD_POINT. Both
 * arrays are filled up to whole blocks. */
typedef struct {
  int32_t *word, *rest; /* the second may be NULL */
  int cell_bits;        /* b */
} packed_nodes;

static inline NFFT_INT packed_cell(const packed_nodes *nodes, NFFT_INT j)
{
  return nodes->word[j] & ((1 << nodes->cell_bits) - 1);
}

ALWAYS_INLINE real packed_offset(const packed_nodes *nodes, NFFT_INT j, bool has_rests)
{
  const real unit = (real)1 / (1 << WORD_POINT), z = (real)nodes->word[j] * unit;
  const real rest_unit = unit / (real)(1U << (31 - nodes->cell_bits));
  return has_rests ? z + (real)nodes->rest[j] * rest_unit : z;
}

typedef struct pieces pieces;

typedef struct {
  /* Packs nodes first, ..., first + count - 1, from their l and z/2. */
  void (*pack)(const packed_nodes *nodes, NFFT_INT first, NFFT_INT count, const NFFT_INT *cell,
               const real *offset);
  /* Evaluates the table at these nodes, or adds them to it. `begin` is that of a block. */
  void (*visit)(const transform *job, cplx *table, NFFT_INT begin, NFFT_INT end);
  /* Adds f_hat w_s to a line. */
  void (*fold)(const transform *job, int s, cplx *line);
  /* The adjoint's f_hat[begin], ..., f_hat[end - 1], from all the lines. */
  void (*unfold)(const transform *job, const cplx *lines, NFFT_INT begin, NFFT_INT end);
  /* These cells' rows of the table from the lines, or the other way round. */
  void (*transpose)(const transform *job, cplx *table, cplx *lines, NFFT_INT begin, NFFT_INT end);
  void (*add)(cplx *restrict sum, const cplx *restrict part, NFFT_INT count);
} pieces_kernels;

DECLARE_SIMD_TABLES(pieces_kernels);

/* What nfft_spread and its relatives use. It is made at the first such call. */
typedef struct {
  problem wanted; /* without the nodes */
  grid_design design;
  pthread_mutex_t lock;
  executor *made;
} spare_gridding;

struct pieces {
  method base;
  pieces_design design;
  const pieces_kernels *kernels;
  NFFT_INT N, M;
  nfft_order order;
  line_fft fft;
  real *weight; /* w_s at k >= 0, at [s * weights_in_row(N) + k]; w_s(-a) = (-1)^s w_s(a) */
  packed_nodes nodes;
  spare_gridding spare;
};

static inline NFFT_INT weights_in_row(NFFT_INT N)
{
  return N / 2 + 1;
}

/* Of an array that holds the table, or P lines of padded_row(n). */
static inline NFFT_INT table_length(const pieces_design *design)
{
  return design->terms * padded_row(design->n);
}

static inline NFFT_INT first_of_part(const pieces_design *design, NFFT_INT M, NFFT_INT part)
{
  return min_int(PIECE_BLOCK * part_begin(ceil_div(M, PIECE_BLOCK), design->parts, part), M);
}

/* The work space is one array for the table, and one for each part that runs at a time. */
static inline NFFT_INT parts_at_once(const pieces *self)
{
  return min_int(self->base.workers, self->design.parts);
}

/* Works as a method_maker does, if pieces cost less than `rival`. Otherwise it is false and changes
 * nothing; also if there is no memory, or if the nodes turn out to crowd too much. */
bool X(try_pieces)(const problem *p, crowd crowding, const grid_design *g, double rival,
                   method **made);

void X(run_pieces)(const transform *job);

static inline bool is_pieces(const method *how)
{
  return how && how->run == X(run_pieces);
}

/* Fills the array `weight`. */
void X(weigh_pieces)(const pieces *self);

/* The most that the spare gridding takes with so many threads, also while it is made. */
double X(spare_bytes)(const grid_design *g, NFFT_INT M, int threads);

/* The executor of the spare gridding. Fails only without memory. */
nfft_status X(spare_executor)(const method *how, executor **found);

#endif

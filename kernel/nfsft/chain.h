/* A column's sum at many angles, by a recurrence that runs in all lanes of a vector:
 *
 *   q_(j+1) = (a_j u + b_j) q_j - q_(j-1),     sum = sum over j of (term_j + x other_j) q_j
 *
 * with x = cos(theta). For Wigner's functions u = x. On the sphere u = x^2, and a step covers two
 * degrees: q_j is a multiple of P_(n+2j+1)^n / x, and two neighbours of these give P_(n+2j)^n. So
 * one run serves theta and pi - theta. Near the poles u counts from 1 or -1, to keep its digits.
 *
 * q_0 is a high power of a sine, which may underflow. Each lane holds q in units of a power of
 * 2^-SCALE_BITS, and counts for nothing until that power is 0. */
#ifndef NFSFT_CHAIN_H
#define NFSFT_CHAIN_H

#include "nfsft/harmonics.h"

enum {
  BLOCK_POINTS = 32,
  SCALE_BITS = 300,
  SCALING_STEPS = 16, /* up to the greatest degree, they magnify by less than 2^200 */
  ORIGINS = 3         /* of u: -1, 0 and 1 */
};

/* Places past `count` are filled up. */
typedef struct {
  wide u[BLOCK_POINTS], x[BLOCK_POINTS];
  wide base[2][BLOCK_POINTS];  /* sin(theta); or the sine and the cosine of beta / 2 */
  wide turns[2][BLOCK_POINTS]; /* the other angles */
  NFFT_INT index[BLOCK_POINTS];
  _Alignas(CACHE_LINE) int count;
  int origin;
  double sine; /* the largest */
} point_block;

typedef struct {
  point_block *block;
  NFFT_INT blocks;
} point_set;

/* The nodes; or if their x is NULL, the angles pi (j + 1/2) / K for j < M. */
point_set X(place_points)(const harmonics *h, const node_list *nodes, NFFT_INT K, arena *memory);

typedef struct {
  NFFT_INT steps, power[2]; /* q_0 is start times the bases to these powers */
  wide start, start_scale;
  double least_sine; /* nearer to the poles, the column is negligible */
  wide *a, *b[ORIGINS];
  wide *size, *link; /* the function for q_j = 1; the Jacobi matrix's neighbours, by degree */
  wide (*term)[4];   /* both parts of term_j, then of other_j */
} chain;

typedef struct {
  wide sum[4][BLOCK_POINTS]; /* as in `term` */
  wide before[BLOCK_POINTS], now[BLOCK_POINTS], scale[BLOCK_POINTS];
} block_sums;

/* A chain with room for any column, and for its coefficients and its sums at so many blocks. */
typedef struct {
  chain links;
  cplx *terms;
  block_sums *sums;
} chain_space;

chain_space X(chain_room)(const harmonics *h, NFFT_INT blocks, arena *memory);
double X(chain_bytes)(const harmonics *h, NFFT_INT blocks);

/* Sets up a column, and its terms: from the job's coefficients, or for an adjoint zeros. What
 * lies below the tolerance, by far, may be left out. */
void X(open_chain)(const harmonics *h, const transform *job, column c, double tolerance,
                   chain_space *space);

/* For an adjoint: turns the terms into coefficients, and stores them. */
void X(close_chain)(const harmonics *h, const transform *job, column c, const chain_space *space);

typedef struct {
  /* On the sphere: fills in the arrays but for the terms, for the order n with this P_n^n / sin^n.
   */
  void (*link)(const chain *links, wide n, wide sectoral);
  /* Sets the sums. */
  void (*evaluate)(const chain *links, point_set points, block_sums *sums);
  /* The transpose, which adds to the terms. */
  void (*project)(const chain *links, point_set points, block_sums *sums);
  /* The column's exponential at each point. */
  void (*turn)(const point_block *block, column c, wide (*parts)[BLOCK_POINTS]);
} chain_kernels;

DECLARE_SIMD_TABLES(chain_kernels);

static inline void sum_at(const block_sums *s, int i, wide x, wide *re, wide *im)
{
  *re = s->sum[0][i] + x * s->sum[2][i], *im = s->sum[1][i] + x * s->sum[3][i];
}

/* Nanoseconds for all columns at so many points, with complex values. */
double X(chain_nanoseconds)(const harmonics *h, nfft_simd simd, NFFT_INT points);

#endif

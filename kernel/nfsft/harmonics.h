/* The functions of nfsft and nfsoft, and where their coefficients lie.
 *
 * They fall into columns, one for each order, or on the rotation group for each pair of orders. A
 * column's sum is a trigonometric polynomial of degree N in the angle theta or beta, times one
 * exponential in the others. Columns are numbered as those exponentials are in an NFFT with a plus
 * sign, and their polynomials are even and odd in turn. */
#ifndef NFSFT_HARMONICS_H
#define NFSFT_HARMONICS_H

#include "plan/method.h"

enum {
  MAX_SPHERE_DEGREE = 1 << 15, /* see SCALING_STEPS */
  MAX_ROTATION_DEGREE = 1000
};

typedef struct {
  NFFT_INT N;
  bool rotations;
  /* The classic calls' conventions. The first has NFSFT_INDEX, and nodes (phi, theta) in turns. */
  bool square, unnormalised, unsigned_orders;
  /* From harmonics_prepare, by degree: what a coefficient is multiplied by, and the orthonormal
   * P_k^k over sin^k. */
  wide *weight, *sectoral;
} harmonics;

typedef struct {
  NFFT_INT frequency[2]; /* of phi; or of gamma and alpha, which are the orders' negatives */
  NFFT_INT first;        /* the least degree */
  NFFT_INT start;        /* in f_hat, of degree 0; on the sphere see place_of */
  bool odd;
} column;

static inline NFFT_INT columns_of(const harmonics *h)
{
  return (2 * h->N + 1) * (h->rotations ? 2 * h->N + 1 : 1);
}

/* Real values need only the orders n >= 0. */
static inline NFFT_INT first_column(const harmonics *h, const transform *job)
{
  return job->real_values ? h->N : 0;
}

static inline NFFT_INT place_of(const harmonics *h, column c, NFFT_INT k)
{
  return c.start + k + (h->rotations || h->square ? 0 : k * k);
}

static inline NFFT_INT coefficients_of(const harmonics *h)
{
  return h->rotations ? NFSOFT_F_HAT_SIZE(h->N) : (h->square ? 4 : 1) * (h->N + 1) * (h->N + 1);
}

/* Which of a node's coordinates is theta or beta (t = 0), and goes with each frequency. */
static inline int coordinate_of(const harmonics *h, int t)
{
  return h->rotations ? (t + 1) % 3 : t != h->square;
}

static inline long double full_turn(const harmonics *h)
{
  return h->square ? 1 : 2 * PI_LONG;
}

nfft_status X(check_degree)(harmonics h);
column X(column_at)(const harmonics *h, NFFT_INT index);

/* Fails the arena if there is no memory. */
void X(harmonics_prepare)(harmonics *h, arena *memory);

/* terms[k - first] multiplies the column's function of degree k: on the sphere the orthonormal one,
 * and else (2k + 1)^(1/2) d^k. With real values, the real part of the sum is meant. Storing is the
 * transpose of loading, and then conjugates. */
void X(load_column)(const harmonics *h, const transform *job, column c, cplx *terms);
void X(store_column)(const harmonics *h, const transform *job, column c, const cplx *terms);

/* Before an adjoint: zeros where f_hat holds no coefficient. */
void X(clear_gaps)(const harmonics *h, const transform *job);

#endif

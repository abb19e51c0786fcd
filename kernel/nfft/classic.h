/* What the files of the classic interface share. */
#ifndef NFFT_CLASSIC_H
#define NFFT_CLASSIC_H

#include "base/hooks.h"
#include "nfft/plan.h"

#include <string.h>

/* From configure. */
#ifndef CLASSIC_WINDOW
#define CLASSIC_WINDOW NFFT_WINDOW_KAISER_BESSEL
#endif
static const nfft_window classic_window = CLASSIC_WINDOW;

/* The flags under which nodes are taken in by a precompute call only. */
#define STORED_NODES (PRE_PSI | PRE_FULL_PSI | PRE_FG_PSI)

/* The arguments of an init. */
typedef struct {
  const plan_kind *kind;
  int d;
  const int *N, *n;
  int M, m;
  NFFT_INT K;
  unsigned flags, fftw_flags;
  bool default_n;
} request;

/* With the defaults of a plain init, and with a guru's parameters. */
request X(plain_request)(const plan_kind *kind, int d, const int *N, int M);
request X(guru_request)(const plan_kind *kind, int d, const int *N, int M, const int *n, int m,
                        unsigned flags, unsigned fftw_flags);

/* Fills in all of a plan but its arrays. After an error, it is all zero but for those and
 * its two functions. */
nfft_status X(classic_fill)(plan_struct *plan, const request *r);

/* NFFT 3.5's error with the Kaiser-Bessel window, less a margin. An m of INFINITY is rounding's. */
double X(classic_tolerance)(NFFT_INT d, const real *sigma, double m);

/* The classic calls, for a plan of any kind. `call` names them if they give up. */
void X(classic_precompute)(plan_struct *plan, const char *call);
void X(classic_update)(plan_struct *plan, const char *call); /* precomputes if it must */
void X(classic_run)(plan_struct *plan, bool adjoint, const char *call);
void X(classic_run_direct)(const plan_struct *plan, bool adjoint, const char *call);

/* Defines a call that takes a plan alone. */
#define CALL(name, plan_type, work)                                                                \
  void name(plan_type *plan)                                                                       \
  {                                                                                                \
    work;                                                                                          \
  }

/* Copies a pointer that is the caller's to set, and may not have been set yet, as bytes. */
static inline void keep_unless(unsigned allocated, void *to, const void *pointer)
{
  if (!allocated)
    memcpy(to, pointer, sizeof(void *));
}

/* For mv_trafo and mv_adjoint. */
void X(apply_forward)(void *plan);
void X(apply_adjoint)(void *plan);

/* Whether each transform must see x as it is then. In NFFT 3.5 it does without those
 * flags, and on a grid so small that it takes direct sums. */
bool X(follows_nodes)(const plan_struct *plan);

/* Turns a classic plan's m, n and FFTW flags into what is asked of the planner. */
void X(describe_classic)(problem *p, const plan_struct *plan);

/* Plans for M_total nodes, finite or not. Warns as set_nodes does. An error
 * changes nothing. */
nfft_status X(classic_set_nodes)(plan_struct *plan, const real *x);

#endif

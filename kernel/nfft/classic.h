/* What the files of the classic interface share. */
#ifndef NFFT_CLASSIC_H
#define NFFT_CLASSIC_H

#include "base/hooks.h"
#include "nfft/plan.h"

/* From configure. */
#ifndef CLASSIC_WINDOW
#define CLASSIC_WINDOW NFFT_WINDOW_KAISER_BESSEL
#endif
static const nfft_window classic_window = CLASSIC_WINDOW;

/* The flags under which nodes are taken in by a precompute call only. */
#define STORED_NODES (PRE_PSI | PRE_FULL_PSI | PRE_FG_PSI)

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

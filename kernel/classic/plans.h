/* NFFT 3's plans. Programs write to their members, so each call reads those anew. */
#ifndef CLASSIC_PLANS_H
#define CLASSIC_PLANS_H

#include "classic/classic.h"
#include "plan/calls.h"

#include <string.h>

/* From configure. */
#ifndef CLASSIC_WINDOW
#define CLASSIC_WINDOW NFFT_WINDOW_KAISER_BESSEL
#endif
static const nfft_window classic_window = CLASSIC_WINDOW;

/* The flags under which nodes are taken in by a precompute call only. */
#define STORED_NODES (PRE_PSI | PRE_FULL_PSI | PRE_FG_PSI)

/* Where a plan of nfft, nfct or nfst has the members that describe its grid. */
typedef struct {
  NFFT_INT *d, **N, **n, *n_total, *m, *K;
  real **sigma, **b, **x, **psi;
  unsigned *flags, *fftw_flags;
  plan_state **state;
  void *seconds; /* three of real; for cosines and sines, of double */
  size_t bytes;  /* of the whole plan */
} grid_members;

typedef struct {
  handle h;
  NFFT_INT M;
  void *f_hat, *f;
  real *x;
  grid_members grid; /* zero for the other plans: their init sets the tolerance */
} members;

#define MEMBERS(plan, ...)                                                                         \
  ((plan) ? (members){HANDLE(plan), (plan)->M_total, (plan)->f_hat, (plan)->f, .x = __VA_ARGS__}   \
          : (members){0})
#define GRID_MEMBERS(p)                                                                            \
  MEMBERS(p, (p)->x,                                                                               \
          {&(p)->d, &(p)->N, &(p)->n, &(p)->n_total, &(p)->m, &(p)->K, &(p)->sigma, &(p)->b,       \
           &(p)->x, &(p)->psi, &(p)->flags, &(p)->fftw_flags, &(p)->state, (p)->MEASURE_TIME_t,    \
           sizeof *(p)})

typedef members member_reader(const void *plan);

/* What a plan from init has beside the core. */
typedef struct {
  plan_keeper keeper;
  member_reader *read;
  void (*release)(members plan); /* frees the arrays, and clears what points into the state */
  /* A copy of the nodes, where they may change unannounced, and where some are not finite. */
  arena seen_memory;
  real *seen;
  bool spoilt;
  /* nnfft's frequencies, or nfsft's equispaced nodes. */
  arena list_memory;
  node_list list;
} classic_state;

/* NULL for a plan from create. */
static inline classic_state *classic_of(const plan_state *state)
{
  return (classic_state *)state->keeper;
}

/* Makes a classic plan's state of one that was made with room for a classic_state. */
plan_state *X(keep_plan)(handle made, member_reader *read, void (*release)(members plan));

static inline nfft_status check_cut_off(int m)
{
  return m < 0 ? REPORT(NFFT_ERROR_ARGUMENT, "m = %d: the cut-off cannot be negative", m) : NFFT_OK;
}

/* The inits of nfft, nfct and nfst, without and with a guru's parameters. A K of 0 is the default.
 */
typedef struct {
  const plan_kind *kind;
  member_reader *read;
} grid_type;
void X(init_plain)(grid_type type, void *plan, int d, const int *N, int M, const char *call);
void X(init_on_grid)(grid_type type, void *plan, int d, const int *N, int M, const int *n, int m,
                     int K, unsigned flags, unsigned fftw_flags, const char *call);

/* NFFT 3.5's error with the Kaiser-Bessel window, less a margin. An m of INFINITY is rounding's. */
double X(classic_tolerance)(NFFT_INT d, const real *sigma, double m);

/* Whether each transform must see x as it is then. In NFFT 3.5 it does without the flags of
 * STORED_NODES, and on a grid so small that it takes direct sums. */
bool X(follows_nodes)(const grid_members *grid);

/* Turns a classic plan's m, n and FFTW flags into what is asked of the planner. */
void X(describe_classic)(problem *p, const grid_members *grid);

/* The classic calls, for a plan of any kind. `call` names them if they give up. */
void X(classic_precompute)(members plan, const char *call);
void X(classic_precompute_stored)(members plan, const char *call); /* if the flags ask */
void X(classic_update)(members plan, const char *call);            /* if the nodes have changed */
void X(classic_run)(members plan, bool adjoint, const char *call);
void X(classic_run_direct)(members plan, bool adjoint, const char *call);
const char *X(classic_check)(members plan);

/* The length of f_hat in a plan of any kind. It is N_total, but where that is nfsoft's degree. */
NFFT_INT X(unknowns_of)(const void *mv_plan);

#endif

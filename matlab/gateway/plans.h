/* Plans of every kind and both precisions behind one type, and the numbers that stand for them. */
#ifndef GATEWAY_PLANS_H
#define GATEWAY_PLANS_H

#include "arrays.h"

typedef struct {
  const char *kind;
  points x;
  bool single_points;   /* and not double, whatever the precision */
  const mxArray *about; /* the sizes, level, degree or frequencies */
  double tolerance;
  const double *options; /* pairs of an nfft_option and its value */
  size_t option_count;
  /* For a sum, whose targets are x. */
  points sources;
  const char *kernel;
  double c;
} request;

/* As solver_options, in either precision. */
typedef struct {
  solver_method method;
  const void *weights, *damping;
  double regularisation;
  NFFT_INT steps;
  bool has_start;
} inversion;

typedef struct any_plan {
  void *own;
  void *nodes; /* a copy, for a plan that reads them in place; or NULL */
  NFFT_INT N_total, M_total;
  element type;
  bool has_real_form; /* real input gives real output, though `type` is complex */
  nfft_status (*apply)(const void *own, bool adjoint, bool real, NFFT_INT howmany, const void *in,
                       void *out);
  /* May be NULL. */
  nfft_status (*solve)(const void *own, const inversion *how, NFFT_INT howmany, const void *f,
                       void *f_hat, solver_report *reports);
  void (*destroy)(void *own);
} any_plan;

/* Each may refuse before it has set `own`. After that it gives a status, and the caller destroys.
 */
nfft_status make_single_transform(any_plan *plan, const request *r);
nfft_status make_double_transform(any_plan *plan, const request *r);
nfft_status make_sum(any_plan *plan, const request *r);

/* A number that no earlier call gave, even before `clear all`. */
double new_number(void);

/* Makes room for one more plan, so that keep_plan cannot fail. */
void reserve_plan(void);
double keep_plan(any_plan plan);

/* Refuses a number that has no plan. */
any_plan find_plan(double number);

/* Accepts a number that has none. */
void free_plan(double number);
void free_all_plans(void);
size_t live_plans(void);

#endif

/* Running the library on a problem, and the checks that most tests share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_TRIAL_H
#define TESTS_SUPPORT_TRIAL_H

#include "guarded.h"
#include "harness.h"
#include "problem.h"

/* How to plan. An option that is left out is not set. */
struct settings {
  double tolerance;
  nfft_method method;
  nfft_simd simd;
  int threads;
  int width;
  double oversampling;
  double memory_limit;
  nfft_window window;
  nfft_window_source source;
  int density, terms;
  nfft_route route;
};

#define GRIDDING(wanted) ((struct settings){.tolerance = (wanted), .method = NFFT_METHOD_GRIDDING})
#define DIRECT(wanted) ((struct settings){.tolerance = (wanted), .method = NFFT_METHOD_DIRECT})
#define AUTOMATIC(wanted) ((struct settings){.tolerance = (wanted)})

#define EXPECT_STATUS(call, wanted) expect_status(__FILE__, __LINE__, #call, call, wanted)
#define REQUIRE_OK(call) (EXPECT_STATUS(call, NFFT_OK) ? (void)0 : stop_test())
bool expect_status(const char *file, int line, const char *call, nfft_status status,
                   nfft_status wanted);

/* Sets the options of the settings, but for the tolerance and the route. */
void set_options(plan_type *plan, struct settings settings);

/* A plan with its options but no nodes. Names the case. */
plan_type *plan_begin(const struct problem *problem, struct settings settings);

/* Sets the nodes, stops the test on an error, and gives the status. Names the case. */
nfft_status plan_finish(plan_type *plan, const struct problem *problem);

/* Both. A warning fails the test. */
plan_type *plan_make(const struct problem *problem, struct settings settings);

double option_of(const plan_type *plan, nfft_option option);

/* execute or execute_adjoint. */
nfft_status execute_in(enum direction direction, const plan_type *plan, NFFT_INT howmany,
                       const complex_real *input, complex_real *output);

/* The outputs of both directions, in guarded arrays. */
struct outputs {
  NFFT_INT length[DIRECTION_COUNT];
  complex_real *values[DIRECTION_COUNT];
};

struct outputs outputs_blank(const struct problem *problem);
struct outputs outputs_of(const plan_type *plan, const struct problem *problem);
struct outputs outputs_with(const struct problem *problem, struct settings settings);
void outputs_free(struct outputs *outputs);

/* Whether the plan runs, and gives exactly these outputs. Any thread may call it. */
bool plan_reproduces(const plan_type *plan, const struct problem *problem,
                     const struct outputs *expected);

/* The same, as a check. */
#define EXPECT_SAME_BITS(plan, problem, expected)                                                  \
  EXPECT(plan_reproduces(plan, problem, expected), "the results differ from " #expected)

/* Checks both directions against the bound and the plan's own bound. Gives the larger error. */
double check_plan(const plan_type *plan, struct problem *problem, double bound);

/* Plans, and checks that the tolerance is met without a warning. Gives the larger error. */
double check_problem(struct problem *problem, struct settings settings);
double check_shape(struct shape shape, struct settings settings);

/* Checks each shape by gridding, at a coarse and at a fine tolerance. */
void check_gridding(const struct shape *shapes, size_t count);

/* Plans for a tolerance that may be out of reach. Checks that the warning is given exactly when
 * the plan's bound is above the tolerance, and that this bound holds. */
struct effort {
  nfft_status status;
  double error;
};
struct effort check_best_effort(struct problem *problem, struct settings settings);

#endif

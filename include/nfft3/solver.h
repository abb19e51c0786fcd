/* From samples to coefficients. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * For a linear map A, such as a plan's forward transform, a solver finds the f_hat that minimises
 *
 *   sum over j of w[j] |y[j] - (A f_hat)[j]|^2  +  mu^2 sum over k of |f_hat[k]|^2 / w_hat[k].
 *
 * Where mu = 0 leaves a choice, it takes the least second sum, measured from the start value.
 *
 * Make an operator for A, make a solver of it, set what differs from the defaults, and execute.
 * Setters copy their arrays, and may be called in any order, also between two solves. A setter that
 * fails leaves the solver as it was. A solver takes one call at a time.
 */
#define NFFT3_OWN(name) NFFT3_IN(solver, name)

/* ---- Operators. */

/* An operator is a linear map from N_total coefficients to M_total values, with its adjoint. */
typedef struct NFFT3_OWN(operator) NFFT3_OWN(operator);

/* Makes the operator of a plan that has its nodes, with complex coefficients and values. The
 * operator and its solvers use the plan itself, so it must outlive them. They follow it to new
 * nodes of the same number, and otherwise give NFFT_ERROR_STATE. After an error *A is NULL. */
nfft_status NFFT3_NAME(as_operator)(NFFT3_OWN(operator) **A, const NFFT3_NAME(plan) *plan);

/* Makes the operator of nfft_execute_real, with complex coefficients and real values. It is like
 * nfft_as_operator in all else. */
nfft_status NFFT3_NAME(as_real_operator)(NFFT3_OWN(operator) **A, const NFFT3_NAME(plan) *plan);

/* Makes the operator of a cosine plan, as nfft_as_operator does. Both its arrays are real. */
nfft_status NFFT3_IN(nfct, as_operator)(NFFT3_OWN(operator) **A, const NFFT3_IN(nfct, plan) *plan);

/* Makes the operator of a sine plan, as nfft_as_operator does. Both its arrays are real. */
nfft_status NFFT3_IN(nfst, as_operator)(NFFT3_OWN(operator) **A, const NFFT3_IN(nfst, plan) *plan);

/* Makes the operator of an nnfft plan, as nfft_as_operator does. Both its arrays are complex. */
nfft_status NFFT3_IN(nnfft, as_operator)(NFFT3_OWN(operator) **A,
                                         const NFFT3_IN(nnfft, plan) *plan);

/* Makes the operator of an nsfft plan, as nfft_as_operator does. Both its arrays are complex. */
nfft_status NFFT3_IN(nsfft, as_operator)(NFFT3_OWN(operator) **A,
                                         const NFFT3_IN(nsfft, plan) *plan);

/* Makes the operator of an fpt plan that has its recurrence, as nfft_as_operator does. Both its
 * arrays are complex. */
nfft_status NFFT3_IN(fpt, as_operator)(NFFT3_OWN(operator) **A, const NFFT3_IN(fpt, plan) *plan);

/* Makes the operator of a plan on the sphere, as nfft_as_operator does. Both its arrays are
 * complex. */
nfft_status NFFT3_IN(nfsft, as_operator)(NFFT3_OWN(operator) **A,
                                         const NFFT3_IN(nfsft, plan) *plan);

/* Makes an operator on the sphere with real values, and real coefficients of the real orthonormal
 * harmonics. For n > 0, the harmonic (k, n) is 2^(1/2) times the real part of Y_k^n, and (k, -n) is
 * as much of its imaginary part. */
nfft_status NFFT3_IN(nfsft, as_real_operator)(NFFT3_OWN(operator) **A,
                                              const NFFT3_IN(nfsft, plan) *plan);

/* Makes the operator of a plan on the rotation group, as nfft_as_operator does. Both its arrays are
 * complex. */
nfft_status NFFT3_IN(nfsoft, as_operator)(NFFT3_OWN(operator) **A,
                                          const NFFT3_IN(nfsoft, plan) *plan);

/* A function of this type applies your own operator, or its adjoint, to one vector. It leaves `in`
 * as it is, and writes all of `out`. A negative status ends the solve, which returns it. A positive
 * one is passed on at the end. With either, set a message by nfft_set_last_error. */
typedef nfft_status NFFT3_OWN(complex_to_complex)(void *context, const NFFT3_COMPLEX *in,
                                                  NFFT3_COMPLEX *out);

/* This is a solver_complex_to_complex for two real arrays. */
typedef nfft_status NFFT3_OWN(real_to_real)(void *context, const NFFT3_REAL *in, NFFT3_REAL *out);

/* This is a solver_complex_to_complex whose output is real. */
typedef nfft_status NFFT3_OWN(complex_to_real)(void *context, const NFFT3_COMPLEX *in,
                                               NFFT3_REAL *out);

/* This is a solver_complex_to_complex whose input is real. */
typedef nfft_status NFFT3_OWN(real_to_complex)(void *context, const NFFT3_REAL *in,
                                               NFFT3_COMPLEX *out);

/* Makes an operator of your own two functions, for N_total >= 1 complex coefficients and
 * M_total >= 1 complex values. They are called with `context`, on the thread that called the
 * solver. After an error *A is NULL. */
nfft_status NFFT3_OWN(operator_create)(NFFT3_OWN(operator) **A, NFFT_INT N_total, NFFT_INT M_total,
                                       NFFT3_OWN(complex_to_complex) *apply,
                                       NFFT3_OWN(complex_to_complex) *apply_adjoint, void *context);

/* Makes an operator as solver_operator_create does, for real coefficients and real values. */
nfft_status NFFT3_OWN(operator_create_real)(NFFT3_OWN(operator) **A, NFFT_INT N_total,
                                            NFFT_INT M_total, NFFT3_OWN(real_to_real) *apply,
                                            NFFT3_OWN(real_to_real) *apply_adjoint, void *context);

/* Makes an operator as solver_operator_create does, for complex coefficients and real values. The
 * adjoint is that for the real part of the inner product. */
nfft_status NFFT3_OWN(operator_create_real_values)(NFFT3_OWN(operator) **A, NFFT_INT N_total,
                                                   NFFT_INT M_total,
                                                   NFFT3_OWN(complex_to_real) *apply,
                                                   NFFT3_OWN(real_to_complex) *apply_adjoint,
                                                   void *context);

/* Makes an operator as solver_operator_create does, for real coefficients and complex values. The
 * adjoint is that for the real part of the inner product. */
nfft_status NFFT3_OWN(operator_create_real_coefficients)(NFFT3_OWN(operator) **A, NFFT_INT N_total,
                                                         NFFT_INT M_total,
                                                         NFFT3_OWN(real_to_complex) *apply,
                                                         NFFT3_OWN(complex_to_real) *apply_adjoint,
                                                         void *context);

/* Sets one of the operator's options, for the solvers that are made of it afterwards. */
nfft_status NFFT3_OWN(operator_set_option)(NFFT3_OWN(operator) *A, solver_operator_option option,
                                           double value);

/* Reads one of the operator's options, among them its sizes and which of its arrays are real. */
nfft_status NFFT3_OWN(operator_get_option)(const NFFT3_OWN(operator) *A,
                                           solver_operator_option option, double *value);

/* Frees an operator, but not its plan. It accepts NULL. */
void NFFT3_OWN(operator_destroy)(NFFT3_OWN(operator) *A);

/* ---- Solvers. */

/* A solver holds an operator, its own settings, and the results of its last solve. */
typedef struct NFFT3_OWN(plan) NFFT3_OWN(plan);

/* Makes a solver for A, with the default settings. A may then be destroyed, while the plan or the
 * context behind it must stay. After an error *solver is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **solver, const NFFT3_OWN(operator) *A);

/* Sets an option, or with 0 restores its default. Options that contradict each other are refused
 * by the solve. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *solver, solver_option option, double value);

/* Reads an option as it was set, which is 0 for the default. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *solver, solver_option option,
                                  double *value);

/* Copies the M_total weights w of the samples. They are finite, not negative, and not all 0. NULL
 * restores the default, in which all are 1. */
nfft_status NFFT3_OWN(set_weights)(NFFT3_OWN(plan) *solver, const NFFT3_REAL *w);

/* Copies the N_total damping factors w_hat of the coefficients, which are not negative. INFINITY
 * leaves a coefficient unpenalised, and 0 holds it at its start value. NULL restores the default,
 * in which all are 1. */
nfft_status NFFT3_OWN(set_damping)(NFFT3_OWN(plan) *solver, const NFFT3_REAL *w_hat);

/* Sets the most vectors of a batch that iterate together, from 1 to 16. Each step is then one
 * batched transform of the plan, which is faster but takes memory for each vector. 0 restores the
 * default. That is 16, or 1 with a progress function, which then sees one vector after another.
 * Your own operator, and a sparse method, always take one vector at a time. */
nfft_status NFFT3_OWN(set_group_size)(NFFT3_OWN(plan) *solver, int size);

/* A function of this type watches a solve. It may read the results so far of the batch's vector at
 * hand with solver_get_result. If it returns anything but 0, the whole batch is cancelled. */
typedef int NFFT3_OWN(progress)(void *context, const NFFT3_OWN(plan) *solver, NFFT_INT vector);

/* Has `progress` called with `context` before the first step and after each. NULL ends that. */
nfft_status NFFT3_OWN(set_progress)(NFFT3_OWN(plan) *solver, NFFT3_OWN(progress) *progress,
                                    void *context);

/* Solves for howmany >= 0 vectors that follow one another: M_total complex samples each in y, and
 * N_total complex coefficients each in f_hat. Unless all are solved, it gives their best iterates
 * and NFFT_WARNING_CONVERGENCE. Bad input is refused before f_hat is touched, and so is an operator
 * that has a real array. If the operator itself fails, the vectors that had ended are already
 * written. If a vector overflows, the others are solved and written before the error. */
nfft_status NFFT3_OWN(execute)(NFFT3_OWN(plan) *solver, NFFT_INT howmany, const NFFT3_COMPLEX *y,
                               NFFT3_COMPLEX *f_hat);

/* Solves as solver_execute does, for an operator with real values and real coefficients. */
nfft_status NFFT3_OWN(execute_real)(NFFT3_OWN(plan) *solver, NFFT_INT howmany, const NFFT3_REAL *y,
                                    NFFT3_REAL *f_hat);

/* Solves as solver_execute does, for an operator with real values and complex coefficients, such as
 * that of nfft_as_real_operator. */
nfft_status NFFT3_OWN(execute_real_values)(NFFT3_OWN(plan) *solver, NFFT_INT howmany,
                                           const NFFT3_REAL *y, NFFT3_COMPLEX *f_hat);

/* Solves as solver_execute does, for an operator with complex values and real coefficients. */
nfft_status NFFT3_OWN(execute_real_coefficients)(NFFT3_OWN(plan) *solver, NFFT_INT howmany,
                                                 const NFFT3_COMPLEX *y, NFFT3_REAL *f_hat);

/* Reads a result for one vector, counted from 0, of the last batch that gave no error. It gives
 * NFFT_ERROR_STATE if there was none. */
nfft_status NFFT3_OWN(get_result)(const NFFT3_OWN(plan) *solver, NFFT_INT vector,
                                  solver_result result, double *value);

/* Frees a solver. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *solver);

/* clang-format off */
#include "solver_factors.h" /* damping factors, weights and spacing */
#include "solver_map.h"     /* a solve in one call, on structs */
/* clang-format on */

#define NFFT3_KIND(name) NFFT3_OWN(name##_complex)
#define NFFT3_ELEMENT NFFT3_COMPLEX
#define NFFT3_MV NFFT3_NAME(mv_plan_complex)
#include "steps.h"
#define NFFT3_KIND(name) NFFT3_OWN(name##_double)
#define NFFT3_ELEMENT NFFT3_REAL
#define NFFT3_MV NFFT3_NAME(mv_plan_double)
#include "steps.h" /* NOLINT(readability-duplicate-include) */

#undef NFFT3_OWN

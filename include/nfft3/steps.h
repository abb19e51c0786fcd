/* NFFT 3's solver, for complex or for real vectors: see solver.h. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These calls take one step at a time, and overwrite the plan's f and f_hat:
 *
 *   solver_init_advanced_complex(&s, (nfft_mv_plan_complex *)&plan, CGNR | PRECOMPUTE_WEIGHT);
 *   solver_before_loop_complex(&s);       once the nodes, s.y, s.w and s.f_hat_iter are set
 *   solver_loop_one_step_complex(&s);     again and again
 *   solver_finalize_complex(&s);
 *
 * Names that end in _complex are for complex vectors, and those in _double for real ones, in each
 * precision. */

/* This is the state of an iteration, whose arrays the caller fills and reads. */
typedef struct {
  NFFT3_MV *mv;
  unsigned flags;
  NFFT3_REAL *w, *w_hat;     /* with PRECOMPUTE_WEIGHT and PRECOMPUTE_DAMP; at first all 1 */
  NFFT3_ELEMENT *y;          /* the samples */
  NFFT3_ELEMENT *f_hat_iter; /* the iterate; at first 0 */
  NFFT3_ELEMENT *r_iter;     /* y - A f_hat */
  NFFT3_ELEMENT *z_hat_iter; /* A' w r */
  NFFT3_ELEMENT *p_hat_iter; /* the next step goes along w_hat p */
  NFFT3_ELEMENT *v_iter;     /* A w_hat p, of the last step */
  NFFT3_REAL alpha_iter;     /* the step's length, which for LANDWEBER is the caller's to set */
  NFFT3_REAL beta_iter;      /* the share of the last direction in the next */
  /* Squared norms, with the weights of their side; `old` is before the last step. */
  NFFT3_REAL dot_r_iter, dot_r_iter_old, dot_z_hat_iter, dot_z_hat_iter_old;
  NFFT3_REAL dot_p_hat_iter, dot_v_iter;
  long double internal[3];
} NFFT3_KIND(plan);

/* Prepares conjugate gradients without weights or damping: it is init_advanced with CGNR. */
void NFFT3_KIND(init)(NFFT3_KIND(plan) *solver, NFFT3_MV *mv);

/* Allocates the solver's arrays for the plan mv, which needs its sizes but not yet its nodes. The
 * flags name one method, and may add PRECOMPUTE_WEIGHT and PRECOMPUTE_DAMP. */
void NFFT3_KIND(init_advanced)(NFFT3_KIND(plan) *solver, NFFT3_MV *mv, unsigned flags);

/* Computes the residual and the first direction from y and f_hat_iter. Call it again after a change
 * to those, to the weights or to the nodes. */
void NFFT3_KIND(before_loop)(NFFT3_KIND(plan) *solver);

/* Takes one step, which updates f_hat_iter, the residual and the norms. Past convergence, the
 * iterate stays at the solution. */
void NFFT3_KIND(loop_one_step)(NFFT3_KIND(plan) *solver);

/* Frees the solver's arrays, but not its plan. */
void NFFT3_KIND(finalize)(NFFT3_KIND(plan) *solver);

#undef NFFT3_KIND
#undef NFFT3_ELEMENT
#undef NFFT3_MV

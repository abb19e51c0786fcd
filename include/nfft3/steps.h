/* NFFT 3's solver, for complex or for real vectors: see solver.h. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_KIND(plan) stands for solver_plan_complex and solver_plan_double, in each precision. */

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

void NFFT3_KIND(init)(NFFT3_KIND(plan) *solver, NFFT3_MV *mv); /* with CGNR */
void NFFT3_KIND(init_advanced)(NFFT3_KIND(plan) *solver, NFFT3_MV *mv, unsigned flags);
void NFFT3_KIND(before_loop)(NFFT3_KIND(plan) *solver);
void NFFT3_KIND(loop_one_step)(NFFT3_KIND(plan) *solver);
void NFFT3_KIND(finalize)(NFFT3_KIND(plan) *solver);

#undef NFFT3_KIND
#undef NFFT3_ELEMENT
#undef NFFT3_MV

/* A problem for one of the NFFT's relatives, and its sums as they stand.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_TASK_H
#define TESTS_SUPPORT_TASK_H

#include "problem.h"
#include "recurrences.h"

enum family {
  REAL_VALUES, /* the NFFT's execute_real */
  COSINES,
  SINES,
  SCATTERED, /* nnfft */
  CROSS,
  COMPLEX_VALUES, /* the NFFT itself */
  FIELD,          /* mri_inh */
  POLYNOMIALS,    /* fpt of degree J; the next three have that degree too */
  SPHERE,
  ROTATIONS,
  REAL_SPHERE /* nfsft's execute_real */
};

enum input {
  NOISE,
  ONES,
  HIGHEST_MODE /* its coefficient alone, and for the adjoint its values */
};

/* The shape's N gives the dimension of all; for nnfft also the extent of v, with x in its period.
 */
struct outline {
  enum family family;
  struct shape shape;
  int J;
  NFFT_INT L;
  enum layout v_layout;
  double v_centre, x_centre; /* for mri_inh, of the field and of the times */
  double cycles;             /* the field's extent, for times that span 1 */
  enum recurrence recurrence;
  int slope; /* if not 0, the forward transform gives the derivative by coordinate slope - 1 */
  enum input input;
};

/* Real arrays are held as complex ones here, whose imaginary parts are 0. */
struct task {
  struct outline outline; /* with the defaults filled in */
  int d;
  NFFT_INT length[DIRECTION_COUNT]; /* of the inputs: N_total and M */
  real *x, *v;                      /* may be changed until the first truth is asked for */
  double *double_x, *double_v; /* if not NULL, in their places; but harmonics are summed at x */
  NFFT_INT *k;                 /* the frequencies, unless they are v */
  real *time, *field;
  wide *matrix; /* of fpt, whose alpha, beta and gamma follow one another in x */
  complex_real *input[DIRECTION_COUNT];
  struct sample truth[DIRECTION_COUNT];
};

/* With random nodes and inputs. The cross's frequencies are the library's. */
struct task task_make(struct outline outline);
void task_free(struct task *task);

bool is_mirrored(const struct task *task);
bool input_is_real(const struct task *task, enum direction direction);

/* As sample_error(), but cosines, sines and harmonics are held to their own typical size. */
double task_error(struct task *task, enum direction direction, const complex_real *output);

/* Takes the truth on so many outputs, for the errors that follow. */
void task_sample(struct task *task, enum direction direction, NFFT_INT count);

/* The forward matrix at coefficient l and node j. */
wide_complex task_entry(const struct task *task, NFFT_INT l, NFFT_INT j);

#endif

/* What the solver's three precisions share: see solver.h. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* These are the options of solver_operator_set_option and solver_operator_get_option. */
typedef enum {
  /* The relative error of the operator's two functions. It is at first the plan's, or for your own
   * functions 0, which means rounding alone. */
  SOLVER_OPERATOR_TOLERANCE = 0,
  /* The most threads for the solver's own loops, up to 1024. It is at first the plan's, or for your
   * own functions 0, which means nfft_get_num_threads(). */
  SOLVER_OPERATOR_THREADS = 1,
  SOLVER_OPERATOR_N_TOTAL = 2,           /* read only: the number of coefficients */
  SOLVER_OPERATOR_M_TOTAL = 3,           /* read only: the number of values */
  SOLVER_OPERATOR_REAL_COEFFICIENTS = 4, /* read only: 1 if they are real, and 0 if complex */
  SOLVER_OPERATOR_REAL_VALUES = 5        /* read only: the same for the values */
} solver_operator_option;

/* These are the options of solver_set_option and solver_get_option. Each is at first 0. */
typedef enum {
  /* A solver_method. */
  SOLVER_OPTION_METHOD = 0,
  /* The factor mu of the penalty, which is finite and not negative. */
  SOLVER_OPTION_REGULARISATION = 1,
  /* The tolerance of the rules in solver_stop, below 1. By default it is the operator's. */
  SOLVER_OPTION_TOLERANCE = 2,
  /* The most steps for each vector. By default it is 1000, or the sparsity if that is more. */
  SOLVER_OPTION_MAX_STEPS = 3,
  /* For the sparse methods, which need it: the most coefficients that are not 0. */
  SOLVER_OPTION_SPARSITY = 4,
  /* With 1, f_hat holds a start value. With 0, a solve starts from 0. */
  SOLVER_OPTION_HAS_START = 5
} solver_option;

/* These are the results that solver_get_result reads. */
typedef enum {
  SOLVER_RESULT_METHOD = 0, /* the solver_method that ran */
  SOLVER_RESULT_STOP = 1,   /* a solver_stop */
  SOLVER_RESULT_STEPS = 2,
  /* |y - A f_hat| / |y|, with the weights. While the solve runs, it is an estimate. */
  SOLVER_RESULT_RESIDUAL = 3
} solver_result;

/* These are the values of SOLVER_OPTION_METHOD. */
typedef enum {
  SOLVER_AUTO = 0, /* SOLVER_TOEPLITZ where that is faster, and otherwise SOLVER_CGNR */
  SOLVER_LANDWEBER = 1,
  SOLVER_STEEPEST_DESCENT = 2,
  SOLVER_CGNR = 3,
  SOLVER_CGNE = 4,        /* for samples that can be met exactly; no regularisation */
  SOLVER_TOEPLITZ = 5,    /* CGNR whose steps are FFTs alone; for a complex NFFT */
  SOLVER_PURSUIT = 6,     /* orthogonal matching pursuit: one more coefficient in each step */
  SOLVER_THRESHOLDING = 7 /* least squares on the largest entries of A' w y */
} solver_method;

/* This tells why a solve ended. Norms are weighted, and include the regularisation. */
typedef enum {
  SOLVER_RUNNING = 0,
  SOLVER_SAMPLES_MET = 1, /* |r| <= tolerance |y|, where r = y - A f_hat */
  SOLVER_MINIMUM = 2,     /* |A' r| <= tolerance |A| |r|: the samples cannot be met better */
  SOLVER_SPARSITY = 3,    /* a sparse method has all the coefficients that it may take */
  /* These three come with a warning. */
  SOLVER_STEP_LIMIT = 4,
  SOLVER_STALLED = 5, /* rounding, or for CGNE samples that contradict each other */
  SOLVER_CANCELLED = 6
} solver_stop;

/* These are the results of solver_solve for one vector. */
typedef struct {
  solver_method method; /* that ran */
  solver_stop stop;
  NFFT_INT vector; /* of the batch */
  NFFT_INT steps;
  double residual; /* |y - A f_hat| / |y|, with the weights; while running, an estimate */
} solver_report;

/* These kernels give damping factors. They are those of Kunis, Nonequispaced FFT: Generalisation
 * and Inversion, section 2.1.2. */
typedef enum {
  SOLVER_DIRICHLET = 0,
  SOLVER_FEJER = 1,
  SOLVER_B_SPLINE = 2, /* of order beta */
  SOLVER_JACKSON = 3,  /* of an even order beta */
  SOLVER_SOBOLEV = 4   /* (1/4 - z^2)^beta / (gamma + |z|^(2 alpha)), at z = k/N */
} solver_kernel_kind;

/* This is a kernel with its parameters. */
typedef struct {
  solver_kernel_kind kind;
  int beta; /* from 1 to 32 */
  double alpha, gamma;
} solver_kernel;

/* This is the space in which nodes lie, for their weights and spacing. */
typedef enum {
  SOLVER_TORUS = 0,
  SOLVER_BOX = 1,  /* cells are clipped to [-1/2, 1/2]^d, which must hold the nodes */
  SOLVER_HULL = 2, /* cells are clipped to the nodes' convex hull */
  SOLVER_SPHERE = 3
} solver_domain;

/* The flags of NFFT 3's solver: one method, and the arrays that it has. */
#define LANDWEBER (1U << 0)
#define STEEPEST_DESCENT (1U << 1)
#define CGNR (1U << 2)
#define CGNE (1U << 3)
#define NORMS_FOR_LANDWEBER (1U << 4) /* they are computed anyway */
#define PRECOMPUTE_WEIGHT (1U << 5)
#define PRECOMPUTE_DAMP (1U << 6)

/* What the solver's three precisions share: see solver.h. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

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

/* Why a solve ended. Norms are weighted, and include the regularisation. */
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

typedef struct {
  solver_method method; /* that ran */
  solver_stop stop;
  NFFT_INT vector; /* of the batch */
  NFFT_INT steps;
  double residual; /* |y - A f_hat| / |y|, with the weights; while running, an estimate */
} solver_report;

/* The kernels of Kunis, Nonequispaced FFT: Generalisation and Inversion, section 2.1.2. */
typedef enum {
  SOLVER_DIRICHLET = 0,
  SOLVER_FEJER = 1,
  SOLVER_B_SPLINE = 2, /* of order beta */
  SOLVER_JACKSON = 3,  /* of an even order beta */
  SOLVER_SOBOLEV = 4   /* (1/4 - z^2)^beta / (gamma + |z|^(2 alpha)), at z = k/N */
} solver_kernel_kind;

typedef struct {
  solver_kernel_kind kind;
  int beta; /* from 1 to 32 */
  double alpha, gamma;
} solver_kernel;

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

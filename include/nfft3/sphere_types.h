/* Options and flags of fpt, nfsft and nfsoft. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* NFFT_OPTION_ROUTE says by these how nfsft turns its coefficients into those of an NFFT. */
typedef enum {
  NFFT_ROUTE_AUTO = 0,  /* the faster */
  NFFT_ROUTE_RINGS = 1, /* Legendre recurrences on about N rings */
  NFFT_ROUTE_FPT = 2    /* a fast polynomial transform for each order */
} nfft_route;

/* A rule of nfsft_quadrature has rings of 2N + 2 nodes, and integrates every degree up to 2N. */
typedef enum {
  NFSFT_GAUSS_LEGENDRE = 0, /* N + 1 rings */
  NFSFT_CLENSHAW_CURTIS = 1 /* 2N + 1 evenly spaced rings, from pole to pole */
} nfsft_rule;

/* These are the flags of fpt_init. Only the first two change anything. */
#define FPT_NO_STABILIZATION (1U << 0)
#define FPT_NO_FAST_ALGORITHM (1U << 2) /* makes no tables: every transform is direct */
#define FPT_NO_DIRECT_ALGORITHM (1U << 3)
#define FPT_PERSISTENT_DATA (1U << 4)
#define FPT_AL_SYMMETRY (1U << 6)
#define FPT_NO_INIT_FPT_DATA (1U << 7)
/* With this flag of fpt_trafo and its kin, y holds the values at cos(pi (j + 1/2) / (k_end + 1)),
 * for j <= k_end. */
#define FPT_FUNCTION_VALUES (1U << 5)

/* The flags from here on are for the classic plans of nfsft and nfsoft. Without these two, the
 * functions lack the factor (2k + 1)^(1/2) and its constant. */
#define NFSFT_NORMALIZED (1U << 0)
#define NFSOFT_NORMALIZED (1U << 0)
/* Without this flag, the functions lack the sign s of nfsoft.h. */
#define NFSOFT_REPRESENT (1U << 4)
/* These make a plan as accurate as rounding allows. */
#define NFSFT_USE_NDFT (1U << 1)
#define NFSOFT_USE_NDFT (1U << 1)
/* With this flag the nodes are (i, j) / (2N + 2), for -N-1 <= i <= N and, faster, 0 <= j <= N + 1.
 * The plan sets M, does not read x, and is as accurate as rounding allows. */
#define NFSFT_EQUISPACED (1U << 17)
/* A plan allocates, and later frees, the arrays that these name. */
#define NFSFT_MALLOC_X (1U << 3)
#define NFSFT_MALLOC_F_HAT (1U << 5)
#define NFSFT_MALLOC_F (1U << 6)
#define NFSOFT_MALLOC_X (1U << 3)
#define NFSOFT_MALLOC_F_HAT (1U << 5)
#define NFSOFT_MALLOC_F (1U << 6)
/* These ask for, or permit, what a plan does or improves on anyway. */
#define NFSFT_USE_DPT (1U << 2)
#define NFSFT_PRESERVE_F_HAT (1U << 7)
#define NFSFT_PRESERVE_X (1U << 8)
#define NFSFT_PRESERVE_F (1U << 9)
#define NFSFT_DESTROY_F_HAT (1U << 10)
#define NFSFT_DESTROY_X (1U << 11)
#define NFSFT_DESTROY_F (1U << 12)
#define NFSFT_NO_DIRECT_ALGORITHM (1U << 13)
#define NFSFT_NO_FAST_ALGORITHM (1U << 14)
#define NFSFT_ZERO_F_HAT (1U << 16)
#define NFSOFT_USE_DPT (1U << 2)
#define NFSOFT_PRESERVE_F_HAT (1U << 7)
#define NFSOFT_PRESERVE_X (1U << 8)
#define NFSOFT_PRESERVE_F (1U << 9)
#define NFSOFT_DESTROY_F_HAT (1U << 10)
#define NFSOFT_DESTROY_X (1U << 11)
#define NFSOFT_DESTROY_F (1U << 12)
#define NFSOFT_NO_STABILIZATION (1U << 13)
#define NFSOFT_CHOOSE_DPT (1U << 14)
#define NFSOFT_SOFT (1U << 15)
#define NFSOFT_ZERO_F_HAT (1U << 16)

/* These give the place of degree k and order n in the f_hat of a plan from nfsft_init, and the
 * length of that array. In an int they end at N = 23169, and so do such plans. */
#define NFSFT_INDEX(k, n, plan) (((plan)->N + 1 - (n)) * 2 * ((plan)->N + 1) + (plan)->N + 1 + (k))
#define NFSFT_F_HAT_SIZE(N) (4 * ((N) + 1) * ((N) + 1))

/* The first gives the length of nfsoft's f_hat for the degree B. The second is no index into that
 * array, but into a cube of 2B + 2. */
#define NFSOFT_F_HAT_SIZE(B) (((B) + 1) * ((B) + 1) * ((B) + 1) + (B) * ((B) + 1) * ((B) + 2) / 3)
#define NFSOFT_INDEX(m, n, l, B)                                                                   \
  ((((m) + (B) + 1) * 2 * ((B) + 1) + (n) + (B) + 1) * 2 * ((B) + 1) + (l) + (B) + 1)

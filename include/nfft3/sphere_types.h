/* What the three precisions of fpt, nfsft and nfsoft share. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* How nfsft turns its coefficients into those of an NFFT. */
typedef enum {
  NFFT_ROUTE_AUTO = 0,  /* the faster */
  NFFT_ROUTE_RINGS = 1, /* Legendre recurrences on about N rings */
  NFFT_ROUTE_FPT = 2    /* a fast polynomial transform for each order */
} nfft_route;

/* Rings of 2N + 2 nodes each, whose weights integrate every degree up to 2N. */
typedef enum {
  NFSFT_GAUSS_LEGENDRE = 0, /* N + 1 rings */
  NFSFT_CLENSHAW_CURTIS = 1 /* 2N + 1 evenly spaced rings, from pole to pole */
} nfsft_rule;

/* The flags of NFFT 3's fpt_init. Only the first two change anything. */
#define FPT_NO_STABILIZATION (1U << 0)
#define FPT_NO_FAST_ALGORITHM (1U << 2) /* makes no tables: every transform is direct */
#define FPT_NO_DIRECT_ALGORITHM (1U << 3)
#define FPT_PERSISTENT_DATA (1U << 4)
#define FPT_AL_SYMMETRY (1U << 6)
#define FPT_NO_INIT_FPT_DATA (1U << 7)
/* For a transform: y holds the values at cos(pi (j + 1/2) / (k_end + 1)), for j <= k_end. */
#define FPT_FUNCTION_VALUES (1U << 5)

/* The flags of NFFT 3's nfsft and nfsoft. Without NORMALIZED, the factor (2k + 1)^(1/2) and its
 * constant are left out. */
#define NFSFT_NORMALIZED (1U << 0)
#define NFSOFT_NORMALIZED (1U << 0)
#define NFSOFT_REPRESENT (1U << 4) /* the sign in nfsoft.h */
#define NFSFT_USE_NDFT (1U << 1)   /* as accurate as rounding allows */
#define NFSOFT_USE_NDFT (1U << 1)
/* So is this, at the nodes x = (i, j) / (2N + 2) for -N-1 <= i <= N and, faster, 0 <= j <= N + 1.
 * It sets M, and does not read x. */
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

/* The coefficient of degree k and order n in a plan from nfsft_init, and the length of its f_hat.
 * In an int these end at N = 23169, and so do such plans.
 */
#define NFSFT_INDEX(k, n, plan) (((plan)->N + 1 - (n)) * 2 * ((plan)->N + 1) + (plan)->N + 1 + (k))
#define NFSFT_F_HAT_SIZE(N) (4 * ((N) + 1) * ((N) + 1))

/* The length of nfsoft's f_hat. NFSOFT_INDEX is no index into it, but into a cube of 2B + 2. */
#define NFSOFT_F_HAT_SIZE(B) (((B) + 1) * ((B) + 1) * ((B) + 1) + (B) * ((B) + 1) * ((B) + 2) / 3)
#define NFSOFT_INDEX(m, n, l, B)                                                                   \
  ((((m) + (B) + 1) * 2 * ((B) + 1) + (n) + (B) + 1) * 2 * ((B) + 1) + (l) + (B) + 1)

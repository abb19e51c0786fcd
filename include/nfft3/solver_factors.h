/* Damping factors, weights and spacing. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Damping factors favour smooth solutions, and weights make up for the nodes' density. Nodes on the
 * torus have period 1. On the sphere d is 2, and a node is (theta, phi) in radians.
 */

/* Writes a kernel's damping factors for an NFFT of these sizes and this order. They are positive
 * and add up to 1. */
nfft_status NFFT3_OWN(damping)(solver_kernel kernel, int d, const NFFT_INT *N, nfft_order order,
                               NFFT3_REAL *w_hat);

/* Writes a kernel's damping factors for an nsfft of dimension d and level J. They are positive and
 * add up to 1. */
nfft_status NFFT3_OWN(cross_damping)(solver_kernel kernel, int d, int J, NFFT3_REAL *w_hat);

/* Writes damping factors for a checked nfsft of degree N, in the order of its coefficients. They
 * depend on the degree alone. They are the Legendre coefficients of the kernel of 2N + 1
 * frequencies, taken as a function of the distance along the sphere. */
nfft_status NFFT3_OWN(sphere_damping)(solver_kernel kernel, NFFT_INT N, NFFT3_REAL *w_hat);

/* Writes damping factors by degree as solver_sphere_damping does, but for a checked nfsoft of
 * degree N, in the order of its coefficients. */
nfft_status NFFT3_OWN(rotation_damping)(solver_kernel kernel, NFFT_INT N, NFFT3_REAL *w_hat);

/* Writes the volume of each node's Voronoi cell, for d = 1, 2 or 3 and M < 2^28. Nodes that are
 * equal share their cell; for d > 1, so may those within 1e-6 of the domain's extent. */
nfft_status NFFT3_OWN(voronoi_weights)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                       NFFT3_REAL *w);

/* Writes weights that are found by counting. The torus is cut into n[0] x ... x n[d-1] boxes, one
 * about the origin, and the nodes in each share its volume. */
nfft_status NFFT3_OWN(box_weights)(int d, const NFFT_INT *n, NFFT_INT M, const NFFT3_REAL *x,
                                   NFFT3_REAL *w);

/* Writes the weights of Pipe and Menon's iteration on the torus, for an NFFT of these sizes. It
 * takes 20 steps if `steps` is 0. Where the nodes lie closer than 1/N, the weights come near the
 * cells' volumes. */
nfft_status NFFT3_OWN(pipe_menon_weights)(int d, const NFFT_INT *N, int steps, NFFT_INT M,
                                          const NFFT3_REAL *x, NFFT3_REAL *w);

/* Finds twice the greatest distance from a point to the nearest node. Distances are measured on the
 * torus in the maximum norm, for d <= 8, or along the sphere. */
nfft_status NFFT3_OWN(mesh_norm)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                 double *delta);

/* Finds the least distance between two nodes, measured as for solver_mesh_norm. */
nfft_status NFFT3_OWN(separation)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                  double *q);

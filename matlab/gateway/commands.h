/* What the gateway does. Each comment gives the call as MATLAB makes it, after the command's name.
 * The gateway has counted the inputs, and there is room for every output. */
#ifndef GATEWAY_COMMANDS_H
#define GATEWAY_COMMANDS_H

#include "arrays.h"

typedef void command(mxArray **out, const mxArray *const *in);

/* [number, N_total, M_total, is_complex, warning] = plan(kind, x, about, tolerance, options,
 * kernel, c). The class of x is the plan's precision. */
command plan_command;
/* The same for a transform in single precision at double points. */
command single_plan_command;
/* out = apply(number, adjoint, in), with a vector in each column */
command apply_command;
/* [f_hat, steps, residuals] = solve(number, f, method, weights, damping, mu, steps, start) */
command solve_command;

/* values = regularised(kernel, c, r, p, eps_I, eps_B): as regkern */
command regularised_command;

/* k = frequencies(d, J): a column for each on the hyperbolic cross */
command frequencies_command;
/* [x, w] = quadrature(rule, N): a column (theta, phi) for each node */
command quadrature_command;
/* w = weights(x, method, domain, N), where the method is 0 for Voronoi, 1 for boxes, 2 for Pipe */
command weights_command;
/* [power, first, step, best] = periodogram(t, y, errors, min_period, max_period, tolerance) */
command periodogram_command;
/* [grid, low, high, figures] = fit(x, y, N, smoothing, hold_out, tolerance) */
command fit_command;

#endif

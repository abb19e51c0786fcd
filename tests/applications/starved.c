/* Each allocation of each module fails in turn. The call gives a status and leaks nothing, and then
 * succeeds on the same plan, with the result of a run that lacked nothing.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <nfft3_applications.h>
#include <string.h>

enum {
  M = 40,
  ROOM = 1 << 13
};

static const double tolerance = 1e-5;
static const NFFT_INT N[] = {6, 5, 4};
static double in[ROOM], out[ROOM], *const x = in + ROOM / 2;
#define IN ((fftw_complex *)in)
#define OUT(part) ((fftw_complex *)out + ROOM / 8 * (part))

static long refused; /* before the call in hand */

/* A call may also do without the memory. */
static bool must_repeat(nfft_status status, const char *call)
{
  if (status >= 0)
    return false;
  REQUIRE(status == NFFT_ERROR_MEMORY && allocator_counts().refused > refused &&
              message_has("memory"),
          "%s gave %d: %s", call, status, nfft_last_error());
  return true;
}

#define TRY(call)                                                                                  \
  do                                                                                               \
    replace_last_error(), refused = allocator_counts().refused;                                    \
  while (must_repeat(call, #call))

/* A plan's life, by gridding. */
#define BEGIN(module, ...)                                                                         \
  module##_plan *plan = NULL;                                                                      \
  TRY(module##_create(&plan, __VA_ARGS__));                                                        \
  TRY(module##_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING))
#define END(module)                                                                                \
  TRY(module##_execute(plan, 2, (void *)in, (void *)out));                                         \
  module##_destroy(plan)
#define LIFE(module, nodes, ...)                                                                   \
  BEGIN(module, __VA_ARGS__);                                                                      \
  TRY(module##_set_nodes nodes);                                                                   \
  END(module)

static void starve(void (*scenario)(void))
{
  static double wanted[ROOM];
  random_fill(IN, ROOM / 2, 1);
  for (int i = ROOM / 2; i < ROOM; i++) /* these also serve as angles on the sphere */
    in[i] += 0.5;
  memset(out, 0, sizeof out);
  allocator_watch();
  scenario();
  memcpy(wanted, out, sizeof out);
  const long requests = allocator_counts().requests;
  EXPECT(requests > 0, "there is nothing to refuse");
  for (long granted = 0; granted < requests; granted++) {
    set_case("allocation %ld of %ld", granted, requests);
    memset(out, 0, sizeof out);
    allocator_refuse_one(granted);
    scenario();
    allocator_grant(-1);
    REQUIRE(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
    double error = 0, norm = 0;
    for (int i = 0; i < ROOM; i++)
      error += pow(out[i] - wanted[i], 2), norm += pow(wanted[i], 2);
    REQUIRE(sqrt(error / norm) <= 10 * tolerance, "the result is off by %g", sqrt(error / norm));
  }
}

#define SCENARIO(name)                                                                             \
  static void scenario_##name(void);                                                               \
  TEST(name)                                                                                       \
  {                                                                                                \
    starve(scenario_##name);                                                                       \
  }                                                                                                \
  static void scenario_##name(void)

SCENARIO(the_nfft_with_real_values_and_gradients)
{
  BEGIN(nfft, 3, N, tolerance);
  TRY(nfft_set_option(plan, NFFT_OPTION_GRADIENT, 1));
  TRY(nfft_set_nodes(plan, M, in));
  TRY(nfft_set_nodes(plan, M, x));
  TRY(nfft_execute_adjoint_real(plan, 1, in, OUT(1)));
  TRY(nfft_execute_gradient(plan, 1, IN, OUT(2), OUT(3)));
  END(nfft);
}

SCENARIO(a_taylor_expansion)
{
  BEGIN(nfft, 2, N, tolerance);
  TRY(nfft_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_TAYLOR));
  TRY(nfft_set_nodes(plan, M, x));
  END(nfft);
}

SCENARIO(cosines)
{
  LIFE(nfct, (plan, M, x), 2, N, tolerance);
}
SCENARIO(sines)
{
  LIFE(nfst, (plan, M, x), 1, N, tolerance);
}
SCENARIO(scattered_frequencies)
{
  LIFE(nnfft, (plan, M, in, M, x), 2, tolerance);
}
SCENARIO(the_cross)
{
  LIFE(nsfft, (plan, M, x), 2, 3, tolerance);
}
SCENARIO(rotations)
{
  LIFE(nfsoft, (plan, M, x), 2, tolerance);
}
SCENARIO(an_inhomogeneous_field)
{
  LIFE(mri_inh, (plan, M, x, in, in + M), 2, N, tolerance);
}
SCENARIO(gauss_sums)
{
  LIFE(fastgauss, (plan, M, in, M, x), 1, 30, 10, tolerance);
}
SCENARIO(zonal_sums)
{
  LIFE(fastsumS2, (plan, M, x + 2 * M, M, x), "poisson", 0.2, 0, tolerance);
}
SCENARIO(radial_sums)
{
  LIFE(fastsum, (plan, 2 * M, in, 2 * M, x), 1, "logarithm", 0, tolerance);
}

SCENARIO(the_sphere_by_both_routes)
{
  for (int route = NFFT_ROUTE_RINGS; route <= NFFT_ROUTE_FPT; route++) {
    BEGIN(nfsft, 3, tolerance);
    TRY(nfsft_set_option(plan, NFFT_OPTION_ROUTE, route));
    TRY(nfsft_set_nodes(plan, M, x));
    TRY(nfsft_execute_real(plan, 1, IN, (double *)OUT(route)));
    END(nfsft);
  }
}

SCENARIO(polynomials)
{
  double twos[M], zeros[M] = {0}, minus_ones[M];
  for (int k = 0; k < M; k++)
    twos[k] = 2, minus_ones[k] = -1;
  BEGIN(fpt, M, tolerance);
  TRY(fpt_set_recurrence(plan, twos, zeros, minus_ones));
  END(fpt);
}

SCENARIO(the_solver)
{
  BEGIN(nfft, 1, N, 1e-10);
  TRY(nfft_set_nodes(plan, M, x));
  const solver_options ways[] = {{SOLVER_TOEPLITZ, .regularisation = 1},
                                 {SOLVER_CGNR, .damping = (double[]){1, INFINITY, 1, 1, 1, 1}},
                                 {SOLVER_PURSUIT, .sparsity = 2}};
  for (int i = 0; i < 3; i++)
    TRY(solver_solve(nfft_as_map(plan), ways + i, 1, in, OUT(i), NULL));
  nfft_destroy(plan);
}

SCENARIO(weights_and_damping_factors)
{
  const solver_kernel kernel = {SOLVER_B_SPLINE, 3};
  for (int d = 1; d <= 3; d++)
    TRY(solver_voronoi_weights(SOLVER_TORUS, d, 8, x, out + M * d));
  TRY(solver_voronoi_weights(SOLVER_HULL, 2, M, x, out));
  TRY(solver_voronoi_weights(SOLVER_SPHERE, 2, M, x, out + 4 * M));
  TRY(solver_box_weights(2, N, M, x, out + 5 * M));
  TRY(solver_pipe_menon_weights(2, N, 2, M, x, out + 6 * M));
  for (int sphere = 0; sphere < 2; sphere++) {
    TRY(solver_mesh_norm(sphere ? SOLVER_SPHERE : SOLVER_TORUS, 2, M, x, out + 7 * M + sphere));
    TRY(solver_separation(sphere ? SOLVER_SPHERE : SOLVER_TORUS, 2, M, x, out + 8 * M + sphere));
  }
  TRY(solver_damping(kernel, 2, N, NFFT_ORDER_FFT, out + 9 * M));
  TRY(solver_sphere_damping(kernel, 3, out + 10 * M));
  TRY(solver_rotation_damping(kernel, 2, out + 11 * M));
  TRY(solver_cross_damping(kernel, 2, 2, out + 12 * M));
}

SCENARIO(fits)
{
  const nfft_fit_options options = {.smoothing = 2, .hold_out = 0.2, .tolerance = 1e-8};
  nfft_fit *fit = NULL;
  TRY(nfft_fit_create(&fit, 2, N, M, x, in, &options, NULL));
  TRY(nfft_fit_evaluate(fit, M, x, out));
  TRY(nfft_fit_evaluate_grid(fit, N, out + M));
  nfft_fit_destroy(fit);
  TRY(nfft_sphere_fit(2, M, x, in, &options, out + 2 * M, NULL));
}

SCENARIO(a_periodogram)
{
  const nfft_series series = {M, x, in, NULL};
  nfft_frequencies grid;
  nfft_sinusoid best;
  TRY(nfft_periodogram_grid(series, 0.1, 1, &grid));
  TRY(nfft_periodogram(series, grid, 0, out));
  TRY(nfft_periodogram_peak(series, grid, out, &best));
  out[ROOM - 1] = best.period;
}

SCENARIO(mri)
{
  const nfft_mri_scan scan = {2, {6, 5}, M, in, .coils = 2};
  TRY(nfft_mri_simulate(&scan, 0, IN, OUT(0)));
  TRY(nfft_mri_weights(&scan, (double *)OUT(1)));
  TRY(nfft_mri_reconstruct(
      &scan, &(nfft_mri_options){.steps = 2, .smoothing = 2, .tolerance = 1e-8}, IN, OUT(2), NULL));
}

SCENARIO(polar_grids_and_ridgelets)
{
  nfft_polar_plan *polar = NULL;
  nfft_ridgelet_plan *ridgelets = NULL;
  TRY(nfft_polar_create(&polar, NFFT_LINOGRAM, 4, 12, 6, 0));
  TRY(nfft_polar_invert(polar, 0, 1, IN, OUT(0)));
  TRY(nfft_ridgelet_create(&ridgelets, 4, 2, 0));
  TRY(nfft_ridgelet(ridgelets, in, (double *)OUT(1)));
  TRY(nfft_ridgelet_invert(ridgelets, (double *)OUT(1), (double *)OUT(3)));
  nfft_polar_destroy(polar), nfft_ridgelet_destroy(ridgelets);
}

SCENARIO(tomography)
{
  nfft_radon_geometry geometry = {6, 6, 1, 8, 8, .centre = 4, .tolerance = 1e-8};
  double white[8] = {9, 9, 9, 9, 9, 9, 9, 9}, *counts = (double *)OUT(2);
  TRY(nfft_radon(&geometry, in, out));
  TRY(nfft_radon_invert(&geometry, &(nfft_radon_options){.steps = 2}, out, (double *)OUT(1)));
  TRY(nfft_radon_find_centre(&geometry, out));
  for (int i = 0; i < 64; i++)
    counts[i] = 5 + in[i];
  TRY(nfft_radon_correct(&geometry, (nfft_flat_field){0}, (nfft_flat_field){1, white}, 1, counts,
                         NULL));
}

/* Each of the handles' arrays and results is made twice, so that one replaces another. */
SCENARIO(fitters)
{
  for (int sphere = 0; sphere < 2; sphere++) {
    nfft_fitter *fitter = NULL;
    TRY(sphere ? nfft_fitter_create_on_sphere(&fitter, 2) : nfft_fitter_create(&fitter, 1, N));
    TRY(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_SMOOTHING, 2));
    TRY(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_TOLERANCE, 1e-8));
    for (int round = 0; round < 2; round++) {
      TRY(nfft_fitter_set_points(fitter, M, x));
      TRY(nfft_fitter_execute(fitter, in + round));
    }
    TRY(nfft_fitter_evaluate(fitter, M, x, out + M * sphere));
    nfft_fitter_destroy(fitter);
  }
}

SCENARIO(a_periodogram_plan)
{
  nfft_periodogram_plan *plan = NULL;
  TRY(nfft_periodogram_create(&plan));
  TRY(nfft_periodogram_set_frequencies(plan, 1, 0.1, M));
  for (int round = 0; round < 2; round++)
    TRY(nfft_periodogram_set_series(plan, M, x, in + round, x + M));
  TRY(nfft_periodogram_execute(plan, M, out));
  TRY(nfft_periodogram_find_peaks(plan, M, out));
  TRY(nfft_periodogram_get_result(plan, 0, NFFT_PERIODOGRAM_RESULT_PERIOD, out + M));
  nfft_periodogram_destroy(plan);
}

SCENARIO(an_mri_plan)
{
  nfft_mri_plan *plan = NULL;
  TRY(nfft_mri_create(&plan, 2, N, 2));
  TRY(nfft_mri_set_option(plan, NFFT_MRI_OPTION_METHOD, NFFT_MRI_GRIDDING));
  TRY(nfft_mri_set_option(plan, NFFT_MRI_OPTION_TOLERANCE, 1e-8));
  for (int round = 0; round < 2; round++) {
    TRY(nfft_mri_set_trajectory(plan, M, in + round));
    TRY(nfft_mri_set_weights(plan, M, x + round));
    TRY(nfft_mri_set_sensitivities(plan, 1, IN + round));
    TRY(nfft_mri_set_field(plan, 1, in + round, M, x));
  }
  TRY(nfft_mri_execute_inverse(plan, 1, IN, OUT(0)));
  nfft_mri_destroy(plan);
}

SCENARIO(a_radon_plan)
{
  nfft_radon_plan *plan = NULL;
  TRY(nfft_radon_create(&plan, 6, 6, 8));
  for (int round = 0; round < 2; round++)
    TRY(nfft_radon_set_angles(plan, 8, x + round));
  TRY(nfft_radon_execute(plan, 1, in, out));
  nfft_radon_destroy(plan);
}

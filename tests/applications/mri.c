/* MRI: simulation against direct sums, and reconstruction against what was simulated.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"
#include "handles.h"

#include "support/allocator.h"

#include <math.h>
#include <stdlib.h>

enum {
  N = 32,
  VOXELS = N * N,
  COILS = 4
};

static nfft_mri_scan make_scan(nfft_trajectory kind, int d, NFFT_INT arms, NFFT_INT samples)
{
  double *k = allocate((size_t)(d * arms * samples), sizeof *k);
  const NFFT_INT side = d == 2 ? N : 24;
  REQUIRE_OK(nfft_mri_trajectory(kind, d, side, arms, samples, k));
  return (nfft_mri_scan){d, {side, side, side}, arms * samples, k};
}

static double row_of(int voxel)
{
  return floor((double)voxel / N);
}

static double complex *complex_array(NFFT_INT count)
{
  return allocate((size_t)count, sizeof(double complex));
}

static double distance(const double complex *got, const double complex *exact, NFFT_INT count)
{
  return relative_distance((const double *)got, (const double *)exact, 2 * count);
}

static NFFT_INT voxels_of(const nfft_mri_scan *scan)
{
  return scan->N[0] * scan->N[1] * (scan->d == 3 ? scan->N[2] : 1);
}

/* A blob with a phase, whose spectrum lies within the sampled disc. */
static double complex *make_blob(const nfft_mri_scan *scan, NFFT_INT count)
{
  const NFFT_INT side = scan->N[0], voxels = voxels_of(scan);
  double complex *image = complex_array(count * voxels);
  for (NFFT_INT i = 0; i < count * voxels; i++) {
    const NFFT_INT x = i % side - side / 2 - 1, y = i / side % side - side / 2, number = i / voxels;
    const NFFT_INT z = scan->d == 3 ? i / (side * side) % side - side / 2 : 0;
    image[i] = cexp(-(double)(x * x + y * y + z * z) / 6.4 + I * (0.3 * (double)(y + number)));
  }
  return image;
}

static double complex *make_coils(NFFT_INT slices)
{
  double complex *S = complex_array(slices * COILS * VOXELS);
  for (NFFT_INT i = 0; i < slices * COILS * VOXELS; i++) {
    const NFFT_INT x = i % N - N / 2, y = i / N % N - N / 2, coil = i / VOXELS;
    const double angle = 2 * M_PI * (double)coil / COILS + 0.1 * (double)coil;
    const double along = ((double)x * cos(angle) + (double)y * sin(angle)) / N;
    S[i] = 50 * cexp((2 + 6 * I) * along);
  }
  return S;
}

static double complex *simulate(const nfft_mri_scan *scan, const double complex *image)
{
  double complex *data =
      complex_array(scan->M * (scan->slices ? scan->slices : 1) * (scan->coils ? scan->coils : 1));
  REQUIRE_OK(nfft_mri_simulate(scan, 0, image, data));
  return data;
}

static double error_of(const nfft_mri_scan *scan, nfft_mri_options options,
                       const double complex *data, const double complex *exact, NFFT_INT images)
{
  double complex *image = complex_array(images * voxels_of(scan));
  REQUIRE_OK(nfft_mri_reconstruct(scan, &options, data, image, NULL));
  const double error = distance(image, exact, images * voxels_of(scan));
  free(image);
  return error;
}

static void set_maps(nfft_mri_plan *plan, const nfft_mri_scan *scan)
{
  REQUIRE_OK(nfft_mri_set_sensitivities(plan, scan->slices, scan->sensitivities));
  REQUIRE_OK(nfft_mri_set_field(plan, scan->slices, scan->field, scan->M, scan->time));
}

static nfft_mri_plan *plan_of(const nfft_mri_scan *scan)
{
  nfft_mri_plan *plan = NULL;
  REQUIRE_OK(nfft_mri_create(&plan, scan->d, scan->N, scan->coils));
  set_maps(plan, scan);
  REQUIRE_OK(nfft_mri_set_trajectory(plan, scan->M, scan->k));
  return plan;
}

TEST(simulation_is_the_direct_sum_over_slices_coils_and_the_field)
{
  nfft_mri_scan scan = make_scan(NFFT_ROSETTE, 2, 3, 11);
  double *field = random_weights(2 * VOXELS), *time = random_weights(scan.M),
         *image = random_weights(4 * VOXELS);
  double complex *S = make_coils(2), *exact = complex_array(2 * COILS * scan.M);
  for (int r = 0; r < 2 * VOXELS; r++)
    field[r] *= 7;
  scan.slices = 2, scan.coils = COILS, scan.sensitivities = S, scan.field = field, scan.time = time;
  for (NFFT_INT i = 0; i < 2 * COILS * scan.M; i++) {
    const NFFT_INT j = i % scan.M, coil = i / scan.M, first = coil / COILS * VOXELS;
    for (NFFT_INT r = 0; r < VOXELS; r++) {
      const NFFT_INT row = r / N - N / 2, column = r % N - N / 2;
      const double turns = scan.k[2 * j] * (double)row + scan.k[2 * j + 1] * (double)column +
                           field[first + r] * time[j];
      exact[i] +=
          ((double complex *)image)[first + r] * S[coil * VOXELS + r] * cexp(-2 * M_PI * I * turns);
    }
  }
  double complex *data = simulate(&scan, (double complex *)image);
  EXPECT_AT_MOST(distance(data, exact, 2 * COILS * scan.M), 1e-10);

  nfft_mri_plan *plan = plan_of(&scan);
  memset(data, 0, (size_t)(2 * COILS * scan.M) * sizeof *data);
  field[0] = time[0] = S[0] = *(double *)scan.k = NAN; /* the plan has copies */
  REQUIRE_OK(nfft_mri_execute(plan, 2, (double complex *)image, data));
  EXPECT_AT_MOST(distance(data, exact, 2 * COILS * scan.M), 1e-10);
  nfft_mri_destroy(plan);
  free((void *)scan.k), free(field), free(time), free(image), free(S), free(exact), free(data);
}

TEST(every_trajectory_returns_the_image_and_its_weights_fill_the_ball)
{
  const nfft_mri_scan scans[] = {
      make_scan(NFFT_RADIAL, 2, 56, 64), make_scan(NFFT_SPIRAL, 2, 4, 900),
      make_scan(NFFT_ROSETTE, 2, 4, 1600), make_scan(NFFT_RADIAL, 3, 1000, 40)};
  for (size_t i = 0; i < COUNT(scans); i++) {
    const nfft_mri_scan *scan = scans + i;
    double complex *image = make_blob(scan, 1), *data = simulate(scan, image);
    double *weights = allocate((size_t)scan->M, sizeof *weights), volume = 0;
    set_case("scan %zu", i);
    EXPECT_AT_MOST(error_of(scan, (nfft_mri_options){NFFT_MRI_GRIDDING}, data, image, 1), 0.15);
    EXPECT_AT_MOST(error_of(scan, (nfft_mri_options){0}, data, image, 1), 2e-3);
    EXPECT_AT_MOST(
        error_of(scan, (nfft_mri_options){.steps = 60, .tolerance = 1e-9}, data, image, 1), 5e-5);
    REQUIRE_OK(nfft_mri_weights(scan, weights));
    for (NFFT_INT j = 0; j < scan->M; j++)
      volume += weights[j];
    EXPECT_AT_MOST(fabs(volume / (M_PI / (scan->d == 2 ? 4 : 6)) - 1), 0.25);
    free((void *)scan->k), free(image), free(data), free(weights);
  }
}

TEST(corners_get_no_ghosts_but_keep_what_is_in_them)
{
  static double complex inner[VOXELS], cornered[VOXELS];
  for (int r = 0; r < VOXELS; r++) {
    inner[r] = exp(-(pow(row_of(r) - 6, 2) + pow(r % N - 16, 2)) / 5);
    cornered[r] = inner[r] + exp(-(pow(row_of(r) - 27, 2) + pow(r % N - 4, 2)) / 5);
  }
  for (int oversampled = 0; oversampled < 2; oversampled++) {
    const nfft_mri_scan scan = make_scan(NFFT_RADIAL, 2, 51 << oversampled, N << oversampled);
    const double complex *image = oversampled ? cornered : inner;
    double complex *data = simulate(&scan, image);
    set_case("oversampled: %d", oversampled);
    EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){0}, data, image, 1), 0.01);
    free((void *)scan.k), free(data);
  }
}

TEST(coils_are_combined_kept_apart_or_used_against_undersampling)
{
  nfft_mri_scan scan = make_scan(NFFT_RADIAL, 2, 56, 64);
  double complex *S = make_coils(2), *image = make_blob(&scan, 2);
  double complex *each = complex_array(2 * COILS * VOXELS), *root = complex_array(2 * VOXELS);
  for (int i = 0; i < 2 * COILS * VOXELS; i++) {
    const int r = i / (COILS * VOXELS) * VOXELS + i % VOXELS;
    each[i] = S[i] * image[r], root[r] = hypot(creal(root[r]), cabs(each[i]));
  }
  scan.slices = 2, scan.coils = COILS, scan.sensitivities = S;
  double complex *data = simulate(&scan, image);
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){NFFT_MRI_GRIDDING}, data, image, 2), 0.1);
  scan.sensitivities = NULL;
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){0}, data, root, 2), 2e-3);
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){.separate_coils = 1}, data, each, 2 * COILS),
                 2e-3);
  free((void *)scan.k), free(data);

  /* Every other line of the Cartesian grid folds the image over. */
  double k[VOXELS], *noise = random_weights(2 * VOXELS);
  for (int j = 0; j < VOXELS / 2; j++)
    k[2 * j] = 2 * row_of(j) / N - 0.5, k[2 * j + 1] = (double)(j % N) / N - 0.5;
  scan = (nfft_mri_scan){2, {N, N}, VOXELS / 2, k, 1, COILS, S};
  data = simulate(&scan, (double complex *)noise);
  EXPECT(error_of(&scan, (nfft_mri_options){NFFT_MRI_GRIDDING}, data, (double complex *)noise, 1) >
             0.3,
         "no folding");
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){0}, data, (double complex *)noise, 1), 1e-3);
  nfft_mri_plan *plan = plan_of(&scan);
  REQUIRE_OK(nfft_mri_execute_inverse(plan, 1, data, image));
  EXPECT_AT_MOST(distance(image, (double complex *)noise, VOXELS), 1e-3);
  nfft_mri_destroy(plan);
  free(S), free(image), free(each), free(root), free(data), free(noise);
}

static int expect_rising(void *last, double done)
{
  EXPECT(done >= *(double *)last && done <= 1, "%g follows %g", done, *(double *)last);
  *(double *)last = done;
  return 0;
}

TEST(more_coils_than_one_batch_holds_keep_their_places)
{
  enum {
    MANY = 5 * COILS
  };
  nfft_mri_scan scan = make_scan(NFFT_RADIAL, 2, 56, 64);
  double complex *S = make_coils(5), *image = make_blob(&scan, 1),
                 *each = complex_array(MANY * VOXELS);
  for (int i = 0; i < MANY * VOXELS; i++)
    each[i] = S[i] * image[i % VOXELS];
  scan.slices = MANY;
  double complex *alone = simulate(&scan, each);
  scan.slices = 1, scan.coils = MANY, scan.sensitivities = S;
  double complex *data = simulate(&scan, image);
  EXPECT_AT_MOST(distance(data, alone, MANY * scan.M), 2e-10);
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){0}, data, image, 1), 2e-3);
  scan.sensitivities = NULL;
  double done = 0;
  nfft_mri_options options = {.separate_coils = 1, .progress = expect_rising, .context = &done};
  EXPECT_AT_MOST(error_of(&scan, options, data, each, MANY), 2e-3);
  EXPECT(done == 1, "the progress ends at %g", done);
  options.method = NFFT_MRI_GRIDDING;
  EXPECT_AT_MOST(error_of(&scan, options, data, each, MANY), 0.15);
  free((void *)scan.k), free(S), free(image), free(each), free(alone), free(data);
}

TEST(a_field_map_removes_the_blur)
{
  nfft_mri_scan scan = make_scan(NFFT_SPIRAL, 2, 4, 900);
  static double field[VOXELS], time[3600];
  for (int r = 0; r < VOXELS; r++)
    field[r] = 60 + 50 * sin(0.1 * (r % N)) + 0.05 * r;
  for (int j = 0; j < 3600; j++)
    time[j] = 0.002 + 0.02 * (j % 900) / 900;
  scan.field = field, scan.time = time;
  double complex *image = make_blob(&scan, 1), *data = simulate(&scan, image);
  EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){0}, data, image, 1), 5e-3);
  scan.field = scan.time = NULL;
  EXPECT(error_of(&scan, (nfft_mri_options){0}, data, image, 1) > 0.5, "no blur");
  free((void *)scan.k), free(image), free(data);
}

/* A cosine that is flat at the edges is an eigenvector of the penalty. */
TEST(smoothing_halves_a_wave_of_its_length)
{
  static double k[2 * VOXELS], ones[VOXELS];
  static double complex wave[VOXELS], half[VOXELS], less[VOXELS], flat[VOXELS];
  for (int j = 0; j < VOXELS; j++) {
    k[2 * j] = row_of(j) / N - 0.5, k[2 * j + 1] = (double)(j % N) / N - 0.5;
    wave[j] = cos(2 * M_PI * (row_of(j) + 0.5) / 8), half[j] = wave[j] / 2, flat[j] = 3 * I;
    ones[j] = 1, less[j] = wave[j] / (1 + 4 / M_PI); /* these fill the square, not the disc */
  }
  for (int coil = 0; coil < 2; coil++) {
    const nfft_mri_scan scan = {2, {N, N}, VOXELS, k, .sensitivities = coil ? flat : NULL};
    double complex *data = simulate(&scan, wave);
    const nfft_mri_options given = {
        .steps = 60, .smoothing = 8, .weights = ones, .tolerance = 1e-9};
    EXPECT_AT_MOST(error_of(&scan, given, data, less, 1), 1e-8);
    /* On a lattice, Pipe and Menon's volumes are a tenth off. */
    EXPECT_AT_MOST(error_of(&scan, (nfft_mri_options){.smoothing = 8}, data, half, 1), 0.06);
    free(data);
  }
}

/* The voxels' sums approach the integral as they get finer. */
TEST(the_phantom_has_its_analytic_signal)
{
  for (int d = 2; d <= 3; d++) {
    enum {
      M = 50
    };
    nfft_mri_scan scan = {d, {d == 2 ? 500 : 70, d == 2 ? 401 : 91, 80}, M};
    double *k = make_cloud(CUBE, d, M),
           *phantom = allocate((size_t)voxels_of(&scan), sizeof *phantom);
    double complex exact[M], *image = complex_array(voxels_of(&scan));
    for (int i = 0; i < d * M; i++)
      k[i] *= i < d ? 0 : 8 / (double)scan.N[i % d];
    scan.k = k;
    REQUIRE_OK(nfft_shepp_logan(&scan, phantom));
    REQUIRE_OK(nfft_shepp_logan_signal(&scan, exact));
    for (NFFT_INT r = 0; r < voxels_of(&scan); r++)
      image[r] = phantom[r];
    double complex *data = simulate(&scan, image);
    EXPECT_AT_MOST(distance(data, exact, M), d == 2 ? 3e-3 : 2e-2);
    if (d == 2) /* the brain, and the large ellipse above its middle */
      EXPECT(phantom[250 * 401 + 200] == 0.2 && phantom[160 * 401 + 200] == 0.3, "contrasts");
    free(k), free(phantom), free(image), free(data);
  }
}

TEST(bad_input_is_named_and_the_work_can_be_ended)
{
  double k[] = {0, 0, 0.25, 0.5}, time[] = {0, 20}, field[] = {0, 100, 0, 0};
  double complex data[] = {1, NAN}, image[4];
  nfft_mri_scan scan = {2, {2, 2}, 2, k};
  EXPECT_REFUSAL(nfft_mri_reconstruct(&scan, NULL, data, image, NULL), NFFT_ERROR_ARGUMENT,
                 "data 1 NaN");
  data[1] = 1, k[3] = 64;
  EXPECT_REFUSAL(nfft_mri_reconstruct(&scan, NULL, data, image, NULL), NFFT_ERROR_ARGUMENT,
                 "k 3 units");
  k[3] = 0.5, scan.field = field;
  EXPECT_REFUSAL(nfft_mri_reconstruct(&scan, NULL, data, image, NULL), NFFT_ERROR_ARGUMENT,
                 "time NULL");
  scan.time = time;
  EXPECT_REFUSAL(nfft_mri_reconstruct(&scan, NULL, data, image, NULL), NFFT_ERROR_SIZE, "seconds");
  scan.field = scan.time = NULL, scan.slices = -1;
  EXPECT_REFUSAL(nfft_mri_simulate(&scan, 0, image, data), NFFT_ERROR_ARGUMENT, "slices");
  scan.slices = 0;
  EXPECT_REFUSAL(nfft_mri_reconstruct(&scan, &(nfft_mri_options){NFFT_MRI_GRIDDING, .smoothing = 3},
                                      data, image, NULL),
                 NFFT_ERROR_ARGUMENT, "smoothing gridding");
  EXPECT_REFUSAL(nfft_mri_trajectory(NFFT_SPIRAL, 3, 8, 1, 1, k), NFFT_ERROR_ARGUMENT, "d");
  int calls = 0;
  double residual = 0;
  const nfft_mri_options stopped = {.progress = stop_at_once, .context = &calls};
  EXPECT_STATUS(nfft_mri_reconstruct(&scan, &stopped, data, image, &residual),
                NFFT_WARNING_CONVERGENCE);
  EXPECT(calls == 1, "%d calls", calls);
  EXPECT_AT_MOST(fabs(residual - 1), 1e-12);
  /* A first slice of zeros has converged when it is stopped, and the second is still to do. */
  scan.slices = 2;
  EXPECT_STATUS(nfft_mri_reconstruct(&scan, &stopped, (double complex[]){0, 0, 1, 1},
                                     (double complex[8]){0}, NULL),
                NFFT_WARNING_CONVERGENCE);
}

TEST(each_refused_allocation_gives_a_status_and_leaks_nothing)
{
  double k[] = {0, 0, 0.25, 0.5}, time[] = {0, 0.01}, field[] = {0, 100, 0, 0};
  double complex data[] = {1, 2, 3, 4}, S[] = {1, 1, 1, 1, 1, 2, 3, 4}, image[4];
  const nfft_mri_scan scan = {2, {2, 2}, 2, k, 1, 2, S, field, time};
  allocator_watch();
  nfft_status status = NFFT_ERROR_MEMORY;
  for (long granted = 0; status == NFFT_ERROR_MEMORY; granted++) {
    allocator_grant(granted);
    status = nfft_mri_reconstruct(&scan, &(nfft_mri_options){.steps = 1, .smoothing = 2}, data,
                                  image, NULL);
    REQUIRE(allocator_counts().live_bytes == 0, "a leak after %ld allocations", granted);
  }
  EXPECT(status == NFFT_OK && allocator_counts().refused > 20, "status %d", status);
}

TEST(one_plan_through_random_settings_has_the_bits_of_one_call)
{
  enum {
    M = 120,
    MOST = 2 * COILS * VOXELS
  };
  static double complex images[2][MOST];
  nfft_mri_scan scan = make_scan(NFFT_RADIAL, 2, 6, 20);
  double *noise = random_weights(4 * COILS * M), *field = random_weights(2 * VOXELS), w[M],
         own[2][M];
  double complex *S = make_coils(2), *data = (double complex *)noise;
  for (int j = 0; j < M; j++)
    w[j] = random_logarithmic(0.1, 1);
  scan.coils = COILS;
  nfft_mri_plan *plan = plan_of(&scan);
  for (int round = 0; round < 16; round++) {
    nfft_mri_options o = {random_one_in(3),
                          random_below(4),
                          0,
                          random_one_in(2) ? w : NULL,
                          random_one_in(2),
                          random_one_in(2) ? 1e-2 : 0};
    double residual = NAN;
    o.smoothing = o.method == NFFT_MRI_ITERATIVE && random_one_in(2) ? 3 : 0;
    scan.slices = 1 + random_below(2), scan.sensitivities = random_one_in(2) ? S : NULL;
    scan.field = random_one_in(4) ? field : NULL, scan.time = scan.field ? w : NULL;
    set_case("round %d", round);
    set_maps(plan, &scan);
    REQUIRE_OK(nfft_mri_set_weights(plan, M, o.weights));
    SET(nfft_mri, plan, NFFT_MRI_OPTION_METHOD, o.method);
    SET(nfft_mri, plan, NFFT_MRI_OPTION_STEPS, o.steps);
    SET(nfft_mri, plan, NFFT_MRI_OPTION_SMOOTHING, o.smoothing);
    SET(nfft_mri, plan, NFFT_MRI_OPTION_SEPARATE_COILS, o.separate_coils);
    SET(nfft_mri, plan, NFFT_MRI_OPTION_TOLERANCE, o.tolerance);
    REQUIRE_OK(nfft_mri_execute_inverse(plan, scan.slices, data, images[0]));
    REQUIRE_OK(nfft_mri_reconstruct(&scan, &o, data, images[1], &residual));
    EXPECT(same_numbers(images[0], images[1], 2 * MOST), "the images differ");
    EXPECT(READ(nfft_mri_get_result, plan, NFFT_MRI_RESULT_RESIDUAL) == residual, "the residual");
    REQUIRE_OK(nfft_mri_get_weights(plan, M, own[0]));
    REQUIRE_OK(nfft_mri_weights(&scan, own[1]));
    EXPECT(same_numbers(own[0], o.weights ? w : own[1], M), "the weights differ");
  }
  nfft_mri_destroy(plan), free((void *)scan.k), free(noise), free(field), free(S);
}

TEST(a_plan_refuses_bad_settings_and_stays_as_it_was)
{
  const NFFT_INT size[] = {2, 2};
  const double k[] = {0, 0, 0.25, 0.5}, ones[] = {1, 1, 1, 1}, bad[] = {1, NAN, 64, 1};
  double complex data[] = {1, 2, 3, 4}, image[8], before[4];
  double value = 0;
  nfft_mri_plan *plan = (nfft_mri_plan *)&value;
  REFUSES(nfft_mri_create(&plan, 4, size, 1), "d 4");
  EXPECT(!plan, "plan is not NULL");
  REFUSES(nfft_mri_create(&plan, 2, NULL, 1), "N NULL");
  REFUSES(nfft_mri_create(&plan, 2, size, 0), "coils 0");
  REFUSES(nfft_mri_create(NULL, 2, size, 1), "plan NULL");
  REQUIRE_OK(nfft_mri_create(&plan, 2, size, 1));
  IS_NOT_READY(nfft_mri_execute(plan, 1, data, image), "trajectory");
  IS_NOT_READY(nfft_mri_get_result(plan, NFFT_MRI_RESULT_RESIDUAL, &value), "before");
  REQUIRE_OK(nfft_mri_set_trajectory(plan, 2, k));
  REQUIRE_OK(nfft_mri_execute_inverse(plan, 1, data, before));

  REFUSES(nfft_mri_set_trajectory(plan, 1, bad + 2), "k 0 units");
  REFUSES(nfft_mri_set_trajectory(plan, 0, k), "M 0");
  REFUSES(nfft_mri_set_weights(plan, 2, bad), "weights 1 finite");
  REFUSES(nfft_mri_set_sensitivities(plan, 1, (double complex[]){1, 1, 1, NAN}), "3 NaN");
  REFUSES(nfft_mri_set_sensitivities(plan, 0, data), "slices 0");
  REFUSES(nfft_mri_set_field(plan, 1, ones, 2, NULL), "time NULL");
  REFUSES(nfft_mri_set_field(plan, 1, bad, 2, ones), "field 1 NaN");
  REFUSES(nfft_mri_set_option(plan, NFFT_MRI_OPTION_METHOD, 2), "method 2");
  REFUSES(nfft_mri_set_option(plan, NFFT_MRI_OPTION_SMOOTHING, -1), "smoothing");
  REFUSES(nfft_mri_set_option(plan, NFFT_MRI_OPTION_TOLERANCE, 1), "tolerance");
  REFUSES(nfft_mri_set_option(plan, (nfft_mri_option)99, 0), "option 99");
  REFUSES(nfft_mri_get_weights(plan, 3, &value), "M 3 2");
  REFUSES(nfft_mri_execute_inverse(plan, 0, data, image), "slices 0");
  REQUIRE_OK(nfft_mri_execute_inverse(plan, 1, data, image));
  EXPECT(same_numbers(image, before, 8), "a refused setting has counted");

  /* Arrays of other sizes would be read beyond their ends. */
  REQUIRE_OK(nfft_mri_set_weights(plan, 1, ones));
  IS_NOT_READY(nfft_mri_execute_inverse(plan, 1, data, image), "1 weights 2 samples");
  REQUIRE_OK(nfft_mri_set_weights(plan, 0, NULL));
  REQUIRE_OK(nfft_mri_set_field(plan, 1, ones, 1, ones));
  IS_NOT_READY(nfft_mri_execute_inverse(plan, 1, data, image), "1 times 2 samples");
  REQUIRE_OK(nfft_mri_set_field(plan, 1, ones, 2, ones));
  REFUSES(nfft_mri_execute_inverse(plan, 2, data, image), "slices 2 field");
  REQUIRE_OK(nfft_mri_set_sensitivities(plan, 1, data));
  REFUSES(nfft_mri_execute(plan, 2, image, data), "slices 2 sensitivities");

  int calls = 0;
  REQUIRE_OK(nfft_mri_set_progress(plan, stop_at_once, &calls));
  EXPECT_REFUSAL(nfft_mri_execute_inverse(plan, 1, data, image), NFFT_WARNING_CONVERGENCE, "early");
  EXPECT(calls == 1, "%d calls", calls);
  nfft_mri_destroy(plan), nfft_mri_destroy(plan = NULL);

  REFUSES(nfft_mri_set_option(plan, NFFT_MRI_OPTION_STEPS, 1), "plan NULL");
  REFUSES(nfft_mri_get_option(plan, NFFT_MRI_OPTION_STEPS, &value), "plan NULL");
  REFUSES(nfft_mri_set_trajectory(plan, 2, k), "plan NULL");
  REFUSES(nfft_mri_set_weights(plan, 2, ones), "plan NULL");
  REFUSES(nfft_mri_set_sensitivities(plan, 1, data), "plan NULL");
  REFUSES(nfft_mri_set_field(plan, 1, ones, 2, ones), "plan NULL");
  REFUSES(nfft_mri_set_progress(plan, NULL, NULL), "plan NULL");
  REFUSES(nfft_mri_execute(plan, 1, image, data), "plan NULL");
  REFUSES(nfft_mri_get_result(plan, NFFT_MRI_RESULT_RESIDUAL, &value), "plan NULL");
}

TEST(the_last_step_does_not_hide_the_message_of_a_warning)
{
  const nfft_mri_scan scan = make_scan(NFFT_RADIAL, 2, 3, 10);
  double complex data[30] = {1, 2, 3}, image[VOXELS];
  const nfft_mri_options options = {.steps = 1, .tolerance = 1e-20};
  EXPECT_STATUS(nfft_mri_reconstruct(&scan, &options, data, image, NULL), NFFT_WARNING_ACCURACY);
  EXPECT(message_has("tolerance") && !message_has("converged"), "%s", nfft_last_error());
  free((void *)scan.k);
}

/* The three kinds of sums keep their tolerance or warn, stay within their memory limit, give the
 * same bits on any threads, and need little stack.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include "support/allocator.h"
#include "support/instruction_sets.h"
#include "support/process.h"

#include <math.h>
#include <nfft3/fastsum.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  BATCH = 5 /* the first vector is all ones */
};

struct job {
  enum {
    NAMED,
    OWN,
    GAUSS,
    ZONAL
  } kind;
  struct named named;
  int own;
  double complex sigma;
  struct zonal_case zonal;
  NFFT_INT terms; /* of a given Fourier series */
  int d, width;
  NFFT_INT L, M;
  double *x, *y, *alpha; /* y may be NULL */
  double tolerance, limit;
  nfft_method method;
  nfft_simd simd;
  int threads;
  bool gradient;
};

struct result {
  nfft_status status;
  double *sums[2]; /* the values; the gradients */
  double bytes;    /* the most that the plan held, or that its refusal asked for */
  fastsum_summary summary;
};

#define CALL(job, verb, ...)                                                                       \
  ((job)->kind == ZONAL   ? fastsumS2_##verb(__VA_ARGS__)                                          \
   : (job)->kind == GAUSS ? fastgauss_##verb(__VA_ARGS__)                                          \
                          : fastsum_##verb(__VA_ARGS__))

static nfft_status create(const struct job *job, void *plan)
{
  double w[32];
  for (int k = 0; k < 32; k++)
    w[k] = 1.0 / (k + 1);
  const struct zonal_case *zonal = &job->zonal;
  switch (job->kind) {
  case NAMED:
    return fastsum_create(plan, job->d, job->named.name, job->named.c, job->tolerance);
  case OWN:
    return fastsum_create_custom(plan, job->d, call_own_kernel, (void *)&job->own, job->tolerance);
  case GAUSS:
    return fastgauss_create(plan, job->d, creal(job->sigma), cimag(job->sigma), job->tolerance);
  default:
    return zonal->name
               ? fastsumS2_create(plan, zonal->name, zonal->h, zonal->lambda, job->tolerance)
               : fastsumS2_create_legendre(plan, (NFFT_INT)zonal->h, w, job->tolerance);
  }
}

static nfft_status set_up(const struct job *job, void **plan)
{
  const struct {
    nfft_option option;
    double value;
  } options[] = {{NFFT_OPTION_THREADS, job->threads},
                 {NFFT_OPTION_METHOD, job->method},
                 {NFFT_OPTION_SIMD, job->simd},
                 {NFFT_OPTION_MEMORY_LIMIT, job->limit},
                 {NFFT_OPTION_GRADIENT, job->gradient}};
  nfft_status status = create(job, plan);
  for (size_t i = 0; i < COUNT(options) && status >= 0; i++)
    if (options[i].value > 0)
      status = CALL(job, set_option, *plan, options[i].option, options[i].value);
  if (status >= 0 && job->terms)
    status = fastgauss_set_series(*plan, 3, job->terms);
  return status < 0 ? status : CALL(job, set_nodes, *plan, job->L, job->x, job->M, job->y);
}

static nfft_status execute(const struct job *job, void *plan, void *f, void *gradient)
{
  const void *alpha = job->alpha;
  if (job->gradient)
    return job->width == 1 ? fastsum_execute_gradient_real(plan, BATCH, alpha, f, gradient)
                           : fastsum_execute_gradient(plan, BATCH, alpha, f, gradient);
  if (job->width == 1)
    return job->kind == ZONAL ? fastsumS2_execute_real(plan, BATCH, alpha, f)
                              : fastsum_execute_real(plan, BATCH, alpha, f);
  return CALL(job, execute, plan, BATCH, alpha, f);
}

/* The reals of one vector's values, or of its gradients. */
static NFFT_INT length_of(const struct job *job, int order)
{
  return job->M * job->width * (order ? job->gradient * job->d : 1);
}

static struct result make_room(const struct job *job)
{
  return (struct result){.sums = {allocate((size_t)(BATCH * length_of(job, 0)), sizeof(double)),
                                  allocate((size_t)(BATCH * length_of(job, 1)), sizeof(double))}};
}

static void free_result(struct result got)
{
  free(got.sums[0]), free(got.sums[1]);
}

static void free_job(const struct job *job)
{
  free(job->x), free(job->y), free(job->alpha);
}

static struct result run(const struct job *job)
{
  struct result got = make_room(job);
  void *plan = NULL;
  allocator_watch();
  if ((got.status = set_up(job, &plan)) >= 0) {
    /* The first real transform makes sure of memory for FFTW's planner, and gives that back. */
    if (job->width == 1 && job->limit > 0)
      REQUIRE_OK(execute(job, plan, got.sums[0], got.sums[1]));
    const size_t held = allocator_counts().live_bytes;
    allocator_watch();
    REQUIRE_OK(execute(job, plan, got.sums[0], got.sums[1]));
    REQUIRE_OK(CALL(job, get_summary, plan, &got.summary));
    got.bytes = (double)(held + allocator_counts().peak_bytes);
    EXPECT_AT_MOST((double)held, got.summary.bytes);
    EXPECT(job->limit == 0 || fmax(got.bytes, got.summary.bytes) <= job->limit,
           "%zu bytes, %.0f during a sum, and %.0f as told, under a limit of %.0f on %d threads",
           held, got.bytes, got.summary.bytes, job->limit, job->threads);
  } else {
    const char *figure = strstr(nfft_last_error(), "need ");
    REQUIRE(got.status == NFFT_ERROR_MEMORY && figure && message_has("limit"), "status %d: %s",
            got.status, nfft_last_error());
    got.bytes = strtod(figure + strlen("need "), NULL);
  }
  CALL(job, destroy, plan);
  allocator_release();
  return got;
}

static long double squared_norm(const double *a, const double *less, NFFT_INT count)
{
  long double sum = 0;
  for (NFFT_INT i = 0; i < count; i++)
    sum += powl((long double)a[i] - (less ? less[i] : 0), 2);
  return sum;
}

static double *in_space(const double *angles, NFFT_INT count)
{
  double *x = allocate((size_t)(3 * count), sizeof *x);
  for (NFFT_INT j = 0; j < count; j++) {
    const double theta = angles[2 * j], phi = angles[2 * j + 1];
    x[3 * j] = sin(theta) * cos(phi), x[3 * j + 1] = sin(theta) * sin(phi);
    x[3 * j + 2] = cos(theta);
  }
  return x;
}

/* The plan's own direct sums, with the squared norms that random weights give. At a few targets
 * they are held against the tests' formulas. */
struct answer {
  struct result direct;
  long double expected[2];
};

static struct answer find_answer(struct job job)
{
  job.method = NFFT_METHOD_DIRECT, job.limit = 0, job.threads = 1;
  struct answer exact = {run(&job)};
  const double *y = job.y ? job.y : job.x;
  double *sources = job.kind == ZONAL ? in_space(job.x, job.L) : NULL;
  double *targets = sources ? in_space(y, job.M) : NULL;
  reference_kernel *const kernels[] = {named_kernel, own_kernel, chirp, zonal_kernel};
  const void *data[] = {&job.named, &job.own, &job.sigma, &job.zonal};
  const struct sum_case sum = {sources ? 3 : job.d,
                               job.width,
                               job.L,
                               job.M,
                               sources ? sources : job.x,
                               targets ? targets : y,
                               job.alpha + job.width * job.L,
                               kernels[job.kind],
                               data[job.kind]};
  const struct errors errors =
      sum_errors(&sum, 3, exact.direct.sums[0] + length_of(&job, 0),
                 job.gradient ? exact.direct.sums[1] + length_of(&job, 1) : NULL);
  for (int order = 0; order < 2; order++) {
    const NFFT_INT n = length_of(&job, order);
    exact.expected[order] =
        squared_norm(exact.direct.sums[order] + n, NULL, (BATCH - 1) * n) / (BATCH - 1);
    /* Smaller sums underflow. */
    EXPECT_AT_MOST(errors.distance[order], job.tolerance * sqrtl(exact.expected[order]) + 1e-290);
  }
  free(sources), free(targets);
  return exact;
}

static void expect_tolerance(const struct job *job, struct result got, const struct answer *exact)
{
  for (int order = 0; order < 2 && got.status == NFFT_OK; order++)
    for (NFFT_INT i = 0, n = length_of(job, order); i < BATCH; i++) {
      const double *right = exact->direct.sums[order] + i * n;
      const long double error = squared_norm(got.sums[order] + i * n, right, n);
      const long double norm = fmaxl(squared_norm(right, NULL, n), exact->expected[order]);
      EXPECT(error <= powl(job->tolerance, 2) * norm,
             "vector %td errs by %.3Lg in derivative %d, under a limit of %.0f, with %td patches",
             i, sqrtl(error / norm), order, job->limit, got.summary.patches);
    }
}

/* Random ones have the same norm as ones. */
static void add_weights(struct job *job)
{
  const NFFT_INT n = job->width * job->L;
  job->alpha = random_weights(BATCH * n);
  for (NFFT_INT k = 0; k < BATCH * n; k++)
    job->alpha[k] = k < n ? 1 : sqrt(12) * job->alpha[k];
}

static void choose_kernel(struct job *job, double unit, char *words, size_t size)
{
  if (job->kind == NAMED) {
    const char *name = fastsum_kernel_name((int)random_below(15));
    const bool waves = strcmp(name, "sinc_kernel") == 0 || strcmp(name, "cosc") == 0;
    const bool poles = strcmp(name, "kcot") == 0 || strcmp(name, "log_sin") == 0;
    job->named = (struct named){name, waves   ? random_logarithmic(0.1, 30) / unit
                                      : poles ? random_logarithmic(0.1, job->d > 1 ? 2 : 10) / unit
                                              : random_logarithmic(3e-3, 10) * unit};
    (void)snprintf(words, size, "%s, c = %g", name, job->named.c);
  } else if (job->kind == OWN) {
    job->own = (int)random_below(5), job->gradient &= job->own != 3;
    (void)snprintf(words, size, "own kernel %d", job->own);
  } else if (job->kind == GAUSS) {
    job->sigma = random_logarithmic(1e-2, 1e4) / (unit * unit) *
                 (1 + (double)random_below(3) * 4 * (double)random_centered() * I);
    (void)snprintf(words, size, "sigma = %g%+gi", creal(job->sigma), cimag(job->sigma));
  } else {
    const int i = (int)random_below(5);
    const double h[] = {1 - random_logarithmic(0.01, 0.9), 1 - random_logarithmic(0.01, 0.9),
                        1 - random_logarithmic(0.01, 1.9), random_logarithmic(0.01, 1e4),
                        (double)random_below(32)};
    job->zonal = (struct zonal_case){fastsumS2_kernel_name(i), h[i], random_logarithmic(1, 30)};
    (void)snprintf(words, size, "zonal kernel %d, h = %g, lambda = %g", i, h[i], job->zonal.lambda);
  }
}

static double *place_points(const struct job *job, enum cloud shape, NFFT_INT count, double unit,
                            double away)
{
  double *x = make_cloud(shape, job->d, count);
  for (NFFT_INT i = 0; i < count * job->d; i++)
    x[i] = job->kind != ZONAL ? unit * (x[i] + (i % job->d ? 0 : away))
           : i % 2            ? 2 * M_PI * x[i] + away
                              : fmin(unit, 1) * M_PI * fmin(fabs(x[i] + 0.5), 1);
  return x;
}

static struct job random_job(int round)
{
  const int kinds[] = {NAMED, NAMED, NAMED, NAMED, NAMED, OWN, GAUSS, GAUSS, ZONAL, ZONAL};
  const int dimensions[] = {1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 5, 9};
  const nfft_method methods[] = {NFFT_METHOD_AUTO, NFFT_METHOD_GRIDDING, NFFT_METHOD_GRIDDING};
  struct job job = {.kind = RANDOM_CHOICE(kinds), .threads = 1};
  job.d = job.kind == ZONAL ? 2 : RANDOM_CHOICE(dimensions);
  job.method = RANDOM_CHOICE(methods);
  job.simd = random_one_in(4) ? (nfft_simd)(1 + random_below(widest_simd())) : 0;
  job.width = job.kind == GAUSS || random_one_in(3) ? 2 : 1;
  job.gradient = job.kind <= OWN && random_one_in(4);
  job.tolerance = random_logarithmic(1e-10, 0.1);
  job.limit = job.d > 2 ? 2e7 : 0; /* a forced grid could fill the machine */
  /* Of its own accord, fastsum takes a grid from some thousand points on. */
  const double fewest = job.method == NFFT_METHOD_AUTO && job.kind == NAMED && job.d < 4 ? 2500 : 4;
  const double most = fewest > 4 ? 5000 : 1000;
  const bool same = random_one_in(3);
  job.L = (NFFT_INT)random_logarithmic(fewest, most);
  job.M = same ? job.L : (NFFT_INT)random_logarithmic(fewest, most);
  const double unit = job.kind == OWN || !random_one_in(3) ? 1
                      : job.kind == ZONAL                  ? random_logarithmic(1e-3, 1)
                                                           : random_logarithmic(1e-9, 1e9);
  const double away = random_one_in(4) ? random_logarithmic(0.1, job.kind == OWN ? 0.5 : 3) : 0;
  const enum cloud from = (enum cloud)random_below(SHAPES);
  const enum cloud to = random_one_in(2) ? from : (enum cloud)random_below(SHAPES);
  char words[96];
  choose_kernel(&job, unit, words, sizeof words);
  job.x = place_points(&job, from, job.L, unit, 0);
  job.y = same ? NULL : place_points(&job, to, job.M, unit, away);
  add_weights(&job);
  set_case("round %d: %s, d = %d, %td of shape %d, %td of shape %d %g away, unit %g, tolerance %g, "
           "method %d, gradient %d",
           round, words, job.d, job.L, from, same ? 0 : job.M, to, away, unit, job.tolerance,
           job.method, job.gradient);
  return job;
}

static void expect_the_same(const struct job *job, struct result got, struct result other)
{
  bool same = got.status == other.status && (got.status >= 0 || got.bytes == other.bytes);
  for (int order = 0; order < 2; order++)
    same &= memcmp(got.sums[order], other.sums[order],
                   (size_t)(BATCH * length_of(job, order)) * sizeof(double)) == 0;
  EXPECT(same, "under a limit of %.0f, %d threads give another result", job->limit, job->threads);
}

/* Under this limit on one thread and on more; then under the one that it needs, or a higher one. */
static void try_limit(struct job job, double limit, const struct answer *exact)
{
  job.limit = limit, job.threads = 1;
  const struct result got = run(&job);
  expect_tolerance(&job, got, exact);
  job.threads = 2 + (int)random_below(4);
  const struct result threaded = run(&job);
  expect_the_same(&job, got, threaded);
  EXPECT(got.status >= 0 || got.bytes > limit, "refused %.0f, and needs %.0f", limit, got.bytes);
  job.limit = got.status < 0 ? got.bytes : limit * random_logarithmic(1, 3);
  const struct result higher = run(&job);
  EXPECT(higher.status >= 0, "after %.0f: %s", job.limit, nfft_last_error());
  expect_tolerance(&job, higher, exact);
  free_result(got), free_result(threaded), free_result(higher);
}

TEST(random_plans_keep_their_tolerance_their_bits_and_their_limit)
{
  enum {
    ROUNDS = 100
  };
  int warnings = 0, fast = 0, limited = 0;
  for (int round = 0; round < ROUNDS; round++) {
    const struct job job = random_job(round);
    const struct answer exact = find_answer(job);
    const struct result got = run(&job);
    REQUIRE(got.status >= 0, "%s", nfft_last_error());
    expect_tolerance(&job, got, &exact);
    warnings += got.status > 0, fast += got.summary.patches > 0;
    if (round % 3 == 0) {
      const double low = fmin(got.summary.bytes, exact.direct.summary.bytes) / 2;
      try_limit(job, random_logarithmic(low, 1.5 * got.summary.bytes), &exact), limited++;
    }
    free_result(got), free_result(exact.direct), free_job(&job);
  }
  (void)printf("# %d jobs: %d by transforms, %d also under limits, %d with a warning\n", ROUNDS,
               fast, limited, warnings);
  EXPECT(20 * warnings < ROUNDS, "%d warnings", warnings);
  EXPECT(3 * fast > ROUNDS, "only %d by transforms", fast);
}

/* Gives what the plan chose. */
static fastsum_summary try_job(struct job job)
{
  add_weights(&job);
  const struct answer exact = find_answer(job);
  const struct result got = run(&job);
  EXPECT(got.status == NFFT_OK, "%s", nfft_last_error());
  expect_tolerance(&job, got, &exact);
  free_result(got), free_result(exact.direct), free_job(&job);
  return got.summary;
}

TEST(a_grid_that_barely_passes_a_wave_keeps_the_tolerance)
{
  const double frequencies[] = {1, 2, 5, 10};
  for (int i = 0; i < 48; i++) {
    struct job job = {NAMED,
                      {i % 2 ? "cosc" : "sinc_kernel", frequencies[i / 2 % 4]},
                      .d = 2 + i / 8 % 2,
                      .width = 1,
                      .L = 30,
                      .M = 30,
                      .tolerance = pow(0.1, 2 + floor(i / 16.0)),
                      .method = NFFT_METHOD_GRIDDING};
    job.x = make_cloud(CUBE, job.d, job.L), job.y = make_cloud(CUBE, job.d, job.M);
    set_case("%s, c = %g, d = %d, tolerance %g", job.named.name, job.named.c, job.d, job.tolerance);
    EXPECT(try_job(job).patches > 0, "summed directly");
  }
}

TEST(pairs_that_all_lie_at_a_zero_of_the_kernel_keep_the_tolerance)
{
  const struct named kernels[] = {
      {"logarithm"}, {"thinplate_spline"}, {"sinc_kernel", M_PI}, {"cosc", M_PI / 2}};
  for (size_t i = 0; i < COUNT(kernels); i++) {
    struct job job = {NAMED,     kernels[i], .d = 2,           .width = 1,
                      .L = 4000, .M = 4000,  .tolerance = 1e-3};
    job.x = make_cloud(CUBE, 2, job.L), job.y = make_cloud(CUBE, 2, job.M);
    for (int k = 0; k < 2 * job.L; k++)
      job.x[k] = 1e-5 * job.x[k] + (k % 4 > 1), job.y[k] = 1e-5 * job.y[k] + k % 2;
    set_case("%s", job.named.name);
    EXPECT(try_job(job).patches > 0, "summed directly");
  }
}

TEST(distances_that_are_rounded_by_more_than_the_kernel_bears_give_a_warning)
{
  double x[] = {0.1, 0.1 + 1e-10}, y[] = {1.1 + 3e-10};
  for (int i = 0; i < 2; i++) {
    fastsum_plan *plan;
    REQUIRE_OK(fastsum_create(&plan, 1, "logarithm", 0, i ? 1e-9 : 1e-4));
    if (i)
      EXPECT_REFUSAL(fastsum_set_nodes(plan, 2, x, 1, y), NFFT_WARNING_ACCURACY, "rounding");
    else
      REQUIRE_OK(fastsum_set_nodes(plan, 2, x, 1, y));
    fastsum_destroy(plan);
  }
}

TEST(an_outlier_far_from_a_crowd_gets_its_own_term)
{
  for (int d = 1; d <= 3; d++) {
    struct job job = {NAMED,
                      {"gaussian", 0.03},
                      .d = d,
                      .width = 1,
                      .L = 1300,
                      .M = 1300,
                      .tolerance = 1e-6,
                      .method = NFFT_METHOD_GRIDDING};
    job.x = make_cloud(CUBE, d, job.L);
    for (int k = 0; k < d * job.L; k++)
      job.x[k] = 1e-5 * job.x[k] + 2 * (k < d);
    set_case("d = %d", d);
    EXPECT(try_job(job).patches > 0, "summed directly");
  }
}

/* Its errors add up, and its values cancel. */
TEST(a_crowd_of_equal_weights_keeps_the_tolerance)
{
  struct job job = {NAMED,
                    {"logarithm"},
                    .d = 2,
                    .width = 1,
                    .L = 5000,
                    .M = 200,
                    .tolerance = 1e-4,
                    .method = NFFT_METHOD_GRIDDING};
  job.x = make_cloud(CUBE, 2, job.L), job.y = make_cloud(SURFACE, 2, job.M);
  for (int k = 0; k < 2 * job.L; k++)
    job.x[k] *= 1e-3, job.y[k % (2 * job.M)] *= k < 2 * job.M ? 2 : 1;
  EXPECT(try_job(job).patches > 0, "summed directly");
}

/* One on each route, with enough points for several threads. */
static struct job job_on_route(int route)
{
  const struct job jobs[] = {{NAMED, {"one_over_modulus"}, .d = 3, .gradient = true},
                             {NAMED, {"kcot", 9}, .d = 1},
                             {OWN, .own = 0, .d = 2},
                             {GAUSS, .sigma = 100 + 30 * I, .d = 2},
                             {GAUSS, .sigma = 1e5 + 1e4 * I, .d = 2},
                             {GAUSS, .sigma = 10, .terms = 40, .d = 2},
                             {ZONAL, .zonal = {"poisson", 0.8}, .d = 2},
                             {ZONAL, .zonal = {"singularity", 0.9999}, .d = 2},
                             {ZONAL, .zonal = {NULL, 30}, .d = 2}};
  if (route >= (int)COUNT(jobs))
    return (struct job){0};
  struct job job = jobs[route];
  job.width = job.kind == GAUSS ? 2 : 1 + route % 2,
  job.L = job.M = job.kind == OWN || creal(job.sigma) > 1e4 ? 700 : 2500;
  job.tolerance = 1e-4, job.method = NFFT_METHOD_GRIDDING, job.threads = 1;
  job.x = place_points(&job, route % 2 ? CLUSTERS : CUBE, job.L, 1, 0);
  job.y = route % 3 ? place_points(&job, CUBE, job.M, 1, 0) : NULL;
  add_weights(&job);
  set_case("route %d", route);
  return job;
}

TEST(a_limit_above_one_that_serves_serves_too_on_any_threads)
{
  struct job job;
  for (int route = 0; (job = job_on_route(route)).d; route++) {
    job.limit = 1;
    const struct result refused = run(&job);
    REQUIRE(refused.status < 0, "one byte is enough");
    for (int step = 0; step < 6; step++) {
      job.limit = refused.bytes * exp2(step), job.threads = 1;
      const struct result got = run(&job);
      EXPECT(got.status >= 0, "under %.0f: %s", job.limit, nfft_last_error());
      job.threads = 4;
      const struct result threaded = run(&job);
      expect_the_same(&job, got, threaded);
      free_result(got), free_result(threaded);
    }
    free_result(refused), free_job(&job);
  }
}

struct errand {
  const struct job *job; /* NULL for NFFT 3's calls */
  struct result got;
};

static void *run_errand(void *context)
{
  struct errand *errand = context;
  const struct job *job = errand->job;
  if (job) {
    void *plan = NULL;
    if ((errand->got.status = set_up(job, &plan)) >= 0)
      errand->got.status = execute(job, plan, errand->got.sums[0], errand->got.sums[1]);
    CALL(job, destroy, plan);
    return NULL;
  }
  enum {
    L = 5000
  };
  fastsum_plan plan;
  fastsum_init_guru(&plan, 2, L, L, logarithm, &(double){0}, 0, 64, 4, 4, 0.06, 0.06);
  for (int k = 0; k < 2 * L; k++)
    plan.x[k] = plan.y[k] = 0.15 * sin(k * k), plan.alpha[k / 2] = 1;
  fastsum_precompute(&plan), fastsum_trafo(&plan), fastsum_exact(&plan), fastsum_finalize(&plan);
  return NULL;
}

static bool runs_on_a_small_stack(void *context, int index)
{
  (void)index;
  pthread_attr_t small;
  pthread_t thread;
  /* Some systems allow no such stack. The guard is larger than any frame. */
  return pthread_attr_init(&small) == 0 &&
         (pthread_attr_setstacksize(&small, 64 << 10) != 0 ||
          (pthread_attr_setguardsize(&small, 1 << 20) == 0 &&
           pthread_create(&thread, &small, run_errand, context) == 0 &&
           pthread_join(thread, NULL) == 0 && ((struct errand *)context)->got.status == NFFT_OK));
}

TEST(every_route_runs_on_a_stack_of_64_kib)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(__OPTIMIZE__)
  skip_test("this build has larger frames");
#endif
  struct job job;
  for (int route = 0; (job = job_on_route(route)).d; route++) {
    struct errand errand = {&job, make_room(&job)};
    for (job.method = NFFT_METHOD_AUTO; job.method <= NFFT_METHOD_DIRECT; job.method++)
      EXPECT(succeeds_in_child(runs_on_a_small_stack, &errand), "method %d", job.method);
    free_result(errand.got), free_job(&job);
  }
  EXPECT(succeeds_in_child(runs_on_a_small_stack, &(struct errand){0}), "NFFT 3's calls");
}

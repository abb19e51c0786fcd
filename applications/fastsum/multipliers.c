#include "multipliers.h"

#include "base/threads.h"
#include "fft/lengths.h"
#include "fft/line.h"

#include <gsl/gsl_integration.h>
#include <string.h>

enum {
  BLOCK = 256, /* samples at a time */
  LINES = 8    /* neighbouring lines at a time, which share their cache lines */
};

/* The samples of one axis lie at j period / n, for j < count. */
typedef struct {
  NFFT_INT n, count, modes;
  double step, *weight;
} sampled_axis;

typedef struct {
  const survey *view;
  const level *coarse, *fine;
  int rank;
  sampled_axis axis[MAX_RANK];
  double *samples;
} sampling;

/* The integral from z to 1 of exp(beta (sqrt(1 - z^2) - 1)), over the angle arccos z. */
static double bump_beyond(double beta, double z)
{
  enum {
    NODES = 64 /* GSL has this rule in a table, and allocates nothing */
  };
  gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(NODES);
  double sum = 0;
  for (size_t i = 0; i < NODES; i++) {
    double angle, weight;
    (void)gsl_integration_glfixed_point(0, acos(z), i, &angle, &weight, rule);
    sum += weight * sin(angle) * exp(beta * (sin(angle) - 1));
  }
  gsl_integration_glfixed_table_free(rule);
  return sum;
}

static sampled_axis sample_axis(arena *scratch, const axis_layout *layout, double taper)
{
  sampled_axis axis = {.modes = (NFFT_INT)layout->half + 1};
  axis.n = X(next_length)(2 * axis.modes);
  axis.step = layout->period / (double)axis.n;
  axis.count = min_int((NFFT_INT)(layout->ends / axis.step) + 1, axis.n);
  axis.weight = TAKE(scratch, axis.count, double);
  const double margin = layout->ends - layout->flat_to;
  const double whole = margin > 0 ? 2 * bump_beyond(taper, 0) : 1;
  for (NFFT_INT j = 0; axis.weight && j < axis.count; j++) {
    const double past = (double)j * axis.step - layout->flat_to;
    double kept = 1;
    if (margin > 0 && past > 0) {
      const double z = smaller(2 * past / margin - 1, 1),
                   tail = bump_beyond(taper, fabs(z)) / whole;
      kept = z < 0 ? 1 - tail : tail;
    }
    axis.weight[j] = layout->half > 0 ? kept / (double)axis.n : 1; /* else F is constant */
  }
  return axis;
}

static void sample_range(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const sampling *job = context;
  const sampled_axis *last = job->axis + job->rank - 1;
  const double range = job->coarse->radius * job->coarse->radius;
  while (begin < end) {
    const NFFT_INT first = begin % last->count;
    const NFFT_INT count = min_int(min_int(BLOCK, end - begin), last->count - first);
    double across = 0, weight = 1, s[BLOCK] = {0}, K[BLOCK];
    NFFT_INT row = begin / last->count;
    for (int t = job->rank - 2; t >= 0; row /= job->axis[t--].count) {
      const NFFT_INT j = row % job->axis[t].count;
      const double x = (double)j * job->axis[t].step;
      across += x * x, weight *= job->axis[t].weight[j];
    }
    for (NFFT_INT j = 0; j < count; j++) {
      const double x = (double)(first + j) * last->step;
      s[j] = across + x * x;
    }
    radial_evaluate(job->view->kernel, job->view->simd, round_up(count, MAX_LANES), s, K, NULL);
    for (NFFT_INT j = 0; j < count; j++) {
      double F = 0;
      if (s[j] < range)
        F = smooth_part(job->fine, s[j], K[j]) -
            (job->coarse->degree ? smooth_part(job->coarse, s[j], K[j]) : 0);
      if (job->view->kernel->odd)
        F *= (double)(first + j) * last->step;
      job->samples[begin + j] = F * weight * last->weight[first + j];
    }
    begin += count;
  }
}

/* One axis of an array of outer x count x inner numbers becomes one of `modes`. */
typedef struct {
  const sampled_axis *axis;
  bool odd;
  NFFT_INT outer, inner, stride;
  line_fft fft;
  const double *in;
  double *out;
  cplx *lines;
} cosine_pass;

/* Two real lines make a complex one. Mirroring them onto the period also adds F's images. */
static void transform_lines(const void *context, NFFT_INT task, int worker)
{
  const cosine_pass *pass = context;
  const sampled_axis *axis = pass->axis;
  cplx *line = pass->lines + 2 * pass->stride * worker, *spectrum = line + pass->stride;
  const NFFT_INT end = min_int((task + 1) * LINES, pass->outer * pass->inner), inner = pass->inner;
  const double mirror = pass->odd ? -1 : 1;
  for (NFFT_INT a = task * LINES; a < end; a += 2) {
    const NFFT_INT b = min_int(a + 1, end - 1);
    const double *in_a = pass->in + a / inner * axis->count * inner + a % inner;
    const double *in_b = pass->in + b / inner * axis->count * inner + b % inner;
    memset(line, 0, (size_t)axis->n * sizeof *line);
    line[0] = (cplx){in_a[0], in_b[0]};
    for (NFFT_INT j = 1; j < axis->count; j++) {
      const cplx value = {in_a[j * inner], in_b[j * inner]};
      line[j].re += value.re, line[j].im += value.im;
      line[axis->n - j].re += mirror * value.re, line[axis->n - j].im += mirror * value.im;
    }
    X(line_run)(pass->fft, line, spectrum);
    double *out_a = pass->out + a / inner * axis->modes * inner + a % inner;
    double *out_b = pass->out + b / inner * axis->modes * inner + b % inner;
    for (NFFT_INT k = 0; k < axis->modes; k++) {
      out_b[k * inner] = pass->odd ? spectrum[k].re : spectrum[k].im;
      out_a[k * inner] = pass->odd ? -spectrum[k].im : spectrum[k].re;
    }
  }
}

double *find_multipliers(arena *memory, const survey *view, const level *coarse, const level *fine,
                         int rank, const axis_layout *axis, int threads)
{
  arena scratch = {0};
  sampling job = {.view = view, .coarse = coarse, .fine = fine, .rank = rank};
  NFFT_INT inner = 1, outer = 1;
  for (int t = 0; t < rank; t++) {
    job.axis[t] = sample_axis(&scratch, axis + t, fine->taper);
    inner *= job.axis[t].count;
  }
  double *array = job.samples = TAKE(&scratch, inner, double);
  if (!scratch.failed)
    X(run_ranges)(threads, inner, sample_range, &job);

  for (int t = 0; t < rank && !scratch.failed && !memory->failed; t++) {
    const sampled_axis *along = job.axis + t;
    inner /= along->count;
    const NFFT_INT tasks = ceil_div(outer * inner, LINES);
    const int team =
        X(threads_for)((int)min_int(threads, tasks),
                       (double)(outer * inner) * X(line_cost)(along->n, NFFT_SIMD_AUTO));
    cosine_pass pass = {along, view->kernel->odd, outer, inner, padded_row(along->n), .in = array};
    pass.lines = TAKE(&scratch, 2 * pass.stride * team, cplx);
    outer *= along->modes;
    array = pass.out = TAKE(t == rank - 1 ? memory : &scratch, outer * inner, double);
    pass.fft = X(line_plan)(along->n, NFFT_EFFORT_ESTIMATE, NFFT_SIMD_AUTO, &scratch);
    if (pass.fft && array)
      X(parallel_for)(team, tasks, transform_lines, &pass);
    X(line_destroy)(pass.fft);
  }
  memory->failed |= scratch.failed;
  X(arena_free)(&scratch);
  return memory->failed ? NULL : array;
}

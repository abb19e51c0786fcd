/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "promises.h"

#include "allocator.h"
#include "random.h"
#include "refusal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  TERM_BUDGET = BY_PRECISION(10000, 10000, 1000),
  LEAST_SAMPLE = 8,
  MESSAGE = 256
};

NFFT_INT up_to(double most)
{
  return (NFFT_INT)random_logarithmic(1, most + 1);
}

static enum layout layout_within_a_period(void)
{
  const enum layout layouts[] = {UNIFORM, CLUSTERED, RADIAL,   ASCENDING,  EQUAL,
                                 EDGES,   ON_GRID,   HALF_WAY, EQUISPACED, COLLINEAR};
  return RANDOM_CHOICE(layouts);
}

struct outline draw_outline(enum family family)
{
  const enum input inputs[] = {NOISE, NOISE, ONES, HIGHEST_MODE};
  struct outline o = {.family = family, .shape.layout = layout_within_a_period()};
  o.v_layout = layout_within_a_period(), o.input = RANDOM_CHOICE(inputs);
  return o;
}

/* On a lattice, equal values are also those of a high frequency. Equal coefficients end
 * abruptly, so the errors of the highest ones add up near the origin. */
static bool is_uneven(const struct outline *o, enum direction direction)
{
  const enum layout layout = o->shape.layout;
  const bool lattice = layout == EDGES || layout == ON_GRID || layout == HALF_WAY ||
                       layout == EQUISPACED || layout == COLLINEAR;
  return o->input == HIGHEST_MODE || (o->input == ONES && (lattice || direction == FORWARD));
}

/* A sample of the outputs can be unlucky, so all of them decide on a miss. */
double excess_error(struct task *task, enum direction direction, const complex_real *output,
                    double tolerance)
{
  const double allowed = (is_uneven(&task->outline, direction) ? UNEVEN_INPUT : 1) * tolerance;
  if (!task->truth[direction].index) {
    const NFFT_INT budget = TERM_BUDGET / (task->outline.family >= SPHERE ? 10 : 1);
    task_sample(task, direction, LEAST_SAMPLE + budget / (task->length[direction] + 1));
  }
  if (!(task_error(task, direction, output) <= allowed) &&
      task->truth[direction].count < task->length[!direction])
    task_sample(task, direction, task->length[!direction]);
  return task_error(task, direction, output) / allowed;
}

struct misfit misfit_of(const struct task *task, const complex_real *f_hat, const complex_real *y,
                        const real *w)
{
  const NFFT_INT N = task->length[FORWARD], M = task->length[ADJOINT];
  long double size = 0, residual = 0, gradient = 0, weights = 0;
  struct task own = *task;
  own.input[FORWARD] = (complex_real *)f_hat, own.input[ADJOINT] = allocate(M, sizeof *y);
  own.truth[FORWARD] = own.truth[ADJOINT] = (struct sample){0};
  task_sample(&own, FORWARD, M);
  for (NFFT_INT j = 0; j < M; j++) {
    const wide_complex r = wide_minus(widen(y[j]), own.truth[FORWARD].value[j]);
    const real weight = w ? w[j] : 1;
    size += weight * wide_abs_squared(widen(y[j])), residual += weight * wide_abs_squared(r);
    weights += weight, own.input[ADJOINT][j] = weight * ((real)r.re + I * (real)r.im);
  }
  task_sample(&own, ADJOINT, N);
  for (NFFT_INT k = 0; k < N; k++)
    gradient += wide_abs_squared(own.truth[ADJOINT].value[k]);
  const long double typical = sqrtl(weights) * own.truth[FORWARD].input_norm;
  free(own.input[ADJOINT]), sample_free(own.truth + FORWARD), sample_free(own.truth + ADJOINT);
  return (struct misfit){sqrtl(size), sqrtl(residual), sqrtl(gradient), typical};
}

struct subject {
  struct task task;
  struct settings settings;
  bool in_reach;
  /* If not 0, the size of every batch, since its bits may differ from a single vector's. */
  NFFT_INT in_lanes;
};

/* What a plan did. */
struct run {
  nfft_status status;
  char message[MESSAGE]; /* of a refusal */
  double bound, used;
  NFFT_INT howmany; /* in the batch that gave the outputs */
  complex_real *output[DIRECTION_COUNT];
};

static void run_free(struct run *run)
{
  free(run->output[FORWARD]);
  free(run->output[ADJOINT]);
}

static void name_case(const struct subject *s, struct settings asked)
{
  const struct outline *o = &s->task.outline;
  const NFFT_INT *N = o->shape.N;
  set_case(
      "family %d, d %d, N %td %td %td %td, J %d, L %td %s, M %td %s, centres %g %g, cycles %g, "
      "recurrence %d, slope %d, input %d, period %g, sign %d, order %d; tolerance %g, method "
      "%d, route %d, sigma %g, width %d, window %d, source %d, simd %d, threads %d, limit %.0f",
      o->family, s->task.d, N[0], N[1], N[2], N[3], o->J, o->L, layout_name(o->v_layout),
      o->shape.M, layout_name(o->shape.layout), o->v_centre, o->x_centre, o->cycles, o->recurrence,
      o->slope, o->input, o->shape.period, o->shape.sign, o->shape.order, asked.tolerance,
      asked.method, asked.route, asked.oversampling, asked.width, asked.window, asked.source,
      asked.simd, asked.threads, asked.memory_limit);
}

/* The output for the task's input, which comes last in a batch of so many. */
static complex_real *last_of_batch(struct relative r, const struct task *task,
                                   enum direction direction, NFFT_INT howmany)
{
  const NFFT_INT inputs = task->length[direction], outputs = task->length[!direction];
  complex_real *input = allocate(howmany * inputs, sizeof *input);
  random_fill(input, (howmany - 1) * inputs, 1);
  memcpy(input + (howmany - 1) * inputs, task->input[direction], inputs * sizeof *input);
  complex_real *output = relative_output(r, task, direction, howmany, input);
  free(input);
  return memmove(output, output + (howmany - 1) * outputs, outputs * sizeof *output);
}

static bool reproduces(struct relative r, const struct task *task, const struct run *run)
{
  const enum direction direction = (enum direction)random_below(DIRECTION_COUNT);
  complex_real *output = last_of_batch(r, task, direction, run->howmany);
  const bool same = same_bits(output, run->output[direction], task->length[!direction]);
  free(output);
  return same;
}

/* Offers other nodes, while one allocation is refused. */
static void check_failed_call(struct relative r, const struct task *task, const struct run *run)
{
  struct outline outline = task->outline;
  outline.input = NOISE, outline.recurrence = (outline.recurrence + 1) % RECURRENCE_COUNT;
  outline.shape.M = random_one_in(2) ? outline.shape.M : random_below(2 * outline.shape.M + 1);
  struct task other = task_make(outline);
  const size_t held = allocator_counts().live_bytes;
  allocator_refuse_one((long)random_logarithmic(1, 60) - 1);
  const nfft_status status = relative_set_nodes(r, &other);
  allocator_grant(-1);
  if (status < NFFT_OK) {
    EXPECT(status == NFFT_ERROR_MEMORY && message_has("memory"), "%s", NFFT(last_error)());
    EXPECT(allocator_counts().live_bytes == held, "a failed call changed the bytes held");
    EXPECT(reproduces(r, task, run), "a failed call changed the results");
  } else if (EXPECT_STATUS(relative_set_nodes(r, task), run->status)) {
    EXPECT(reproduces(r, task, run), "the nodes before changed the results");
  }
  task_free(&other);
}

static void execute_both(struct relative r, const struct task *task, struct settings asked,
                         struct run *run)
{
  const double limit = asked.memory_limit > 0 ? asked.memory_limit : INFINITY;
  run->bound = relative_option(r, NFFT_OPTION_ERROR_BOUND);
  EXPECT_STATUS(run->status, run->bound <= asked.tolerance ? NFFT_OK : NFFT_WARNING_ACCURACY);
  /* The first real transform makes a table, and for a moment sets room aside for FFTW. */
  if (input_is_real(task, ADJOINT) && !is_mirrored(task))
    free(last_of_batch(r, task, ADJOINT, 1));
  allocator_forget_peak();
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    run->output[direction] = last_of_batch(r, task, direction, run->howmany);
  run->used = relative_option(r, NFFT_OPTION_MEMORY_USED);
  EXPECT_AT_MOST(allocator_counts().peak_bytes, limit);
  EXPECT_AT_MOST(allocator_counts().live_bytes, run->used);
  EXPECT_AT_MOST(run->used, limit);
  if (asked.method != NFFT_METHOD_IN_PLACE) /* which adds the most that any call may borrow */
    EXPECT_AT_MOST(run->used, 1.25 * (double)allocator_counts().peak_bytes + 8192);
}

static struct run run_plan(const struct subject *s, int threads, double limit)
{
  struct settings asked = s->settings;
  asked.threads = threads, asked.memory_limit = limit;
  allocator_watch();
  const struct relative r = relative_begin(&s->task, asked);
  name_case(s, asked);
  struct run run = {.status = relative_set_nodes(r, &s->task), .howmany = s->in_lanes};
  if (!s->in_lanes)
    run.howmany = threads > 1 && random_one_in(3) ? 3 : 1;
  if (run.status >= NFFT_OK) {
    execute_both(r, &s->task, asked, &run);
    if (threads > 1 && random_one_in(2))
      check_failed_call(r, &s->task, &run);
  } else {
    (void)snprintf(run.message, sizeof run.message, "%s", NFFT(last_error)());
    EXPECT(limit > 0 && run.status == NFFT_ERROR_MEMORY && message_has("memory limit"), "%s",
           run.message);
  }
  relative_destroy(r);
  EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
  allocator_release();
  return run;
}

static bool keeps_its_word(struct subject *s, const struct run *run, enum direction direction)
{
  const double bound = fmax(run->bound, s->settings.tolerance);
  const double excess = excess_error(&s->task, direction, run->output[direction], bound);
  return EXPECT(excess <= 1, "status %d, and the %s error is %.3g times too large", run->status,
                direction == FORWARD ? "forward" : "adjoint", excess);
}

static struct run check_run(struct subject *s, int threads, double limit)
{
  const struct run run = run_plan(s, threads, limit);
  bool kept = true;
  for (int direction = FORWARD; direction <= ADJOINT && run.status >= NFFT_OK; direction++)
    kept &= keeps_its_word(s, &run, direction);
  tally_plan(run.status, s->in_reach, !kept);
  return run;
}

/* Gives the plan on one thread, without its outputs. */
static struct run check_limit(struct subject *s, double limit)
{
  struct run alone = check_run(s, 1, limit);
  struct run team = run_plan(s, 2 + (int)random_below(4), limit);
  EXPECT(team.status == alone.status && strcmp(team.message, alone.message) == 0,
         "one thread gives %d \"%s\", and more give %d \"%s\"", alone.status, alone.message,
         team.status, team.message);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    EXPECT(
        alone.status < NFFT_OK || team.status < NFFT_OK ||
            same_bits(alone.output[direction], team.output[direction], s->task.length[!direction]),
        "the threads or the batch change the bits");
  run_free(&alone), run_free(&team);
  return alone;
}

static double bytes_needed(const struct run *refused)
{
  const char *need = strstr(refused->message, "need ");
  return need ? strtod(need + strlen("need "), NULL) : NAN;
}

void check_promises(struct outline outline, struct settings settings, bool in_reach)
{
  struct subject s = {task_make(outline), settings, in_reach, 0};
  if (outline.family == COMPLEX_VALUES)
    s.in_lanes = random_one_in(3) && sizeof(real) <= sizeof(double) ? 2 + random_below(7) : 1;
  const double most = check_limit(&s, 0).used;
  double limit = ceil(random_logarithmic(random_one_in(3) ? 0.02 : 0.4, 1.1) * most);
  const struct run first = check_limit(&s, limit);
  if (first.status < NFFT_OK) {
    const double need = bytes_needed(&first);
    if (EXPECT(need > limit, "%s", first.message)) {
      const double lower = floor(need - (need - limit) * random_logarithmic(0.01, 1));
      struct run less = run_plan(&s, 1, lower);
      EXPECT(less.status < NFFT_OK, "it asked for %.0f bytes, and runs in fewer", need);
      run_free(&less);
      const struct run enough = check_limit(&s, need);
      EXPECT(enough.status >= NFFT_OK, "it asked for this limit, but: %s", enough.message);
      limit = need;
    }
  }
  struct run higher = check_run(&s, 1, ceil(limit * (1 + random_logarithmic(0.003, 2))));
  EXPECT(higher.status >= NFFT_OK, "%.0f bytes were enough, but: %s", limit, higher.message);
  run_free(&higher);
  task_free(&s.task);
}

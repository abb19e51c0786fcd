/* What trafo and adjoint share: options, and the way from arranged input to output.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "job.h"

#include "allocate.h"
#include "columns.h"
#include "formats/formats.h"
#include "output.h"
#include "picture/text.h"
#include "picture/views.h"
#include "report.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct option nodes_option = {.name = "--nodes",
                              .argument = "FILE",
                              .help = "the nodes x, of shape (..., d) or (d, ...)",
                              .required = true};
struct option node_columns_option = {.name = "--node-columns",
                                     .argument = "LIST",
                                     .help = "the columns of --nodes to use, by number or name"};
struct option input_columns_option = {.name = "--input-columns",
                                      .argument = "LIST",
                                      .help = "the same for the values or coefficients: one, or\n"
                                              "a real and an imaginary part"};
struct option batch_option = {.name = "--batch",
                              .argument = "N",
                              .help = "the input is N vectors, one after another; extra\n"
                                      "axes of a .npy or .cfl file are a batch anyway"};
struct option frequencies_option = {.name = "--frequencies",
                                    .argument = "FILE",
                                    .help = "nnfft: the frequencies k, shaped as nodes are"};
struct option list_option = {.name = "--write-frequencies",
                             .argument = "FILE",
                             .help = "nsfft: write the k of each coefficient"};

static void arrange_points(struct nodes *points, enum coordinate_axis axis, int d,
                           const char *owner)
{
  struct shape size = {0};
  while (size.rank < d)
    shape_append(&size, 1, owner);
  if (!nodes_fit(points, d))
    fail("%s: shape %s has no first or last axis of length %d, the dimension of %s",
         points->array.name, shape_label(&points->array.shape).text, d, owner);
  nodes_arrange(points, axis, &size, owner, NULL);
}

static struct nodes list_cross(int d, int J)
{
  nsfft_plan *plan = NULL;
  check(nsfft_create(&plan, d, J, 0.1));
  const size_t count = (size_t)plan->N_total;
  struct shape shape = {0};
  shape_append(&shape, count, "--level");
  struct nodes cross = {.d = d, .M = count, .shape = shape};
  shape_append(&shape, (size_t)d, "--level");
  cross.array = array_create("the cross", &shape, false);
  (void)snprintf(cross.description, sizeof cross.description, "the cross of --level %d", J);
  NFFT_INT *k = allocate(shape_count(&shape), sizeof *k, "the cross");
  check(nsfft_get_frequencies(plan, k));
  for (size_t i = 0; i < shape_count(&shape); i++)
    cross.array.data[i] = (double)k[i];
  free(k);
  nsfft_destroy(plan);
  return cross;
}

static void list_frequencies(struct job *job)
{
  const int d = nodes_dimension(&job->nodes, job->coordinate_axis);
  arrange_points(&job->nodes, job->coordinate_axis, d, "the nodes");
  if (job->settings.transform == TRANSFORM_NSFFT) {
    job->frequencies = list_cross(d, (int)job->settings.level);
  } else {
    struct nodes *v = &job->frequencies;
    *v = nodes_read(frequencies_option.value);
    (void)snprintf(v->description, sizeof v->description, "the frequencies in %s", v->array.name);
    arrange_points(v, job->coordinate_axis, d, job->nodes.description);
  }
  job->size = job->frequencies.shape;
}

static struct nodes read_chosen_nodes(void)
{
  option_refuse_if(&coordinate_axis_option, true, &node_columns_option);
  const struct wanted_columns wanted = {1, MAX_CHOSEN - 1, "1 to 32 coordinates", .lines_up = true};
  struct columns chosen = columns_read(nodes_option.value, &node_columns_option, wanted);
  const struct array matrix = {.name = chosen.file,
                               .shape = {2, {chosen.rows, (size_t)chosen.count}},
                               .data = columns_interleaved(&chosen, chosen.count)};
  columns_free(&chosen);
  return nodes_in(nodes_option.value, matrix);
}

void job_read_input(struct job *job, const char *path, const struct shape *matrix)
{
  if (!input_columns_option.value) {
    job->input = vectors_read(path, matrix, job->stated_count);
    return;
  }
  const struct wanted_columns wanted = {1, 2, "one, or a real and an imaginary part",
                                        .lines_up = true,
                                        .complex_last = !strchr(input_columns_option.value, ',')};
  struct columns chosen = columns_read(path, &input_columns_option, wanted);
  struct array array = chosen.count == 1 ? columns_last(&chosen)
                                         : (struct array){.name = chosen.file,
                                                          .is_complex = true,
                                                          .shape = {1, {chosen.rows}},
                                                          .data = columns_interleaved(&chosen, 2)};
  array_make_complex(&array);
  array.shape = chosen.folded.rank ? chosen.folded : array.shape;
  job->input = (struct vectors){.array = array,
                                .batch_axes = chosen.folded.rank ? BATCH_FIRST : BATCH_UNMARKED,
                                .stated_count = job->stated_count};
  columns_free(&chosen);
}

struct job job_start(void)
{
  struct job job = {.settings = read_settings(),
                    .coordinate_axis = (enum coordinate_axis)option_choice(&coordinate_axis_option,
                                                                           COORDINATES_UNSTATED),
                    .stated_count = (size_t)option_whole(&batch_option, 1, INT_MAX, 0)};
  require_an_output();
  check_outputs();
  const enum transform transform = job.settings.transform;
  if ((transform == TRANSFORM_NNFFT) != (frequencies_option.value != NULL))
    fail("--transform nnfft and --frequencies FILE go together");
  option_refuse_if(&list_option, transform != TRANSFORM_NSFFT, &transform_option);
  if (list_option.value)
    check_array_output(list_option.value);
  if (node_columns_option.value) {
    job.nodes = read_chosen_nodes();
    job.coordinate_axis = COORDINATES_LAST;
  } else {
    job.nodes = nodes_read(nodes_option.value);
  }
  if (is_listed(transform))
    list_frequencies(&job);
  return job;
}

static void draw(const struct job *job, enum direction direction, const struct array *out)
{
  static const char *const names[] = {"NFFT", "real NFFT", "NFCT", "NFST", "NNFFT", "NSFFT"};
  const char *path = picture_option.value;
  const struct nodes *nodes = &job->nodes, *listed = &job->frequencies;
  const enum transform transform = job->settings.transform;
  progress("drawing", path, -1);
  char title[sizeof(struct label) + 128], batch[48] = "";
  if (job->batch.rank)
    (void)snprintf(batch, sizeof batch, " (first of %zu vectors)", shape_count(&job->batch));
  (void)snprintf(title, sizeof title, "%s%s of size %s with %zu node%s%s",
                 direction == FORWARD ? "" : "Adjoint ", names[transform],
                 shape_label_with(&job->size, " " TEXT_TIMES " ").text, nodes->M,
                 nodes->M == 1 ? "" : "s", batch);
  title[0] = (char)toupper(title[0]);

  struct array first = array_create(
      "the picture", direction == FORWARD ? &nodes->shape : &job->size, out->is_complex);
  memcpy(first.data, out->data, shape_count(&first.shape) * array_parts(out) * sizeof *out->data);
  array_make_complex(&first);
  const double modes = (double)job->size.length[0] * (has_real_coefficients(transform) ? 2 : 1);
  if (direction == FORWARD)
    draw_values(path, title,
                &(struct placed_values){false, nodes->d, nodes->M, nodes->array.data, first.data,
                                        false, false},
                is_listed(transform) ? INFINITY : modes / job->settings.period);
  else if (is_listed(transform))
    draw_values(path, title,
                &(struct placed_values){true, listed->d, listed->M, listed->array.data, first.data,
                                        false, false},
                INFINITY);
  else
    draw_coefficients(path, title, first.data, &job->size,
                      has_real_coefficients(transform) ? FROM_ZERO + (transform == TRANSFORM_NFST)
                      : job->settings.order == NFFT_ORDER_FFT ? AS_IN_FFT
                                                              : CENTERED);
  free(first.data);
}

void job_finish(struct job *job, enum direction direction)
{
  const struct shape shape =
      shape_join(job->batch, direction == FORWARD ? &job->nodes.shape : &job->size, "the result");
  const bool is_real[] = {has_real_coefficients(job->settings.transform),
                          has_real_values(job->settings.transform)};
  if (is_real[direction])
    array_make_real(&job->input.array);
  struct array out = array_create("the result", &shape, !is_real[!direction]);
  struct plan plan = plan_create(&job->settings, &job->size, job->nodes.d, job->nodes.M,
                                 job->nodes.array.data, job->frequencies.array.data);
  plan_execute(&plan, direction, shape_count(&job->batch), job->input.array.data, out.data);
  free(job->input.array.data);

  /* The table comes last: on standard output it cannot be taken back. */
  if (picture_option.value)
    draw(job, direction, &out);
  if (list_option.value)
    write_rows(list_option.value, &job->frequencies.array, "");
  if (output_option.value)
    vectors_write(output_option.value, &out, job->batch.rank, direction == FORWARD);
  output_commit();

  result("vectors", "%zu", shape_count(&job->batch));
  plan_report(&plan);
  result(direction == FORWARD ? "trafo time" : "adjoint time", "%.3g s", plan.last_time);
  report_outputs();
  plan_free(&plan);
  free(job->frequencies.array.data);
  free(job->nodes.array.data);
  free(out.data);
}

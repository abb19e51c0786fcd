/* What trafo and adjoint share: options, and the way from arranged input to output.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "job.h"

#include "formats/formats.h"
#include "output.h"
#include "picture/text.h"
#include "picture/views.h"
#include "report.h"

#include <limits.h>
#include <stdlib.h>

struct option nodes_option = {.name = "--nodes",
                              .argument = "FILE",
                              .help = "the nodes x, of shape (..., d) or (d, ...)",
                              .required = true};
struct option coordinate_axis_option = {.name = "--coordinate-axis",
                                        .argument = "first|last",
                                        .help = "the nodes' axis of length d, if both are"};
struct option batch_option = {.name = "--batch",
                              .argument = "N",
                              .help = "the input is N vectors, one after another; extra\n"
                                      "axes of a .npy or .cfl file are a batch anyway"};
struct option output_option = {
    .name = "--output", .alias = "-o", .argument = "FILE", .help = "write the result"};
struct option picture_option = {
    .name = "--picture", .argument = "FILE.png", .help = "draw the result, or a batch's first"};

struct job job_start(void)
{
  struct job job = {.settings = read_settings(),
                    .coordinate_axis = (enum coordinate_axis)option_choice(&coordinate_axis_option,
                                                                           COORDINATES_UNSTATED),
                    .stated_count = (size_t)option_whole(&batch_option, 1, INT_MAX, 0)};
  if (!output_option.value && !picture_option.value)
    fail("give -o FILE, -o - or --picture FILE.png, for the result to go somewhere");
  if (output_option.value)
    check_array_output(output_option.value);
  if (picture_option.value)
    check_picture_output(picture_option.value);
  job.nodes = nodes_read(nodes_option.value);
  return job;
}

static void draw(const struct job *job, enum direction direction, const double *first_vector)
{
  const char *path = picture_option.value;
  const struct nodes *nodes = &job->nodes;
  progress("drawing", path, -1);
  char title[sizeof(struct label) + 128], batch[48] = "";
  if (job->batch.rank)
    (void)snprintf(batch, sizeof batch, " (first of %zu vectors)", shape_count(&job->batch));
  (void)snprintf(title, sizeof title, "%s of size %s with %zu node%s%s",
                 direction == FORWARD ? "NFFT" : "Adjoint NFFT",
                 shape_label_with(&job->size, " " TEXT_TIMES " ").text, nodes->M,
                 nodes->M == 1 ? "" : "s", batch);
  if (direction == FORWARD)
    draw_values(path, title, first_vector, nodes->d, nodes->M, nodes->array.data,
                (double)job->size.length[0] / job->settings.period);
  else
    draw_coefficients(path, title, first_vector, &job->size, job->settings.order == NFFT_ORDER_FFT);
}

void job_finish(struct job *job, enum direction direction)
{
  const struct shape shape =
      shape_join(job->batch, direction == FORWARD ? &job->nodes.shape : &job->size, "the result");
  struct array out = array_create("the result", &shape, true);
  struct plan plan = plan_create(&job->settings, &job->size, job->nodes.M, job->nodes.array.data);
  plan_execute(&plan, direction, shape_count(&job->batch), job->input.array.data, out.data);
  free(job->input.array.data);

  /* The table comes last: on standard output it cannot be taken back. */
  if (picture_option.value)
    draw(job, direction, out.data);
  if (output_option.value)
    vectors_write(output_option.value, &out, job->batch.rank, direction == FORWARD);
  output_commit();

  result("vectors", "%zu", shape_count(&job->batch));
  plan_report(&plan);
  result(direction == FORWARD ? "trafo time" : "adjoint time", "%.3g s", plan.last_time);
  if (output_option.value)
    result("output", "%s", output_option.value);
  if (picture_option.value)
    result("picture", "%s", picture_option.value);
  nfft_destroy(plan.nfft);
  free(job->nodes.array.data);
  free(out.data);
}

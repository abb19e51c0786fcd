/* nfft3 adjoint: from values at the nodes to coefficients.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "job.h"
#include "report.h"
#include "weights.h"

static struct option values_option = {
    .name = "--values", .argument = "FILE", .help = "the values f, one a node", .required = true};
static struct option size_option = {
    .name = "--size", .argument = "SIZE", .help = "the frequencies along each axis, like 64x64"};
static struct option weights_option = {.name = "--weights",
                                       .argument = "FILE|radial",
                                       .help = "the weights w, one a node (default 1); radial is\n"
                                               "|x|^(d-1), for spokes through the origin"};

static void run(void)
{
  const struct shape size = option_shape(&size_option);
  const bool listed = is_listed(read_settings().transform);
  option_refuse_if(&size_option, listed, &transform_option);
  if (!listed && !size.rank)
    fail("adjoint needs --size SIZE; see nfft3 adjoint --help");
  struct job job = job_start();
  job_read_input(&job, values_option.value, NULL);
  if (!listed) {
    job.size = size;
    nodes_arrange(&job.nodes, job.coordinate_axis, &size, "--size", &job.input);
  }
  job.batch = vectors_arrange(&job.input, &job.nodes.shape, job.nodes.description);
  if (weights_option.value)
    apply_weights(weights_option.value, &job.nodes, job.settings.period, &job.input.array);
  job_finish(&job, ADJOINT);
}

const struct command adjoint_command = {
    .name = "adjoint",
    .summary = "from values at the nodes to coefficients",
    .usage = "--nodes FILE --values FILE --size SIZE -o FILE [options]",
    .description = "Sums values at any nodes, in any dimension d, onto a grid of frequencies:\n\n"
                   "  f_hat[k] = sum over j of w[j] f[j] exp(+2 pi i k.x[j])\n\n"
                   "This is trafo's adjoint, not its inverse.\n" JOB_FORMATS,
    .example = "nfft3 adjoint --nodes trajectory.npy --values data.npy --size 128x128x128 \\\n"
               "    --weights radial -o image.npy --picture image.png",
    .options = (struct option *const[]){&nodes_option, &values_option, &size_option,
                                        &weights_option, JOB_OPTIONS, NULL},
    .run = run};

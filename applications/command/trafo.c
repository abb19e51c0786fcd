/* nfft3 trafo: from coefficients to values at the nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "job.h"
#include "report.h"

#include <stdio.h>

static struct option coefficients_option = {.name = "--coefficients",
                                            .argument = "FILE",
                                            .help = "the coefficients f_hat",
                                            .required = true};
static struct option size_option = {.name = "--size",
                                    .argument = "SIZE",
                                    .help =
                                        "of one vector of coefficients, like 64x64, for a flat\n"
                                        "list or a batch (default: the file's shape)"};

/* Every axis is a frequency's, but a column or a row may be a plain vector. */
static struct shape size_of_file(const struct job *job)
{
  struct shape size = job->input.array.shape;
  if (size.rank == 0 || !nodes_fit(&job->nodes, size.rank))
    size = shape_squeeze(&size);
  return size.rank ? size : (struct shape){1, {1}};
}

static void run(void)
{
  const struct shape size = option_shape(&size_option);
  const bool listed = is_listed(read_settings().transform);
  option_refuse_if(&size_option, listed, &transform_option);
  if (batch_option.value && !size.rank && !listed)
    fail("--batch needs --size, the size of one vector");
  struct job job = job_start();
  if (listed) {
    job_read_input(&job, coefficients_option.value, NULL);
    job.batch = vectors_arrange(&job.input, &job.size, job.frequencies.description);
    job_finish(&job, FORWARD);
    return;
  }
  job_read_input(&job, coefficients_option.value, &size);
  job.size = size.rank ? size : size_of_file(&job);
  char owner[320] = "--size";
  if (!size.rank)
    (void)snprintf(owner, sizeof owner, "%s; --size gives it another", job.input.array.name);
  nodes_arrange(&job.nodes, job.coordinate_axis, &job.size, owner, NULL);
  job.batch = vectors_arrange(&job.input, &job.size, owner);
  job_finish(&job, FORWARD);
}

const struct command trafo_command = {
    .name = "trafo",
    .summary = "from coefficients to values at the nodes",
    .usage = "--nodes FILE --coefficients FILE -o FILE [options]",
    .description = "Evaluates a trigonometric polynomial at any nodes, in any dimension d:\n\n"
                   "  f[j] = sum over k of f_hat[k] exp(-2 pi i k.x[j])\n\n" JOB_FORMATS,
    .example = "nfft3 trafo --nodes x.txt --coefficients f_hat.npy -o f.txt --picture f.png",
    .options = (struct option *const[]){&nodes_option, &coefficients_option, &size_option,
                                        JOB_OPTIONS, NULL},
    .run = run};

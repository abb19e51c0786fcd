/* The one mex function, nfft3.internal.gateway(command, ...). See commands.h.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "plans.h"

#include <dlfcn.h>
#include <string.h>

enum {
  MAX_OUTPUTS = 5
};

static void free_command(mxArray **out, const mxArray *const *in)
{
  (void)out;
  free_plan(read_number(in[0], "the plan"));
}

static void live_command(mxArray **out, const mxArray *const *in)
{
  (void)in;
  out[0] = mxCreateDoubleScalar((double)live_plans());
}

static void number_command(mxArray **out, const mxArray *const *in)
{
  (void)in;
  out[0] = mxCreateDoubleScalar(new_number());
}

/* Gives the number before. [] leaves it as it is. */
static void threads_command(mxArray **out, const mxArray *const *in)
{
  out[0] = mxCreateDoubleScalar((double)nfft_get_num_threads());
  if (!mxIsEmpty(in[0])) {
    const NFFT_INT threads = read_count(in[0], "the number of threads");
    nfft_set_num_threads(threads), nfftf_set_num_threads(threads);
  }
}

static const struct {
  const char *name;
  int inputs, outputs;
  command *run;
} commands[] = {{"apply", 3, 1, apply_command},
                {"plan", 7, 5, plan_command},
                {"single_plan", 7, 5, single_plan_command},
                {"free", 1, 0, free_command},
                {"solve", 8, 3, solve_command},
                {"live", 0, 1, live_command},
                {"number", 0, 1, number_command},
                {"threads", 1, 1, threads_command},
                {"regularised", 6, 1, regularised_command},
                {"frequencies", 2, 1, frequencies_command},
                {"quadrature", 2, 2, quadrature_command},
                {"weights", 4, 1, weights_command},
                {"periodogram", 6, 4, periodogram_command},
                {"fit", 6, 4, fit_command}};

/* `clear` frees the plans, but must not unmap this code or its libraries: OpenMP's threads wait
 * in them, and FFTW, which the interpreter shares, may call their planner lock. */
static void stay_mapped(void)
{
  static bool done;
  Dl_info self;
  if (!done && dladdr(&done, &self))
    done = dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE) != NULL;
  if (!done && !mexIsLocked())
    mexLock();
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[])
{
  stay_mapped();
  (void)mexAtExit(free_all_plans);
  const char *name = nrhs > 0 ? read_text(prhs[0], "the command") : "";
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
    if (strcmp(commands[i].name, name) == 0) {
      if (nrhs - 1 != commands[i].inputs || nlhs > commands[i].outputs)
        refuse("call", "'%s' has %d inputs and %d outputs", name, commands[i].inputs,
               commands[i].outputs);
      mxArray *out[MAX_OUTPUTS] = {NULL};
      commands[i].run(out, prhs + 1);
      for (int k = 0; k < commands[i].outputs && k < (nlhs ? nlhs : 1); k++)
        plhs[k] = out[k];
      return;
    }
  refuse("call", "there is no command '%s'", name);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "classic.h"

#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

void classic_copy_nodes(plan_type *plan, const struct problem *problem)
{
  memcpy(plan->x, problem->x, problem->d * problem->shape.M * sizeof *plan->x);
}

void classic_default(plan_type *plan, const struct problem *problem)
{
  int N[MAX_DIMENSION] = {0};
  for (int t = 0; t < problem->d; t++)
    N[t] = (int)problem->shape.N[t];
  set_case("init, d %d, N %d, %d, ..., M %td %s", problem->d, N[0], N[1], problem->shape.M,
           layout_name(problem->shape.layout));
  NFFT(init)(plan, problem->d, N, (int)problem->shape.M);
  classic_copy_nodes(plan, problem);
  NFFT(precompute_one_psi)(plan);
}

void classic_guru(plan_type *plan, const struct problem *problem, double sigma, int m,
                  unsigned flags)
{
  int N[MAX_DIMENSION] = {0}, n[MAX_DIMENSION] = {0};
  for (int t = 0; t < problem->d; t++)
    N[t] = (int)problem->shape.N[t], n[t] = (int)ceil(sigma * N[t]);
  set_case("init_guru, d %d, N %d, %d, ..., M %td, sigma %g, m %d, flags %#x", problem->d, N[0],
           N[1], problem->shape.M, sigma, m, flags);
  NFFT(init_guru)(plan, problem->d, N, (int)problem->shape.M, n, m, flags | OWN_ARRAYS,
                  FFTW_ESTIMATE);
  classic_copy_nodes(plan, problem);
}

const complex_real *classic_run(plan_type *plan, const struct problem *problem,
                                enum direction direction, bool direct)
{
  memcpy(direction == FORWARD ? plan->f_hat : plan->f, problem->input[direction],
         input_length(problem, direction) * sizeof(complex_real));
  if (direct)
    (direction == FORWARD ? NFFT(trafo_direct) : NFFT(adjoint_direct))(plan);
  else
    (direction == FORWARD ? NFFT(trafo) : NFFT(adjoint))(plan);
  return direction == FORWARD ? plan->f : plan->f_hat;
}

double classic_error(plan_type *plan, struct problem *problem, bool direct)
{
  const double forward =
      problem_error(problem, FORWARD, classic_run(plan, problem, FORWARD, direct));
  const double adjoint =
      problem_error(problem, ADJOINT, classic_run(plan, problem, ADJOINT, direct));
  return worse(forward, adjoint);
}

static jmp_buf rescue;
static char message[400];

static void leave(const char *text)
{
  (void)snprintf(message, sizeof message, "%s", text);
  longjmp(rescue, 1);
}

bool dies(void (*call)(plan_type *), plan_type *plan)
{
  message[0] = '\0';
  NFFT(die_hook) = leave;
  if (setjmp(rescue) == 0)
    call(plan);
  NFFT(die_hook) = NULL;
  return message[0] != '\0';
}

const char *death_message(void)
{
  return message;
}

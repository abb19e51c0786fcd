/* How much slower the planner's choice is than the best of a dozen others.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * usage: choices [-v] "64x64 1e5 1e-9"...
 *
 * Each rival takes turns with the choice, forward and adjoint. The fastest is then timed afresh,
 * since the least of many noisy ratios is too low. -v shows all, beside the model's estimates. */
#include "parts.h"

#include <string.h>

enum {
  ROUNDS = 3,
  FINAL_ROUNDS = 9
};

/* The oversampling of all axes but the last, and of the last. */
static const double rivals[][2] = {{1.15, 1.15}, {1.25, 1.25}, {1.4, 1.4}, {1.5, 1.5},
                                   {1.75, 1.75}, {2, 2},       {2.5, 2.5}, {1.25, 1.5},
                                   {1.5, 1.25},  {2, 1.25},    {2, 1.5},   {1.5, 2}};

static stage_seconds both_ways(const X(plan) *plan, const sample *s, cplx *spare)
{
  const stage_seconds forward = time_stages(plan, false, s->f_hat, s->f, 0.002);
  const stage_seconds adjoint = time_stages(plan, true, spare, s->f, 0.002);
  return (stage_seconds){(forward.all + adjoint.all) / 2, (forward.nodes + adjoint.nodes) / 2};
}

/* The choice's time over the rival's. */
static double compare(const X(plan) *choice, const X(plan) *rival, const sample *s, cplx *spare,
                      int rounds, bool verbose)
{
  double ratio[FINAL_ROUNDS], nodes[FINAL_ROUNDS], rest[FINAL_ROUNDS];
  (void)time_stages(rival, false, s->f_hat, s->f, 0);
  for (int i = 0; i < rounds; i++) {
    const stage_seconds chosen = both_ways(choice, s, spare), other = both_ways(rival, s, spare);
    ratio[i] = chosen.all / other.all, nodes[i] = other.nodes, rest[i] = other.all - other.nodes;
  }
  const gridding *g = gridding_in(rival);
  const double at_nodes = g->cost.node * (double)s->M;
  char name[128];
  if (verbose)
    printf("  %-30s %5.2f   ms at the nodes %8.3g (%8.3g), else %8.3g (%8.3g)\n",
           name_design(&g->design, name), median(ratio, rounds), 1e3 * median(nodes, rounds),
           1e-6 * at_nodes, 1e3 * median(rest, rounds), 1e-6 * (g->cost.total - at_nodes));
  return median(ratio, rounds);
}

static void judge(const char *text, bool verbose)
{
  const sample s = sample_of(text);
  cplx *spare = random_reals(2 * s.total);
  X(plan) *choice = plan_sample(&s, NULL), *best = NULL;
  char names[sizeof rivals / sizeof *rivals + 1][128];
  name_design(&gridding_in(choice)->design, names[0]);
  (void)compare(choice, choice, &s, spare, verbose ? ROUNDS : 1, verbose);
  double most = 0;
  for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
    double sigma[MAX_RANK] = {0};
    for (int t = 0; t < s.d; t++)
      sigma[t] = rivals[i][t == s.d - 1];
    X(plan) *rival = plan_sample(&s, sigma);
    bool fresh = gridding_in(rival)->design.error_bound <= s.tolerance;
    name_design(&gridding_in(rival)->design, names[i + 1]);
    for (size_t j = 0; j <= i; j++)
      fresh &= strcmp(names[j], names[i + 1]) != 0;
    const double ratio = fresh ? compare(choice, rival, &s, spare, ROUNDS, verbose) : 0;
    X(destroy)(ratio > most ? best : rival);
    if (ratio > most)
      most = ratio, best = rival;
  }
  printf("%-26s %-26s %-26s %5.2f\n", text, names[0],
         best ? name_design(&gridding_in(best)->design, names[1]) : "-",
         best ? compare(choice, best, &s, spare, FINAL_ROUNDS, false) : 1);
  (void)fflush(stdout);
  X(destroy)(choice), X(destroy)(best), X(free)(spare), free_sample(s);
}

int main(int argc, char **argv)
{
  const bool verbose = argc > 1 && strcmp(argv[1], "-v") == 0;
  printf("%-26s %-26s %-26s %s\n", "N, M, tolerance", "choice (n:width)", "best rival", "ratio");
  for (int i = 1 + verbose; i < argc; i++)
    judge(argv[i], verbose);
  return 0;
}

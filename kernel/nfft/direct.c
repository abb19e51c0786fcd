#include "nfft/direct.h"

#include "base/threads.h"

/* Terms in a task: enough to hide its start, few enough to share out evenly. */
enum {
  TASK_TERMS = 1 << 18,
  TASK_NODES = 8 * DIRECT_GROUP /* they share the work on the coefficients */
};

static NFFT_INT nodes_per_task(const direct_sums *sums)
{
  const NFFT_INT least = min_int(TASK_NODES, sums->M / 4);
  return round_up(max_int(ceil_div(TASK_TERMS, max_int(sums->N_total, 1)), least), DIRECT_GROUP);
}

/* Each task makes the nodes' tables anew. Where it can, it takes whole lines. */
static NFFT_INT coefficients_per_task(const direct_sums *sums)
{
  const NFFT_INT line = max_int(sums->N[sums->rank - 1], 1);
  const NFFT_INT unit = line <= 2 * (NFFT_INT)DIRECT_RUN ? line : DIRECT_RUN;
  const NFFT_INT wanted = max_int(sums->N_total / 8, TASK_TERMS / max_int(sums->M, 1)) + 1;
  return min_int(round_up(wanted, unit), DIRECT_PIECE / unit * unit);
}

static void run_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const transform *job = context;
  const direct_sums *sums = (const direct_sums *)job->how;
  const direct_kernels *kernels = SIMD_TABLE(direct_kernels, sums->base.simd);
  if (job->adjoint) {
    const NFFT_INT size = coefficients_per_task(sums), begin = task * size;
    kernels->adjoint(job, begin, min_int(begin + size, sums->N_total));
  } else {
    const NFFT_INT size = nodes_per_task(sums), begin = task * size;
    for (int axis = -1; axis < (job->gradient ? sums->rank : 0); axis++)
      kernels->forward(job, begin, min_int(begin + size, sums->M), axis);
  }
}

static void run(const transform *job)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const NFFT_INT tasks = job->adjoint ? ceil_div(sums->N_total, coefficients_per_task(sums))
                                      : ceil_div(sums->M, nodes_per_task(sums));
  const double start = start_nodes(job, 0);
  X(parallel_for)(job->threads, tasks, run_task, job);
  stop_nodes(job, 0, start);
}

/* Nanoseconds on a Zen 5 core with AVX-512, as the mean of both directions. For a vector of nodes:
 * a term, an exponential, each axis's part in its phase, an entry of the table, and the values. For
 * a block of nodes: folding a coefficient, or adding up its lanes. */
static const double term = 0.3, exponential = 8, phase = 0.8, entry = 2.2, values = 15,
                    folding = 1.5;

/* A narrower vector takes longer, for want of registers or of instructions. */
static double slowdown_of(const problem *p)
{
  static const double by_simd[] = {0, 2, 1.25, 1};
  return sizeof(wide) > sizeof(double) ? 9 : by_simd[p->simd];
}

static NFFT_INT lanes_of(const problem *p)
{
  return sizeof(wide) > sizeof(double) ? 1 : 1 << p->simd;
}

double X(phase_nanoseconds)(const problem *p)
{
  return slowdown_of(p) * (exponential + values / 2) / (double)lanes_of(p);
}

double X(direct_nanoseconds)(const problem *p)
{
  const NFFT_INT line = p->N[p->rank - 1];
  const double N = (double)p->N_total, runs = (double)ceil_div(line, DIRECT_RUN) / (double)line * N;
  const double phasors = is_mirrored(p->basis) ? p->rank : 1, sums = p->gradient ? p->rank + 1 : 1;
  const double vector = term * N + runs * (phasors * exponential + p->rank * phase) +
                        entry * (double)min_int(line / 2, DIRECT_REACH) + values;
  return sums * (slowdown_of(p) * vector * (double)ceil_div(p->nodes.M, lanes_of(p)) +
                 folding * N * (double)ceil_div(p->nodes.M, TASK_NODES));
}

double X(direct_bytes)(const problem *p)
{
  const double per_coordinate = sizeof(uint64_t) + sizeof(wide);
  return (double)(sizeof(direct_sums) + (size_t)3 * CACHE_LINE) +
         per_coordinate * p->rank * (double)round_up(p->nodes.M, DIRECT_GROUP);
}

static double error_bound_of(const problem *p)
{
  /* float is summed in double, and rounded once. */
  return p->nodes.M == 0 ? 0 : sizeof(real) < sizeof(wide) ? REAL_EPSILON : 12 * REAL_EPSILON;
}

static void store_coordinate(direct_sums *sums, NFFT_INT place, turns position)
{
  const wide scaled = position.high * (wide)0x1p64, whole = WIDE(rint)(scaled);
  const uint64_t magnitude = (uint64_t)WIDE(fabs)(whole);
  sums->fixed[place] = whole < 0 ? -magnitude : magnitude;
  sums->rest[place] = scaled - whole + position.low * (wide)0x1p64;
}

method *X(direct_make)(const problem *p)
{
  arena memory = {0};
  direct_sums *sums = TAKE(&memory, 1, direct_sums);
  if (!sums)
    return NULL;
  const node_list *nodes = &p->nodes;
  sums->base = (method){.run = run,
                        .memory = memory,
                        .nanoseconds = X(direct_nanoseconds)(p),
                        .kind = NFFT_METHOD_DIRECT,
                        .simd = SIMD_TABLE(direct_kernels, p->simd)->simd,
                        .error_bound = error_bound_of(p)};
  sums->base.workers = X(threads_for)(p->threads, sums->base.nanoseconds);
  sums->rank = p->rank, sums->N_total = p->N_total, sums->M = nodes->M, sums->order = p->order;
  sums->basis = p->basis, sums->d = nodes->d, sums->period = nodes->period;
  sums->stride = round_up(nodes->M, DIRECT_GROUP);
  sums->fixed = TAKE(&sums->base.memory, p->rank * sums->stride, uint64_t);
  sums->rest = TAKE(&sums->base.memory, p->rank * sums->stride, wide);
  for (int t = 0; t < p->rank && !sums->base.memory.failed; t++) {
    sums->N[t] = p->N[t] - (p->basis == BASIS_SINE), sums->coordinate[t] = p->coordinate[t];
    for (NFFT_INT j = 0; j < sums->stride; j++) {
      const wide x = j < nodes->M ? node_coordinate(nodes, j, p->coordinate[t]) : 0;
      store_coordinate(sums, t * sums->stride + j, to_turns(x, nodes->period));
    }
  }
  return &sums->base;
}

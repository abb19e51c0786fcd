#include "nfft/planner.h"

#include "base/status.h"
#include "nfft/crowding.h"
#include "nfft/direct.h"
#include "nfft/gridding.h"
#include "nfft/search.h"

/* A plan's set-up is taken to be shared by this many transforms. */
static const double expected_uses = 20;

/* Direct sums may be this much slower if gridding misses the tolerance or the memory limit. */
static const double worth_waiting = 4;

void X(free_method)(method *how)
{
  if (!how)
    return;
  if (how->release)
    how->release(how);
  X(arena_free)(&how->memory);
}

static nfft_status refuse_memory(const problem *p, double bytes, bool over_limit)
{
  const char *cause = !over_limit                               ? "the system refused that memory"
                      : p->option[NFFT_OPTION_MEMORY_LIMIT] > 0 ? "the memory limit is lower"
                                                                : "this machine has less memory";
  return REPORT(NFFT_ERROR_MEMORY, "N (%td coefficients) and M = %td need %.0f bytes, and %s",
                p->N_total, p->nodes.M, bytes, cause);
}

static nfft_status deliver(const problem *p, double bytes, method *how, method **made)
{
  if (!how || how->memory.failed) {
    X(free_method)(how);
    return refuse_memory(p, bytes, false);
  }
  *made = how;
  return NFFT_OK;
}

static nfft_status make_direct(const problem *p, method **made)
{
  const double bytes = X(direct_bytes)(p);
  return bytes > p->memory_limit ? refuse_memory(p, bytes, true)
                                 : deliver(p, bytes, X(direct_make)(p), made);
}

static bool gridding_is_forced(const double *option)
{
  return option[NFFT_OPTION_METHOD] == NFFT_METHOD_GRIDDING ||
         option[NFFT_OPTION_OVERSAMPLING] > 0 || option[NFFT_OPTION_WIDTH] > 0 ||
         option[NFFT_OPTION_WINDOW] > 0 || option[NFFT_OPTION_WINDOW_SOURCE] > 0;
}

nfft_status X(make_method)(const problem *p, method **made)
{
  const bool forced = gridding_is_forced(p->option);
  if (p->option[NFFT_OPTION_METHOD] == NFFT_METHOD_DIRECT || (p->rank > MAX_RANK && !forced))
    return make_direct(p, made);
  if (p->rank > MAX_RANK)
    return REPORT(NFFT_ERROR_SIZE,
                  "N has %d axes longer than 1, and the gridding method takes at most %d", p->rank,
                  MAX_RANK);

  grid_design design = {.rank = p->rank};
  const double direct = forced ? INFINITY : X(direct_nanoseconds)(p);
  const double setup = X(design_setup_nanoseconds)(&design, p) / expected_uses;
  if (direct <= setup)
    return make_direct(p, made);

  const double crowding = X(crowding)(p);
  if (crowding < 0)
    return refuse_memory(p, X(direct_bytes)(p), false);
  if (!X(search_design)(p, crowding, &design))
    return REPORT(NFFT_ERROR_SIZE,
                  "N (%td coefficients) and M = %td need a grid too large to index", p->N_total,
                  p->nodes.M);
  const double bytes = design.shared_bytes + design.worker_bytes;
  const bool adequate = bytes <= p->memory_limit && design.error_bound <= p->tolerance;
  const double fast = setup + X(design_nanoseconds)(&design, p).total;
  if (direct <= fast * (adequate ? 1 : worth_waiting) && X(direct_bytes)(p) <= p->memory_limit)
    return make_direct(p, made);
  return bytes > p->memory_limit ? refuse_memory(p, bytes, true)
                                 : deliver(p, bytes, X(gridding_make)(p, &design), made);
}

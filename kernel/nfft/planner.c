#include "nfft/planner.h"

#include "base/status.h"
#include "gridding/crowding.h"
#include "gridding/gridding.h"
#include "gridding/search.h"
#include "nfft/blocks.h"
#include "nfft/pieces.h"
#include "nfft/taylor.h"
#include "window/sources.h"

static nfft_status make_direct(const problem *p, method **made)
{
  const double bytes = X(direct_bytes)(p);
  return bytes > p->memory_limit ? X(refuse_memory)(p, bytes, true)
                                 : X(deliver)(p, bytes, X(direct_make)(p), made);
}

nfft_status X(choose_design)(const problem *p, crowd crowding, grid_design *g)
{
  if (!X(search_design)(p, crowding, g))
    return REPORT(NFFT_ERROR_SIZE,
                  "N (%td coefficients) and M = %td need a grid too large to index", p->N_total,
                  p->nodes.M);
  return NFFT_OK;
}

nfft_status X(make_gridding)(const problem *p, const grid_design *g, method **made)
{
  const double bytes = g->shared_bytes + g->worker_bytes;
  if (bytes > p->memory_limit)
    return X(refuse_memory)(p, bytes, true);
  if (X(gridding_serves)(*made, p, g))
    return X(gridding_set_nodes)(*made, p, g) ? NFFT_OK : X(refuse_memory)(p, bytes, false);
  return X(deliver)(p, bytes, X(gridding_make)(p, g), made);
}

static nfft_status make_taylor(const problem *p, const taylor_design *design, method **made)
{
  const double bytes = design->shared_bytes + design->worker_bytes;
  return bytes > p->memory_limit ? X(refuse_memory)(p, bytes, true)
                                 : X(deliver)(p, bytes, X(taylor_make)(p, design), made);
}

static nfft_status plan_taylor(const problem *p, crowd crowding, method **made)
{
  taylor_design design;
  if (!X(search_taylor)(p, crowding, &design))
    return REPORT(NFFT_ERROR_SIZE,
                  "N (%td coefficients) and the Taylor terms need a grid too large to index, or "
                  "more than %d derivatives",
                  p->N_total, MAX_DERIVATIVES);
  return make_taylor(p, &design, made);
}

static nfft_status make_blocks(const problem *p, const block_design *design, method **made)
{
  return design->bytes > p->memory_limit
             ? X(refuse_memory)(p, design->bytes, true)
             : X(deliver)(p, design->bytes, X(blocks_make)(p, design), made);
}

static nfft_status plan_in_place(const problem *p, method **made)
{
  block_design design;
  X(search_in_place)(p, &design);
  return make_blocks(p, &design, made);
}

static bool has_taylor(const problem *p)
{
  return p->basis == BASIS_EXPONENTIAL && !p->gradient && p->rank <= MAX_RANK;
}

/* If gridding does not fit at all, a Taylor expansion may lose two digits to rounding. */
static double taylor_error(const problem *p, bool gridding_fits)
{
  return fmax(p->tolerance, gridding_fits ? 0 : 100 * REAL_EPSILON);
}

/* Whether the memory limit keeps gridding from the tolerance, and a Taylor expansion does better.
 */
static bool taylor_helps(const problem *p, crowd crowding, bool gridding_fits,
                         taylor_design *design)
{
  return has_taylor(p) && (!gridding_fits || p->option[NFFT_OPTION_MEMORY_LIMIT] > 0) &&
         X(search_taylor)(p, crowding, design) &&
         design->shared_bytes + design->worker_bytes <= p->memory_limit &&
         design->error_bound <= taylor_error(p, gridding_fits);
}

static nfft_status plan_gridding(const problem *p, crowd crowding, method **made)
{
  grid_design g = {.rank = p->rank};
  const nfft_status status = X(choose_design)(p, crowding, &g);
  return status < 0 ? status : X(make_gridding)(p, &g, made);
}

/* Gridding, of all axes as they stand or in blocks, unless another method is better. */
static nfft_status plan_best(const problem *p, crowd crowding, method **made)
{
  grid_design g = {.rank = p->rank};
  block_design blocks;
  const nfft_status status = p->rank > MAX_RANK ? NFFT_OK : X(choose_design)(p, crowding, &g);
  if (status < 0)
    return status;
  const bool in_blocks = X(search_blocks)(p, crowding, p->rank > MAX_RANK ? NULL : &g, &blocks);
  if (!in_blocks && p->rank > MAX_RANK)
    return make_direct(p, made);
  const double bytes = in_blocks ? blocks.bytes : g.shared_bytes + g.worker_bytes;
  const bool fits = bytes <= p->memory_limit;
  const bool adequate = fits && (in_blocks ? blocks.error_bound : g.error_bound) <= p->tolerance;
  const double fast = X(design_setup_nanoseconds)(p) / expected_uses +
                      (in_blocks ? blocks.nanoseconds : X(design_nanoseconds)(&g, p).total);
  const double direct = X(direct_nanoseconds)(p) / (in_blocks ? least_gain : 1);
  if (!in_blocks && X(try_pieces)(p, crowding, &g, fmin(fast, direct), made))
    return NFFT_OK;
  const bool direct_fits = X(direct_bytes)(p) <= p->memory_limit;
  const bool direct_serves =
      (p->rank > MAX_RANK && !adequate) || direct <= fast * (adequate ? 1 : worth_waiting);
  if (direct_fits && direct_serves)
    return make_direct(p, made);
  taylor_design expansion;
  if (!adequate && taylor_helps(p, crowding, fits, &expansion))
    return direct_fits && direct <= expansion.nanoseconds ? make_direct(p, made)
                                                          : make_taylor(p, &expansion, made);
  if (fits)
    return in_blocks ? make_blocks(p, &blocks, made) : X(make_gridding)(p, &g, made);
  const double by_taylor =
      has_taylor(p) ? X(least_taylor_bytes)(p, crowding, taylor_error(p, false)) : INFINITY;
  return X(refuse_memory)(
      p, fmin(fmin(bytes, by_taylor), direct_serves ? X(direct_bytes)(p) : INFINITY), true);
}

static bool is_undersampled(const problem *p)
{
  bool under = false;
  for (int t = 0; t < p->rank; t++)
    under |= p->sigma[t] > 0 && p->sigma[t] < 1;
  return under;
}

/* The method that the options name or imply. */
static nfft_method wanted_method(const problem *p)
{
  if (p->method)
    return p->method;
  if (p->width || p->window || p->source || p->grid[0])
    return NFFT_METHOD_GRIDDING;
  if (p->terms || is_undersampled(p))
    return NFFT_METHOD_TAYLOR;
  return p->sigma[0] > 0 ? NFFT_METHOD_GRIDDING : NFFT_METHOD_AUTO;
}

static nfft_status check_wishes(const problem *p, nfft_method wanted)
{
  const bool in_place = wanted == NFFT_METHOD_IN_PLACE;
  if (p->rank > MAX_RANK && wanted && !in_place)
    return REPORT(NFFT_ERROR_SIZE,
                  "N has %d axes longer than 1, and gridding and Taylor expansions take at most %d",
                  p->rank, MAX_RANK);
  if (wanted >= NFFT_METHOD_TAYLOR && !in_place && (p->basis != BASIS_EXPONENTIAL || p->gradient))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "the options ask for a Taylor method, or for an oversampling below 1, and that "
                  "computes no %s",
                  p->gradient ? "gradient" : "cosine or sine sums");
  if (p->gradient && (p->window > NFFT_WINDOW_LOWERED_BESSEL || p->source > NFFT_SOURCE_POLYNOMIAL))
    return REPORT(NFFT_ERROR_ARGUMENT, "a gradient needs the default window and window source");
  if (wanted == NFFT_METHOD_TWO_POINT_TAYLOR && p->rank > 1)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "N has %d axes longer than 1, and the two-point Taylor method takes one",
                  p->rank);
  if ((wanted == NFFT_METHOD_GRIDDING || in_place) && is_undersampled(p))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "the oversampling is below 1, which only a Taylor method takes");
  if ((wanted == NFFT_METHOD_GRIDDING || in_place) && is_fast_gaussian(p->source) && p->window &&
      p->window != NFFT_WINDOW_GAUSSIAN)
    return REPORT(
        NFFT_ERROR_ARGUMENT,
        "the window source is fast Gaussian gridding, and the window is not the Gaussian");
  return NFFT_OK;
}

/* Whether direct sums beat any gridding, so that none need be designed. No FFT takes under a
 * nanosecond for a coefficient, nor a window for a node and axis. */
static bool is_plainly_direct(const problem *p)
{
  const double least = (double)p->N_total + p->rank * (double)p->nodes.M;
  return X(direct_nanoseconds)(p) <= X(design_setup_nanoseconds)(p) / expected_uses + least;
}

nfft_status X(make_method)(const problem *p, method **made)
{
  const nfft_method wanted = wanted_method(p);
  if (p->grid[0] && wanted != NFFT_METHOD_GRIDDING)
    return REPORT(NFFT_ERROR_ARGUMENT, "the plan was given a grid, and its method is not gridding");
  const bool open = wanted == NFFT_METHOD_AUTO;
  if (wanted == NFFT_METHOD_DIRECT || p->N_total == 0 || (open && is_plainly_direct(p)))
    return make_direct(p, made);
  const nfft_status status = check_wishes(p, wanted);
  if (status < 0)
    return status;
  if (wanted == NFFT_METHOD_IN_PLACE)
    return plan_in_place(p, made);
  const crowd crowding = X(crowding)(p);
  if (crowding.chance < 0)
    return X(refuse_memory)(p, (double)X(sample_size)(p->nodes.M) * CACHE_LINE, false);
  return (open                             ? plan_best
          : wanted == NFFT_METHOD_GRIDDING ? plan_gridding
                                           : plan_taylor)(p, crowding, made);
}

nfft_status X(least_bytes)(const problem *p, double *bytes)
{
  problem starved = *p;
  method *none = NULL;
  *bytes = 0, starved.memory_limit = 0, starved.needed = bytes;
  const nfft_status status = X(make_method)(&starved, &none);
  return *bytes > 0 ? NFFT_OK : status;
}

nfft_status X(refuse_around)(const problem *p, double own_bytes, const problem *inner)
{
  double bytes = 0;
  const nfft_status status = X(least_bytes)(inner, &bytes);
  bytes += own_bytes;
  return status < 0 ? status : X(refuse_memory)(p, bytes, bytes > p->memory_limit);
}

estimate X(estimate_method)(const problem *p)
{
  const nfft_method wanted = p->method;
  const estimate direct = {X(direct_bytes)(p), X(direct_nanoseconds)(p)};
  const double setup = X(design_setup_nanoseconds)(p) / expected_uses;
  grid_design g;
  if (wanted == NFFT_METHOD_DIRECT || (!wanted && is_plainly_direct(p)) ||
      !X(search_design)(p, no_crowding(p->nodes.M), &g))
    return direct;
  const estimate fast = {g.shared_bytes + g.worker_bytes,
                         setup + X(design_nanoseconds)(&g, p).total};
  return !wanted && direct.nanoseconds <= fast.nanoseconds ? direct : fast;
}

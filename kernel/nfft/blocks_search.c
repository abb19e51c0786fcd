/* Chooses the blocks of blocks.h. The choice depends on the axes' lengths and not on their order,
 * so that no order is much worse than another. */
#include "nfft/blocks.h"

#include "gridding/error.h"
#include "gridding/gridding.h"
#include "gridding/merit.h"
#include "gridding/search.h"
#include "nfft/planner.h"

enum {
  SMALL_BYTES = 2 << 10, /* structs, and the head of each block */
  SHORT_AXIS = 4         /* in place, up to this length is summed directly */
};

/* Nanoseconds on the machine of gridding/cost.c. Below the first, a search costs more than it may
 * save. The last is what a byte is taken to be worth, so that of two equals the smaller wins. */
static const double worth_a_search = 50e3, least_node = 4, copying = 1.2, sorting = 3.5,
                    byte = 0.04;

/* The caller's order may take this much more memory than the best. */
static const double most_waste = 1.15;

/* Of equal axes the later come first, since their blocks lie closer in the array. */
static void sort_axes(const problem *p, const NFFT_INT *length, int *axis)
{
  for (int t = 0; t < p->rank; t++) {
    int place = t;
    for (; place > 0 && length[axis[place - 1]] <= length[t]; place--)
      axis[place] = axis[place - 1];
    axis[place] = t;
  }
}

/* Grids the longest axes of these lengths, and makes the others 1. */
static void cut(const problem *p, int gridded, block_design *b)
{
  int axis[MAX_COEFFICIENT_BITS] = {0};
  sort_axes(p, b->length, axis);
  for (int i = gridded; i < p->rank; i++)
    b->length[axis[i]] = 1;
  b->gridded = 0, b->shifted = 0, b->blocks = b->size = 1;
  for (int t = 0; t < p->rank; t++) {
    int place = b->gridded;
    for (; b->length[t] > 1 && place > 0 && b->length[b->axis[place - 1]] < b->length[t]; place--)
      b->axis[place] = b->axis[place - 1];
    if (b->length[t] > 1)
      b->axis[place] = t, b->gridded++;
    b->shifted += is_shifted(p, b, t);
    b->blocks *= ceil_div(modes_of(p, t), b->length[t]), b->size *= b->length[t];
  }
}

static NFFT_INT nodes_at_once(const problem *p, const block_design *b)
{
  return b->share ? b->share : p->nodes.M;
}

static double shares_of(const problem *p, const block_design *b)
{
  return b->share ? (double)max_int(ceil_div(p->nodes.M, b->share), 1) : 1;
}

/* Of adding up the blocks and the shares, and of their factors. */
static double own_error(const problem *p, const block_design *b)
{
  const double terms = fmax(is_compensated(b) ? 1 : (double)b->blocks, shares_of(p, b));
  return b->shifted || b->share ? REAL_EPSILON * (1.5 + 2 * alike_weight * terms) : 0;
}

void X(pose_block)(problem *inner, const problem *p, const block_design *b)
{
  const double share = fmin(own_error(p, b) / p->tolerance, 0.8);
  *inner = *p;
  inner->rank = b->gridded, inner->N_total = b->size, inner->order = NFFT_ORDER_CENTERED;
  inner->method = NFFT_METHOD_GRIDDING, inner->nodes.M = nodes_at_once(p, b);
  inner->tolerance *= sqrt(1 - share * share), inner->memory_limit -= b->own_bytes;
  for (int i = 0; i < b->gridded; i++) {
    const int t = b->axis[i];
    inner->N[i] = b->length[t] + (p->basis == BASIS_SINE), inner->coordinate[i] = p->coordinate[t];
    inner->sigma[i] = p->sigma[t];
  }
}

static double sorted_per_node(const block_design *b)
{
  return (double)(sizeof(uint64_t) + (size_t)b->gridded * sizeof(real));
}

/* The shifted coordinates, and what sorting a share takes. */
static double borrowed_per_node(const block_design *b)
{
  return (double)((size_t)b->shifted * (sizeof(uint64_t) + sizeof(wide)) +
                  (b->share ? 2 * sizeof(uint32_t) + sizeof(wide) : 0));
}

/* Beside the gridding's. */
static double bytes_per_node(const problem *p, const block_design *b)
{
  const double value = (is_mirrored(p->basis) ? sizeof(real) : sizeof(cplx)) *
                       (p->gradient ? 1 + (double)p->nodes.d : 1);
  return (b->shifted || b->share ? value * (1 + is_compensated(b)) : 0) + borrowed_per_node(b);
}

static double shifting_nanoseconds(const problem *p, const block_design *b)
{
  const double factors = is_mirrored(p->basis) ? b->shifted : b->shifted > 0;
  return factors * X(phase_nanoseconds)(p) + (b->shifted ? copying * (1 + p->gradient) : 0);
}

/* Fills in the rest of a design that is cut. A negative chance asks for the nodes' own crowding. */
static bool lay_out(const problem *p, crowd crowding, bool needs_grid, block_design *b)
{
  const double M = (double)p->nodes.M, blocks = (double)b->blocks;
  b->own_bytes =
      (double)(sizeof(block_sum) + sizeof(direct_sums) + (b->share ? sizeof(gridding) : 0)) +
      SMALL_BYTES + (double)b->size * (is_mirrored(p->basis) ? sizeof(real) : sizeof(cplx)) +
      bytes_per_node(p, b) * (double)round_up(nodes_at_once(p, b), DIRECT_GROUP);
  problem inner;
  X(pose_block)(&inner, p, b);
  if (crowding.chance < 0)
    crowding = X(crowding)(&inner);
  if (crowding.chance < 0 || (needs_grid && !X(search_design)(&inner, crowding, &b->grid)))
    return false;
  const double each = X(design_nanoseconds)(&b->grid, &inner).total + copying * (double)b->size;
  b->bytes = b->own_bytes + b->grid.shared_bytes + b->grid.worker_bytes;
  b->borrowed_bytes = (double)(sizeof(direct_sums) + sizeof(gridding)) +
                      (double)b->share * (borrowed_per_node(b) + sorted_per_node(b));
  b->nanoseconds = blocks * (shares_of(p, b) * each + M * shifting_nanoseconds(p, b) +
                             (b->share ? M * sorting * p->rank : 0));
  b->error_bound = hypot(b->grid.error_bound, own_error(p, b));
  return true;
}

/* Where neither meets the tolerance, the error does not decide. */
static merit merit_of_design(const problem *p, double bytes, double error, double nanoseconds)
{
  return (merit){fmax(bytes, p->memory_limit), error > p->tolerance, nanoseconds + byte * bytes};
}

static bool is_in_order(const block_design *b)
{
  bool same = !b->shifted;
  for (int i = 0; i < b->gridded; i++)
    same &= b->axis[i] == i;
  return same;
}

static void cut_to_rank(const problem *p, int gridded, block_design *b)
{
  b->share = 0;
  for (int t = 0; t < p->rank; t++)
    b->length[t] = modes_of(p, t);
  cut(p, gridded, b);
}

/* The best of the designs that grid the longest axes, which is the same for any order of them. So
 * the caller's own competes here as if it had to be copied. False if that one is the best. */
static bool best_rank(const problem *p, crowd crowding, const grid_design *given, double quickest,
                      block_design *best, merit *leading)
{
  bool found = false;
  for (int gridded = (int)min_int(p->rank, MAX_RANK); gridded > 0; gridded--) {
    block_design b;
    cut_to_rank(p, gridded, &b);
    const double each = least_node + shifting_nanoseconds(p, &b),
                 longest = worth_waiting * quickest;
    if (b.shifted && (double)b.blocks * (double)p->nodes.M * each >
                         (is_adequate(p, *leading) ? leading->nanoseconds : longest))
      break;
    const bool own = given && is_in_order(&b);
    if (own)
      b.grid = *given;
    if (!b.gridded || !lay_out(p, b.shifted ? (crowd){-1, 0} : crowding, !own, &b) ||
        b.nanoseconds > longest)
      continue;
    const merit m =
        merit_of_design(p, b.bytes, b.error_bound, b.nanoseconds * (b.shifted ? least_gain : 1));
    const bool outruns =
        m.bytes <= leading->bytes && worth_waiting * m.nanoseconds < leading->nanoseconds;
    if (is_better(m, *leading) || outruns)
      *leading = m, *best = b, found = !own;
    quickest = fmin(quickest, b.nanoseconds);
  }
  return found;
}

bool X(search_blocks)(const problem *p, crowd crowding, const grid_design *given,
                      block_design *best)
{
  const double bytes = given ? given->shared_bytes + given->worker_bytes : INFINITY;
  const double time = given ? X(design_nanoseconds)(given, p).total : X(direct_nanoseconds)(p);
  const merit as_given = given ? merit_of_design(p, bytes, given->error_bound, time) : no_merit;
  merit leading = no_merit;
  if (p->rank == 1 || time < worth_a_search || !best_rank(p, crowding, given, time, best, &leading))
    return false;
  return is_better(leading, as_given) ||
         (bytes > most_waste * best->bytes && leading.excess <= as_given.excess);
}

/* Ever smaller blocks, until that no longer pays. The nodes are not looked at, and so are taken to
 * coincide. */
void X(search_in_place)(const problem *p, block_design *best)
{
  problem limited = *p;
  if (!(p->option[NFFT_OPTION_MEMORY_LIMIT] > 0))
    limited.memory_limit = fmin(p->memory_limit, fmax((double)p->N_total * sizeof(cplx) / 8 -
                                                          (p->whole_limit - p->memory_limit),
                                                      LEAST_IN_PLACE));
  *best = (block_design){.bytes = LEAST_IN_PLACE};
  block_design b = {.share = 1};
  int gridded = 0;
  for (int t = 0; t < p->rank; t++)
    b.length[t] = p->N[t], gridded += p->N[t] > SHORT_AXIS;
  merit leading = no_merit;
  for (int failures = 0; failures < 2 && limited.memory_limit >= LEAST_IN_PLACE;) {
    cut(p, (int)max_int(1, min_int(gridded, MAX_RANK)), &b);
    if (!b.gridded) /* a single coefficient */
      b.axis[b.gridded++] = 0;
    const double node = bytes_per_node(p, &b) + sorted_per_node(&b);
    b.share = (NFFT_INT)fmax(1, fmin((double)p->nodes.M, limited.memory_limit / 3 / node));
    if ((double)b.size * sizeof(cplx) < limited.memory_limit &&
        lay_out(&limited, (crowd){1, (double)b.share}, true, &b)) {
      const merit m = merit_of(&limited, b.bytes, b.error_bound, b.nanoseconds);
      failures = is_better(m, leading) || leading.bytes > limited.memory_limit ? 0 : failures + 1;
      if (is_better(m, leading))
        leading = m, *best = b;
    }
    NFFT_INT *longest = b.length + b.axis[0];
    if (*longest <= SHORT_AXIS)
      break;
    *longest = ceil_div(*longest, 2);
    gridded -= *longest <= SHORT_AXIS;
  }
}

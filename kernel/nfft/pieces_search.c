/* Chooses the number of cells and the terms of their polynomials. */
#include "nfft/pieces.h"

#include "base/threads.h"
#include "fft/lengths.h"
#include "gridding/error.h"
#include "nfft/planner.h"

enum {
  LEAST_CELLS = 8,      /* and a multiple of this: whole vectors */
  MOST_CELLS = 1 << 18, /* a row's place in bytes has 32 bits */
  LEAST_DENSITY = 2,    /* nodes for each coefficient, below which the table never pays */
  USUAL_CORES = 32,
  SMALL_BYTES = 2 << 10 /* the head of each block, and padding */
};

static double edge_angle(const problem *p, NFFT_INT n)
{
  return PI * (double)(weights_in_row(p->N[0]) - 1) / (double)n;
}

/* Of k^(2 power) over the band, if that is 1 at its edge. */
static double mean_over_band(const problem *p, int power)
{
  return fmin(1, 1.0 / (2 * power + 1) + 2 / (double)p->N[0]);
}

/* The manual lets the highest frequencies alone err four times as much as random data. */
static double remainder_weight(const problem *p, crowd crowding, int terms)
{
  const double mean = mean_over_band(p, terms);
  return fmax(X(error_margin)(p, crowding, 2 * mean) * sqrt(mean), 1 / 3.0);
}

/* The most by which packing turns the highest frequency. */
static double packing_error(const problem *p, NFFT_INT n, bool has_rests)
{
  return ldexp(edge_angle(p, n), bits_for(n) - WORD_POINT - 1 - (has_rests ? 31 : 0));
}

/* The terms grow before they shrink, and with them their rounding. The first one adds up f itself,
 * so equal values round alike wherever they lie in a cell. The weights are estimates, which
 * tests/nfft/pieces.c holds to the errors. */
double X(pieces_error)(const problem *p, crowd crowding, const pieces_design *design,
                       double fullest)
{
  const double a = edge_angle(p, design->n), margin = X(error_margin)(p, crowding, 0.2);
  double term = 1, growth = 0;
  for (int s = 0; s < design->terms; s++)
    growth += term * term * mean_over_band(p, s), term *= a / (s + 1);
  const double remainder = ldexp(term, 1 - design->terms);
  const double additions = fullest + (double)design->parts;
  const double roundings = 1 + 0.2 * a * a + 0.12 * log2((double)design->n) + 0.03 * additions;
  const double alike = alike_margin * alike_weight * additions;
  const double rounding =
      REAL_EPSILON * sqrt(growth * (margin * margin * roundings + alike * alike));
  return hypot(remainder_weight(p, crowding, design->terms) * remainder,
               hypot(rounding, margin * packing_error(p, design->n, design->has_rests)));
}

/* Nanoseconds on a Zen 5 core, as the mean of both directions. They fit forced terms to about 20 %
 * over the instruction sets, for tables from 5 kB to 25 MB. */
static double node_cost(const problem *p, int terms, double table_bytes)
{
  const double size = table_bytes / X(cache_bytes)(), lines = (double)terms / LINE_CELLS;
  const double from_afar = 0.55 * size * size / (1 + size * size) + size * size * size / 1700;
  return 0.7 + 0.3 * terms / simd_cells(p->simd) + lines * (0.15 + from_afar);
}

/* If all the parts run at once, their tables at most double the plan's memory. Beyond the usual
 * numbers of cores, adding them up may cost only a fraction of that. */
static NFFT_INT count_parts(const pieces_design *design, double nanoseconds)
{
  const double fitting = design->shared_bytes / design->worker_bytes + 2;
  const double paying = X(threads_for)(MAX_THREADS, nanoseconds), most = fmin(fitting, paying);
  if (most >= USUAL_CORES)
    return USUAL_CORES * (NFFT_INT)fmax(1, most / (4 * USUAL_CORES));
  return most < 2 ? 1 : (NFFT_INT)(most / 2) * 2;
}

/* The adjoint may not be slower than its rival on the usual cores either, unless both are quick. */
static bool has_enough_parts(const pieces_design *design, double rival)
{
  const double quick = 0.25e6, rival_gain = 20;
  return design->nanoseconds / (double)design->parts <= fmax(quick, rival / rival_gain);
}

/* A long transform takes more terms for a smaller table, since that gives it parts for more cores.
 */
static double handicap(const pieces_design *design)
{
  const double long_nanoseconds = 20e6, weight = 0.4;
  const double idle = fmax(1 - (double)design->parts / USUAL_CORES, 0);
  return 1 + weight * idle * fmin(design->nanoseconds / long_nanoseconds, 1);
}

static pieces_design lay_out(const problem *p, NFFT_INT n, int terms)
{
  const double M = (double)p->nodes.M, N = (double)p->N[0];
  pieces_design design = {.n = n, .terms = terms};
  design.has_rests = packing_error(p, n, false) > p->tolerance / 8;
  const double table_bytes = (double)table_length(&design) * sizeof(cplx);
  design.worker_bytes = table_bytes;
  design.shared_bytes = M * sizeof(int32_t) * (1 + design.has_rests) + table_bytes +
                        (double)(terms * weights_in_row(p->N[0])) * sizeof(real) + sizeof(pieces) +
                        SMALL_BYTES;
  const double at_nodes = M * node_cost(p, terms, table_bytes);
  design.parts = count_parts(&design, at_nodes);
  design.nanoseconds = at_nodes + terms * (X(line_cost)(n, p->simd) + 0.4 * N + 50) +
                       table_bytes * (0.05 + 0.02 * (double)design.parts);
  return design;
}

/* A transform's nanoseconds, with its share of the set-up. Gridding has no match for the weights
 * and the tables' fresh pages, so those count in full within a few uses. */
static double cost_of(const problem *p, const pieces_design *design)
{
  const double few_uses = 2, setup = 20e3 + 2 * (double)p->nodes.M;
  const double tables = 3e3 + 2 * design->terms * (double)p->N[0] + 0.5 * design->worker_bytes;
  return handicap(design) * design->nanoseconds + setup / expected_uses + tables / few_uses;
}

/* A guess at the most nodes that one part has in one cell. Sorted nodes are not shared out. */
static double guess_fullest(const problem *p, crowd crowding, const pieces_design *design,
                            bool sorted)
{
  const double M = (double)p->nodes.M, parts = (double)design->parts;
  const double boxes = fmax(1, (double)p->N[0] / (double)design->n);
  const double mean = fmin(crowding.chance * boxes, 1) * M / (sorted ? 1 : parts);
  return fmin(mean + 5 * sqrt(mean) + 5, ceil(M / parts) + PIECE_BLOCK);
}

/* The fewest cells whose remainder is within the tolerance, and whose a is at most P / 2. */
static double least_cells(const problem *p, crowd crowding, int terms)
{
  double allowed = p->tolerance / remainder_weight(p, crowding, terms) / 2;
  for (int s = 2; s <= terms; s++)
    allowed *= s;
  return edge_angle(p, 1) / fmin(2 * pow(allowed, 1.0 / terms), terms / 2.0);
}

typedef struct {
  const problem *p;
  crowd crowding;
  bool sorted;
  double room;        /* the bytes that are left */
  double rival, cost; /* another method's, and the least so far */
  pieces_design best;
} search;

/* More cells than the remainder needs can be faster to transform, and round less. */
static void try_terms(search *s, int terms)
{
  const problem *p = s->p;
  const double least = fmax(least_cells(p, s->crowding, terms), LEAST_CELLS);
  if (least > MOST_CELLS)
    return;
  for (NFFT_INT n = X(next_length)((NFFT_INT)ceil(least));
       n <= MOST_CELLS && (double)n <= 2 * least; n = X(next_length)(n + 1)) {
    if (n % LEAST_CELLS)
      continue;
    const pieces_design design = lay_out(p, n, terms);
    const double cost = cost_of(p, &design);
    if (cost < s->cost && has_enough_parts(&design, s->rival) &&
        design.shared_bytes + design.worker_bytes <= s->room &&
        X(pieces_error)(p, s->crowding, &design,
                        guess_fullest(p, s->crowding, &design, s->sorted)) <= p->tolerance)
      s->best = design, s->cost = cost;
  }
}

bool X(search_pieces)(const problem *p, crowd crowding, const grid_design *g, double rival,
                      pieces_design *best)
{
  /* long double has no vectors, and more digits than a packed node. */
  if (sizeof(real) > sizeof(double) || p->nodes.d != 1 || p->basis != BASIS_EXPONENTIAL ||
      p->gradient || g->weighted || p->profile || p->nodes.frame ||
      p->nodes.M < LEAST_DENSITY * p->N[0])
    return false;
  if (g->error_bound > p->tolerance) /* the calls on its grid would lose their warning */
    return false;
  search s = {p,     crowding, true, p->memory_limit - X(spare_bytes)(g, p->nodes.M, 1),
              rival, rival,    {0}};
  const int step = (int)max_int(simd_cells(p->simd), 2);
  for (int round = 0; round < 2 && !s.best.n; round++, s.sorted = false)
    for (int terms = step;
         terms <= MAX_PIECE_TERMS && (double)p->nodes.M * node_cost(p, terms, 0) < s.cost;
         terms += step)
      try_terms(&s, terms);
  *best = s.best;
  return best->n > 0;
}

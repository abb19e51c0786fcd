/* Lengths here are in units of 1 / bandwidth. The kernel is multiplied by a wide window, and its
 * Fourier transform is found at frequencies above 1 by a Gauss rule on panels of length 1. The
 * radius is a whole number of panels. */
#include "levels.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_linalg.h>
#include <string.h>

enum {
  PANELS = 160,     /* under the window, which blurs frequencies by about 0.04 */
  SEEN_PANELS = 40, /* where it is above 0.3 */
  MAX_RADIUS = 44,  /* the error falls by about e for each */
  PANEL_NODES = 10, /* exact to rounding for these frequencies */
  NODES = PANELS * PANEL_NODES,
  FREQUENCIES = 128,
  FEW_NEIGHBOURS = 12
};

/* Least squares for the coefficients of (z - 1) z^n: the polynomial meets K at the radius. Rows
 * below the frequencies' keep the coefficients small where rounding leaves them free. */
typedef struct {
  int terms;
  double *qr, tau[MAX_DEGREE], constant[FREQUENCIES];
} fit;

typedef struct {
  const survey *view;
  arena *memory;
  double node[NODES], weight[NODES];
  /* exp(i frequency (panel + offset)), as its two factors; and what turns a transform into a
   * norm. An odd kernel takes the sine where an even one takes the cosine. */
  double panel[PANELS][2][FREQUENCIES], offset[PANEL_NODES][2][FREQUENCIES], scale[FREQUENCIES];
  fit fits[MAX_RADIUS + 1];
  /* For one bandwidth: K at the nodes, and its transform from each radius outwards. */
  double r[NODES], K[NODES], outside[MAX_RADIUS + 1][FREQUENCIES];
} workshop;

/* Close enough for the window near 1, and wider where only the radius's kink is left. */
static double frequency_at(double i)
{
  const double t = i / FREQUENCIES;
  return 1 + t * (1.5 + 2.5 * t * t);
}

static void prepare(workshop *shop)
{
  /* GSL has this rule in a table, and allocates nothing. */
  gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(PANEL_NODES);
  for (size_t i = 0; i < NODES; i++) {
    const size_t panel = i / PANEL_NODES;
    (void)gsl_integration_glfixed_point((double)panel, (double)panel + 1, i % PANEL_NODES,
                                        shop->node + i, shop->weight + i, rule);
    const double t = shop->node[i] / PANELS;
    shop->weight[i] *= exp(36 * (sqrt(1 - t * t) - 1));
  }
  gsl_integration_glfixed_table_free(rule);
  for (int f = 0; f < FREQUENCIES; f++) {
    /* With few bits, so that its multiples are exact. */
    const double frequency = (float)frequency_at(f);
    /* Parseval's identity for the derivative, which bounds the value's too. What is left right
     * at the cut counts more, as it rings far out. */
    shop->scale[f] = frequency * sqrt(4 / PI * (frequency_at(f + 1) - frequency)) *
                     (1 + 2 * exp(-20 * (frequency - 1)));
    for (int p = 0; p < PANELS; p++) {
      const double re = cos(frequency * p), im = sin(frequency * p);
      shop->panel[p][0][f] = shop->view->kernel->odd ? im : re;
      shop->panel[p][1][f] = shop->view->kernel->odd ? re : -im;
    }
    for (int i = 0; i < PANEL_NODES; i++) {
      shop->offset[i][0][f] = shop->scale[f] * cos(frequency * shop->node[i]);
      shop->offset[i][1][f] = shop->scale[f] * sin(frequency * shop->node[i]);
    }
  }
}

/* Adds the transform over one panel of the values at its nodes. */
static void add_panel(const workshop *shop, int p, const double *values, double *restrict sum)
{
  double weighted[PANEL_NODES];
  for (int i = 0; i < PANEL_NODES; i++)
    weighted[i] = values[i] * shop->weight[p * PANEL_NODES + i];
  for (int f = 0; f < FREQUENCIES; f++) {
    double re = 0, im = 0;
    for (int i = 0; i < PANEL_NODES; i++)
      re += weighted[i] * shop->offset[i][0][f], im += weighted[i] * shop->offset[i][1][f];
    sum[f] += re * shop->panel[p][0][f] + im * shop->panel[p][1][f];
  }
}

static int rows_of(const fit *by)
{
  return FREQUENCIES + by->terms;
}

/* Of (z - 1) z^(n - 1), or of 1 for n = 0; for an odd kernel, times r / radius. */
static void transform_term(const workshop *shop, int radius, int n, double *sum)
{
  memset(sum, 0, FREQUENCIES * sizeof *sum);
  for (int p = 0; p < radius; p++) {
    double values[PANEL_NODES];
    for (int i = 0; i < PANEL_NODES; i++) {
      const double u = shop->node[p * PANEL_NODES + i] / radius, z = 2 * u * u - 1;
      values[i] = (n ? (z - 1) * __builtin_powi(z, n - 1) : 1) * (shop->view->kernel->odd ? u : 1);
    }
    add_panel(shop, p, values, sum);
  }
}

static const fit *fit_for(workshop *shop, int radius)
{
  fit *by = shop->fits + radius;
  if (by->qr)
    return by;
  by->terms = (int)min_int(radius * 3 / 5 + 2, MAX_DEGREE);
  by->qr = X(arena_zeros)(shop->memory, rows_of(by) * by->terms, sizeof *by->qr);
  if (!by->qr)
    return NULL;
  transform_term(shop, radius, 0, by->constant);
  for (int n = 0; n < by->terms; n++) {
    double column[FREQUENCIES];
    transform_term(shop, radius, n + 1, column);
    for (int f = 0; f < FREQUENCIES; f++)
      by->qr[f * by->terms + n] = column[f];
    by->qr[(FREQUENCIES + n) * by->terms + n] = 2 * DBL_EPSILON;
  }
  gsl_matrix_view qr = gsl_matrix_view_array(by->qr, (size_t)rows_of(by), (size_t)by->terms);
  gsl_vector_view tau = gsl_vector_view_array(by->tau, (size_t)by->terms);
  (void)gsl_linalg_QR_decomp(&qr.matrix, &tau.vector);
  return by;
}

static void transform_kernel(workshop *shop, double bandwidth)
{
  double sum[FREQUENCIES] = {0};
  for (int i = 0; i < NODES; i++)
    shop->r[i] = shop->node[i] / bandwidth;
  radial_sample(shop->view->kernel, shop->view->simd, NODES, shop->r, shop->K, NULL);
  for (int p = PANELS - 1; p > 0; p--) {
    add_panel(shop, p, shop->K + p * PANEL_NODES, sum);
    if (p <= MAX_RADIUS)
      memcpy(shop->outside[p], sum, sizeof sum);
  }
}

/* Sets the level's radius and polynomial. Gives the norm of what lies beyond the bandwidth. */
static double split_at(workshop *shop, int radius, level *split)
{
  const fit *by = fit_for(shop, radius);
  if (!by)
    return INFINITY;
  double edge, wanted[FREQUENCIES + MAX_DEGREE] = {0}, left[FREQUENCIES + MAX_DEGREE];
  double solution[MAX_DEGREE] = {0};
  split->radius = radius / split->bandwidth;
  radial_sample(shop->view->kernel, shop->view->simd, 1, &split->radius, &edge, NULL);
  for (int f = 0; f < FREQUENCIES; f++)
    wanted[f] = -(shop->outside[radius][f] + edge * by->constant[f]);

  const size_t rows = (size_t)rows_of(by), terms = (size_t)by->terms;
  gsl_matrix_const_view qr = gsl_matrix_const_view_array(by->qr, rows, terms);
  gsl_vector_const_view tau = gsl_vector_const_view_array(by->tau, terms);
  gsl_vector_view b = gsl_vector_view_array(wanted, rows), rest = gsl_vector_view_array(left, rows);
  gsl_vector_view x = gsl_vector_view_array(solution, terms);
  (void)gsl_linalg_QR_lssolve(&qr.matrix, &tau.vector, &b.vector, &x.vector, &rest.vector);

  split->degree = by->terms;
  for (int n = 0; n <= by->terms; n++) {
    const double power = (n ? solution[n - 1] : edge) - (n < by->terms ? solution[n] : 0);
    split->power[n] = shop->view->kernel->odd ? power / split->radius : power;
  }
  return gsl_blas_dnrm2(&rest.vector);
}

/* Whether a polynomial for one panel is the kernel itself. */
static bool needs_no_near_field(const workshop *shop, const level *split, double allowed)
{
  const radial *kernel = shop->view->kernel;
  bool same = !kernel->singular && fabs(smooth_part(split, 0, 0) - kernel->at_zero) *
                                           (kernel->odd ? split->radius : 1) <=
                                       allowed;
  for (int i = 0; i < PANEL_NODES; i++) {
    const double r = shop->node[i] * split->radius;
    /* Near 0 an error in the value is a far larger one in the gradient. */
    same &= fabs(smooth_part(split, r * r, 0) * (kernel->odd ? r : 1) - shop->K[i]) <=
            allowed * (shop->view->orders > 1 ? shop->node[0] : 1);
  }
  return same;
}

/* A wave just below the bandwidth leaks past it through the window. The fit can cancel that at the
 * frequencies that it sees, but only with a polynomial that dwarfs the kernel. */
static bool stays_in_bounds(const workshop *shop, const level *split, int radius)
{
  double of_kernel = 0, of_fit = 0;
  for (int i = 0; i < (radius + 1) * PANEL_NODES; i++) {
    const double r = shop->r[i], fitted = smooth_part(split, r * r, 0);
    of_kernel = larger(of_kernel, i < PANEL_NODES / 2 ? 0 : fabs(shop->K[i]));
    of_fit = larger(of_fit, fabs(shop->view->kernel->odd ? r * fitted : fitted));
  }
  return of_fit <= 8 * larger(of_kernel, fabs(shop->view->kernel->at_zero));
}

/* The least radius that keeps the tolerance, sought from *radius on. False if there is none. */
static bool choose_radius(workshop *shop, level *split, int *radius)
{
  const survey *view = shop->view;
  long double norm = allowed_norm(view, 0, split->spot);
  if (view->orders > 1)
    norm = fminl(norm, allowed_norm(view, 1, split->spot) / split->bandwidth);
  const double allowed = (double)(norm / fading_norm(view, split->spot));
  const double bound = allowed * sqrt(split->spot * split->bandwidth);

  transform_kernel(shop, split->bandwidth);
  while (*radius > 1 && split_at(shop, *radius - 1, split) <= bound)
    --*radius;
  for (int tried = *radius; tried <= MAX_RADIUS; tried++) {
    const double excess = split_at(shop, tried, split) / bound;
    if (excess <= 1) {
      if (!stays_in_bounds(shop, split, tried))
        return false;
      *radius = tried;
      if (tried == 1 && needs_no_near_field(shop, split, allowed))
        split->radius = 0;
      return true;
    }
    tried += (int)fmin(log(excess) / 2, MAX_RADIUS); /* also for a NaN */
  }
  return false;
}

static void judge_far_field(const survey *view, level *split)
{
  int b = bin_of(view->counts, SEEN_PANELS / split->bandwidth);
  while (b > 0 && view->bandwidth[b - 1] <= split->bandwidth)
    b--;
  split->sound = view->end[b];

  double largest = 0, needed = 1 / view->tolerance;
  for (b = bin_of(view->counts, 2 * view->counts->diameter + 2 * split->spot);
       b <= bin_of(view->counts, split->spot); b++)
    largest = larger(largest, view->size[0][b]);
  for (int order = 0; order < view->orders; order++)
    needed = larger(needed, largest * (order ? 2 * split->bandwidth : 1) /
                                allowed_everywhere(view, order, split->spot));
  split->taper = log(smaller(needed, 1 / DBL_EPSILON)) + 1;
}

int find_levels(const survey *view, arena *memory, level levels[MAX_LEVELS])
{
  levels[0] = (level){.radius = view->range};
  if (view->unseen)
    return 1;
  workshop *shop = X(arena_zeros)(memory, 1, sizeof *shop);
  if (!shop)
    return 0;
  shop->view = view, shop->memory = memory;
  prepare(shop);

  const census *counts = view->counts;
  const double digits = 1 - log(view->tolerance);
  int count = 1, radius = (int)digits;
  for (int b = bin_of(counts, smaller(4 * counts->diameter, 2 * view->range)); b < BINS - OCTAVE;
       b++) {
    level *split = levels + count;
    *split = (level){.bandwidth = digits / view->end[b], .spot = view->end[b]};
    if (split->bandwidth > view->kernel->frequency && choose_radius(shop, split, &radius) &&
        split->radius < view->range) {
      judge_far_field(view, split);
      count++;
      if (counts->most_neighbours[bin_of(counts, split->radius)] <= FEW_NEIGHBOURS)
        break;
    }
    /* A grid that is much finer than the closest points never pays. */
    if (counts->most_neighbours[max_int(b - 4 * OCTAVE, 0)] == 0 && count > 1)
      break;
  }
  return count;
}

/* The mesh norm and the separation distance (Kunis, Nonequispaced FFT: Generalisation and
 * Inversion, definitions 2.6 and 2.28). */
#include "base/status.h"
#include "density/sphere.h"
#include "density/tree.h"

#include <string.h>

/* The mesh norm on the torus is found to this relative error. */
static const double slack = 1e-9;

typedef struct {
  double low[MAX_RANK], high[MAX_RANK];
} box;

typedef struct {
  tree nodes;
  double radius; /* the greatest distance to a nearest node so far */
  box *pending;
  NFFT_INT count, capacity;
  arena *memory;
} cover;

static void push(cover *c, const box *b)
{
  if (c->count == c->capacity) {
    box *larger = TAKE(c->memory, 2 * c->capacity + 64, box);
    if (!larger)
      return;
    if (c->count > 0)
      memcpy(larger, c->pending, (size_t)c->count * sizeof *b);
    c->pending = larger, c->capacity = 2 * c->capacity + 64;
  }
  c->pending[c->count++] = *b;
}

/* The box's middle may raise the radius. Then the cube of that radius about the nearest node holds
 * nothing farther, and what it leaves of the box is looked at later. */
static void examine(cover *c, box b)
{
  const int d = c->nodes.d;
  double middle[MAX_RANK] = {0};
  int longest = 0;
  for (int t = 0; t < d; t++) {
    middle[t] = (b.low[t] + b.high[t]) / 2;
    longest = b.high[t] - b.low[t] > b.high[longest] - b.low[longest] ? t : longest;
  }
  const nearest_point near = X(find_nearest)(&c->nodes, middle, -1, INFINITY);
  c->radius = fmax(c->radius, near.distance);
  const double reach = c->radius * (1 + slack) + 4 * DBL_EPSILON;
  box part = b;
  if (b.high[longest] - b.low[longest] > 2 * reach) {
    part.low[longest] = b.high[longest] = middle[longest];
    push(c, &part);
    push(c, &b);
    return;
  }
  for (int t = 0; t < d; t++) {
    const double node = middle[t] + remainder(c->nodes.x[d * near.index + t] - middle[t], 1);
    if (b.low[t] < node - reach)
      part = b, part.high[t] = b.low[t] = node - reach, push(c, &part);
    if (b.high[t] > node + reach)
      part = b, part.low[t] = b.high[t] = node + reach, push(c, &part);
  }
}

static double torus_radius(tree nodes, arena *memory)
{
  cover c = {.nodes = nodes, .memory = memory};
  box whole = {{0}, {0}};
  for (int t = 0; t < nodes.d; t++)
    whole.low[t] = -0.5, whole.high[t] = 0.5;
  for (push(&c, &whole); c.count > 0 && !memory->failed;)
    examine(&c, c.pending[--c.count]);
  return c.radius;
}

static nfft_status check_spacing(solver_domain domain, int d, NFFT_INT M, NFFT_INT least,
                                 const real *x, const double *result)
{
  if (domain == SOLVER_BOX || domain == SOLVER_HULL)
    return REPORT(NFFT_ERROR_ARGUMENT, "domain: spacing is measured on the torus or the sphere");
  return X(check_points)(domain, d, MAX_RANK, M, least, x, result);
}

static tree tree_of(solver_domain domain, int d, NFFT_INT M, const real *x, arena *memory)
{
  double *copy = X(copy_points_of)(domain, d, M, x, memory);
  return X(plant_tree)(domain == SOLVER_SPHERE ? 3 : d, domain == SOLVER_TORUS, M, copy, memory);
}

nfft_status MODULE(solver, mesh_norm)(solver_domain domain, int d, NFFT_INT M, const real *x,
                                      double *delta)
{
  nfft_status status = check_spacing(domain, d, M, 1, x, delta);
  if (status < 0)
    return status;
  arena memory = {0};
  double radius = 0;
  if (domain == SOLVER_TORUS) {
    radius = torus_radius(tree_of(domain, d, M, x, &memory), &memory);
  } else {
    const vector3 *node = (vector3 *)X(copy_points_of)(domain, d, M, x, &memory);
    status = node ? X(weigh_sphere)(node, M, NULL, &radius, &memory) : NFFT_OK;
  }
  if (status >= 0 && !memory.failed)
    *delta = 2 * radius;
  return X(finish_geometry)(status, &memory, M);
}

nfft_status MODULE(solver, separation)(solver_domain domain, int d, NFFT_INT M, const real *x,
                                       double *q)
{
  const nfft_status status = check_spacing(domain, d, M, 2, x, q);
  if (status < 0)
    return status;
  arena memory = {0};
  const tree nodes = tree_of(domain, d, M, x, &memory);
  nearest_point least = {0, INFINITY};
  NFFT_INT from = 0;
  for (NFFT_INT j = 0; nodes.boxes && j < M; j++) {
    const nearest_point near = X(find_nearest)(&nodes, nodes.x + nodes.d * j, j, least.distance);
    if (near.index >= 0)
      least = near, from = j;
  }
  if (nodes.boxes)
    *q = nodes.torus
             ? least.distance
             : angle_between(point_at(nodes.x + 3 * from), point_at(nodes.x + 3 * least.index));
  return X(finish_geometry)(status, &memory, M);
}

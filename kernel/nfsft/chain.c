/* Sets up the recurrences, and the points where they run. */
#include "nfsft/chain.h"

#include <stdlib.h>
#include <string.h>

static long double angle_of(const harmonics *h, const node_list *nodes, NFFT_INT K, NFFT_INT j)
{
  if (!nodes->x)
    return PI_LONG * (long double)(2 * j + 1) / (long double)(2 * K);
  const long double given = node_coordinate(nodes, j, coordinate_of(h, 0));
  return h->square ? 2 * PI_LONG * remainderl(given, 1) : given;
}

static int origin_of(const harmonics *h, long double angle)
{
  const double x = cos((double)remainderl(angle, 2 * PI_LONG));
  return h->rotations ? (x > 0.5) - (x < -0.5) : x * x > 0.5;
}

static void add_point(const harmonics *h, const node_list *nodes, NFFT_INT j, long double angle,
                      point_block *b)
{
  const long double s = sinl(angle / 2), c = cosl(angle / 2), sine = 2 * s * c,
                    x = (c - s) * (c + s);
  const int i = b->count++;
  b->index[i] = j, b->x[i] = (wide)x, b->sine = fmax(b->sine, fabs((double)sine));
  b->base[0][i] = (wide)(h->rotations ? s : sine), b->base[1][i] = (wide)c;
  if (h->rotations)
    b->u[i] = (wide)(b->origin > 0 ? -2 * s * s : b->origin < 0 ? 2 * c * c : x);
  else
    b->u[i] = (wide)(b->origin ? -sine * sine : x * x);
  for (int t = 0; nodes->x && t + 1 < nodes->d; t++)
    b->turns[t][i] =
        (wide)(remainderl(node_coordinate(nodes, j, coordinate_of(h, t + 1)), full_turn(h)) /
               full_turn(h));
}

point_set X(place_points)(const harmonics *h, const node_list *nodes, NFFT_INT K, arena *memory)
{
  point_set points = {
      X(arena_zeros)(memory, nodes->M / BLOCK_POINTS + ORIGINS, sizeof(point_block)), 0};
  point_block *open[ORIGINS] = {NULL};
  for (NFFT_INT j = 0; points.block && j < nodes->M; j++) {
    const long double angle = angle_of(h, nodes, K, j);
    const int origin = origin_of(h, angle);
    point_block **b = open + origin + 1;
    if (!*b || (*b)->count == BLOCK_POINTS)
      *b = points.block + points.blocks++, (*b)->origin = origin;
    add_point(h, nodes, j, angle, *b);
  }
  return points;
}

chain_space X(chain_room)(const harmonics *h, NFFT_INT blocks, arena *memory)
{
  const NFFT_INT length = h->N + 4;
  chain links = {.a = TAKE(memory, length, wide),
                 .size = TAKE(memory, length, wide),
                 .link = TAKE(memory, length, wide),
                 .term = X(arena_take)(memory, length, 4 * sizeof(wide))};
  for (int origin = 0; origin < ORIGINS; origin++)
    links.b[origin] = TAKE(memory, length, wide);
  return (chain_space){links, TAKE(memory, length, cplx), TAKE(memory, blocks, block_sums)};
}

double X(chain_bytes)(const harmonics *h, NFFT_INT blocks)
{
  return (double)(h->N + 4) * 12 * sizeof(wide) + (double)blocks * sizeof(block_sums) +
         12 * CACHE_LINE;
}

/* Step j of  u p_j = above p_(j+1) + middle p_j + below p_(j-1),  with p_j = size_j q_j. */
static void set_step(const chain *links, NFFT_INT j, wide below, wide middle, wide above)
{
  const wide next = j ? links->size[j - 1] * below : links->size[0] * above;
  links->a[j] = links->size[j] / next, links->size[j + 1] = next / above;
  for (int origin = 0; origin < ORIGINS; origin++)
    links->b[origin][j] = ((wide)(origin - 1) - middle) * links->a[j];
}

/* P_k^n(theta) falls like an Airy function where sin(theta) < n / k, and faster. */
static void link_legendre(const harmonics *h, const chain_kernels *kernels, column c,
                          double tolerance, chain *links)
{
  const wide n = (wide)c.first;
  links->steps = (h->N - c.first) / 2 + 1, links->power[0] = c.first, links->power[1] = 0;
  links->start = 1, links->start_scale = 0;
  const double decay = 1.1 * (12 - log(tolerance));
  links->least_sine = ((double)n - 2 - cbrt(decay * decay * (double)n)) / ((double)h->N + 0.5);
  kernels->link(links, n, h->sectoral[c.first]);
}

/* The first d is a root of a binomial coefficient, times powers of the half angle's sine and
 * cosine. */
static void link_wigner(const harmonics *h, column c, chain *links)
{
  const NFFT_INT n = -c.frequency[0], m = -c.frequency[1];
  links->steps = h->N - c.first + 1, links->power[0] = labs(m - n), links->power[1] = labs(m + n);
  links->start = m > n && c.odd ? -1 : 1, links->start_scale = 0, links->least_sine = 0;
  for (NFFT_INT i = 1; i <= min_int(links->power[0], links->power[1]); i++)
    links->start *= WIDE(sqrt)((wide)(2 * c.first + 1 - i) / (wide)i);
  while (WIDE(fabs)(links->start) > 1)
    links->start = WIDE(ldexp)(links->start, -SCALE_BITS), links->start_scale++;
  links->size[0] = WIDE(sqrt)((wide)(2 * c.first + 1));
  wide below = 0;
  for (NFFT_INT j = 0, l = c.first + 1; j < links->steps; j++, l++) {
    const wide above =
        WIDE(sqrt)((wide)(l * l - m * m) * (wide)(l * l - n * n) / (wide)(4 * l * l - 1)) / (wide)l;
    set_step(links, j, below, l > 1 ? (wide)(m * n) / (wide)(l * (l - 1)) : 0, above);
    below = above;
  }
}

void X(open_chain)(const harmonics *h, const transform *job, column c, double tolerance,
                   chain_space *space)
{
  chain *links = &space->links;
  if (h->rotations)
    link_wigner(h, c, links);
  else
    link_legendre(h, SIMD_TABLE(chain_kernels, job->how->simd), c, tolerance, links);
  memset(links->term, 0, (size_t)links->steps * sizeof *links->term);
  if (job->adjoint)
    return;
  X(load_column)(h, job, c, space->terms);
  memset(space->terms + h->N + 1 - c.first, 0, 2 * sizeof(cplx));
  const real *z = (const real *)space->terms;
  for (NFFT_INT j = 0; j < links->steps; j++)
    for (int part = 0; part < 2; part++) {
      const wide size = links->size[j], *link = links->link + 2 * j;
      links->term[j][part] =
          size * (h->rotations ? z[2 * j + part]
                               : link[1] * z[4 * j + part] + link[2] * z[4 * j + 4 + part]);
      links->term[j][2 + part] = h->rotations ? 0 : size * z[4 * j + 2 + part];
    }
}

void X(close_chain)(const harmonics *h, const transform *job, column c, const chain_space *space)
{
  const chain *links = &space->links;
  real *z = (real *)space->terms;
  for (int part = 0; part < 2; part++) {
    wide before = 0;
    for (NFFT_INT j = 0; j < links->steps; j++) {
      const wide size = links->size[j], now = size * links->term[j][part],
                 *link = links->link + 2 * j;
      if (h->rotations) {
        z[2 * j + part] = (real)now;
      } else {
        z[4 * j + part] = (real)(link[1] * now + link[0] * before), before = now;
        z[4 * j + 2 + part] = (real)(size * links->term[j][2 + part]);
      }
    }
  }
  X(store_column)(h, job, c, space->terms);
}

/* For rings, on a 2 GHz Xeon: see tests/bench/sphere. */
double X(chain_nanoseconds)(const harmonics *h, nfft_simd simd, NFFT_INT points)
{
  const double N = (double)h->N, columns = (double)columns_of(h);
  const double steps = columns * (h->rotations ? N / 3 + 1 : N / 4 + 1);
  const double lanes = sizeof(real) > sizeof(double) ? 0.15 : 1 << simd;
  return 25 * steps + 150 * columns +
         (double)round_up(points, BLOCK_POINTS) * (1.8 * steps + 40 * columns) / lanes;
}

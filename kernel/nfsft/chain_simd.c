/* The recurrences of chain.h. A group of vectors stays in registers for many steps. */
#include "base/phase_simd.h"
#include "nfsft/chain.h"

enum {
  GROUP = WIDE_LANES == 8 ? 4 : WIDE_LANES == 1 ? 1 : 2,
  GROUP_POINTS = GROUP * WIDE_LANES,
  TILE = 64 /* steps whose partial sums stay in the first-level cache */
};

static const wide unit = (wide)0x1p300, least = (wide)0x1p-300;
_Static_assert(SCALE_BITS == 300, "unit and least must agree");

#define AT(array, first, v) (*(wide_vec *)((array) + (first) + (v)*WIDE_LANES))
#define EACH_VECTOR(v) UNROLLED_FOR (NFFT_INT v = 0; v < GROUP; v++)

/* 1 where a < b, and else 0. */
ALWAYS_INLINE wide_vec below(wide_vec a, wide_vec b)
{
#if WIDE_LANES == 1
  return a < b;
#else
  return (wide_vec)((a < b) & (signed_vec)(1 + (wide_vec){0}));
#endif
}

ALWAYS_INLINE wide total(wide_vec v)
{
  wide sum = 0;
  UNROLLED_FOR (int lane = 0; lane < WIDE_LANES; lane++)
    sum += LANE(v, lane);
  return sum;
}

/* value 2^(SCALE_BITS scale), where the value's modulus lies from `least` to 1, or is 0. */
typedef struct {
  wide_vec value, scale;
} scaled;

ALWAYS_INLINE scaled scaled_times(scaled a, scaled b)
{
  const wide_vec value = a.value * b.value, raised = value * unit;
  const wide_vec small = below(raised * raised, 1 + (wide_vec){0});
  return (scaled){value + small * raised, a.scale + b.scale - small};
}

static void start_group(const chain *links, const point_block *b, int first, block_sums *s)
{
  scaled q[GROUP];
  EACH_VECTOR (v)
    q[v] = (scaled){links->start + (wide_vec){0}, links->start_scale + (wide_vec){0}};
  for (int t = 0; t < 2; t++) {
    scaled square[GROUP];
    EACH_VECTOR (v) {
      const wide_vec base = AT(b->base[t], first, v);
      square[v] = (scaled){.value = base * below(least * least + (wide_vec){0}, base * base)};
    }
    for (NFFT_INT power = links->power[t]; power > 0; power /= 2)
      EACH_VECTOR (v) {
        q[v] = power % 2 ? scaled_times(q[v], square[v]) : q[v];
        square[v] = scaled_times(square[v], square[v]);
      }
  }
  EACH_VECTOR (v) {
    /* A zero needs no scale, and only rounding can leave one that is positive. */
    const wide_vec high = below((wide_vec){0}, q[v].scale);
    AT(s->before, first, v) = (wide_vec){0}, AT(s->now, first, v) = q[v].value * (1 + high * unit);
    AT(s->scale, first, v) = (q[v].scale - high) * below((wide_vec){0}, q[v].value * q[v].value);
  }
}

typedef struct {
  wide_vec u[GROUP], before[GROUP], now[GROUP], sum[4][GROUP];
} group;

/* Adds the terms times q to the group's sums, or those sums times q to `partial`. */
ALWAYS_INLINE void take_step(group *g, const chain *links, const wide *b, NFFT_INT j,
                             wide_vec *partial)
{
  UNROLLED_FOR (int part = 0; part < 4; part++)
    if (partial) {
      wide_vec sum = partial[part];
      EACH_VECTOR (v)
        sum += g->sum[part][v] * g->now[v];
      partial[part] = sum;
    } else {
      EACH_VECTOR (v)
        g->sum[part][v] += links->term[j][part] * g->now[v];
    }
  EACH_VECTOR (v) {
    const wide_vec next = (links->a[j] * g->u[v] + b[j]) * g->now[v] - g->before[v];
    g->before[v] = g->now[v], g->now[v] = next;
  }
}

ALWAYS_INLINE bool is_scaled(const block_sums *s, int first)
{
  wide_vec sum = {0};
  EACH_VECTOR (v)
    sum += AT(s->scale, first, v);
  return total(sum) < 0;
}

/* Steps from `begin` up to `end`. A lane that is scaled gathers no sum and gives none. */
ALWAYS_INLINE void run_group(const chain *links, const point_block *b, int first, block_sums *s,
                             NFFT_INT begin, NFFT_INT end, bool transposed, wide_vec (*partial)[4])
{
  const wide *shifts = links->b[b->origin + 1];
  for (NFFT_INT j = begin; j < end;) {
    const bool pending = is_scaled(s, first);
    const NFFT_INT stop = pending ? min_int(j + SCALING_STEPS, end) : end;
    group g;
    EACH_VECTOR (v) {
      const wide_vec counted = 1 - (wide)transposed * below(AT(s->scale, first, v), (wide_vec){0});
      g.u[v] = AT(b->u, first, v), g.before[v] = AT(s->before, first, v),
      g.now[v] = AT(s->now, first, v);
      UNROLLED_FOR (int part = 0; part < 4; part++)
        g.sum[part][v] = AT(s->sum[part], first, v) * counted;
    }
    _Pragma("GCC unroll 2") for (; j < stop; j++)
        take_step(&g, links, shifts, j, transposed ? partial[j - begin] : NULL);
    EACH_VECTOR (v) {
      const wide_vec waiting = below(AT(s->scale, first, v), (wide_vec){0});
      const wide_vec grown = waiting * below(1 + (wide_vec){0}, g.now[v] * g.now[v]);
      const wide_vec factor = (1 - grown) + grown * least;
      AT(s->before, first, v) = g.before[v] * factor, AT(s->now, first, v) = g.now[v] * factor;
      AT(s->scale, first, v) += grown;
      UNROLLED_FOR (int part = 0; part < 4 * !transposed; part++)
        AT(s->sum[part], first, v) = g.sum[part][v] * (1 - waiting);
    }
  }
}

/* As set_step in chain.c, in loops of which only the shortest is serial. */
static void link_degrees(const chain *links, wide n, wide sectoral)
{
  const NFFT_INT steps = links->steps;
  wide *restrict link = links->link, *restrict size = links->size, *restrict a = links->a;
  link[0] = 0;
  for (int i = 1; i < 2 * (int)steps + 2; i++)
    link[i] = WIDE(sqrt)(i * (2 * n + i) / (4 * (n + i) * (n + i) - 1));
  for (NFFT_INT j = 1; j < steps; j++)
    size[j + 1] = link[2 * j] * link[2 * j + 1] / (link[2 * j + 2] * link[2 * j + 3]);
  size[0] = size[1] = sectoral / link[1];
  for (NFFT_INT j = 1; j < steps; j++)
    size[j + 1] *= size[j - 1];
  for (NFFT_INT j = 0; j < steps; j++)
    a[j] = size[j] / (size[j + 1] * (link[2 * j + 2] * link[2 * j + 3]));
  for (int origin = 0; origin < ORIGINS; origin++) {
    wide *restrict b = links->b[origin];
    for (NFFT_INT j = 0; j < steps; j++) {
      const wide middle = link[2 * j + 1] * link[2 * j + 1] + link[2 * j + 2] * link[2 * j + 2];
      b[j] = ((wide)(origin - 1) - middle) * a[j];
    }
  }
}

static void evaluate(const chain *links, point_set points, block_sums *s)
{
  for (const point_block *b = points.block; b < points.block + points.blocks; b++, s++) {
    memset(s->sum, 0, sizeof s->sum);
    for (int first = 0; first < b->count && b->sine >= links->least_sine; first += GROUP_POINTS) {
      start_group(links, b, first, s);
      run_group(links, b, first, s, 0, links->steps, false, NULL);
    }
  }
}

static void project(const chain *links, point_set points, block_sums *sums)
{
  wide_vec partial[TILE][4];
  for (NFFT_INT begin = 0; begin < links->steps; begin += TILE) {
    const NFFT_INT end = min_int(begin + TILE, links->steps);
    memset(partial, 0, (size_t)(end - begin) * sizeof *partial);
    for (NFFT_INT i = 0; i < points.blocks; i++) {
      const point_block *b = points.block + i;
      for (int first = 0; first < b->count && b->sine >= links->least_sine; first += GROUP_POINTS) {
        if (begin == 0)
          start_group(links, b, first, sums + i);
        run_group(links, b, first, sums + i, begin, end, true, partial);
      }
    }
    for (NFFT_INT j = begin; j < end; j++)
      UNROLLED_FOR (int part = 0; part < 4; part++)
        links->term[j][part] += total(partial[j - begin][part]);
  }
}

static void turn(const point_block *b, column c, wide (*parts)[BLOCK_POINTS])
{
  for (int first = 0; first < b->count; first += WIDE_LANES) {
    const wide_vec phase = (wide)c.frequency[0] * AT(b->turns[0], first, 0) +
                           (wide)c.frequency[1] * AT(b->turns[1], first, 0);
    const phasors z = turned_phasors(nearest(phase) - phase);
    memcpy(parts[0] + first, &z.re, sizeof z.re), memcpy(parts[1] + first, &z.im, sizeof z.im);
  }
}

const chain_kernels ISA(chain_kernels) = {link_degrees, evaluate, project, turn};

#include "density/tree.h"

enum {
  LEAF = 8
};

static void exchange(const tree *t, NFFT_INT i, NFFT_INT j)
{
  for (int u = 0; u < t->d; u++) {
    const double held = t->x[t->d * i + u];
    t->x[t->d * i + u] = t->x[t->d * j + u], t->x[t->d * j + u] = held;
  }
}

/* Puts the point of this rank in its place, with none greater before it (Hoare, Find). */
static void select_rank(const tree *t, int axis, NFFT_INT low, NFFT_INT high, NFFT_INT rank)
{
  const double *x = t->x + axis;
  while (low < high) {
    const double pivot = x[t->d * rank];
    NFFT_INT i = low, j = high;
    while (i <= j) {
      while (x[t->d * i] < pivot)
        i++;
      while (x[t->d * j] > pivot)
        j--;
      if (i <= j)
        exchange(t, i++, j--);
    }
    low = j < rank ? i : low, high = rank < i ? j : high;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each halving
static void grow(const tree *t, NFFT_INT node, NFFT_INT begin, NFFT_INT end)
{
  double *low = t->boxes + 2 * node * t->d, *high = low + t->d;
  int widest = 0;
  for (int u = 0; u < t->d; u++) {
    low[u] = INFINITY, high[u] = -INFINITY;
    for (const double *x = t->x + t->d * begin + u; x < t->x + t->d * end; x += t->d)
      low[u] = *x < low[u] ? *x : low[u], high[u] = *x > high[u] ? *x : high[u];
    widest = high[u] - low[u] > high[widest] - low[widest] ? u : widest;
  }
  if (end - begin <= LEAF)
    return;
  const NFFT_INT middle = begin + (end - begin) / 2;
  select_rank(t, widest, begin, end - 1, middle);
  grow(t, 2 * node, begin, middle);
  grow(t, 2 * node + 1, middle, end);
}

tree X(plant_tree)(int d, bool torus, NFFT_INT count, double *x, arena *memory)
{
  const NFFT_INT nodes = (NFFT_INT)2 << bits_for(ceil_div(count, LEAF));
  const tree t = {d, torus, count, x, TAKE(memory, 2 * nodes * d, double)};
  if (t.boxes)
    grow(&t, 1, 0, count);
  return t;
}

/* To a box, which may be a point. */
static double distance_to(const tree *t, const double *from, const double *low, const double *high)
{
  double total = 0;
  for (int u = 0; u < t->d; u++) {
    const double below = low[u] - from[u], above = from[u] - high[u];
    const double gap = below > 0 ? below : above > 0 ? above : 0;
    const double round_about = 1 + (below > 0 ? above : below);
    if (t->torus)
      total = fmax(total, gap < round_about ? gap : round_about);
    else
      total += gap * gap;
  }
  return t->torus ? total : sqrt(total);
}

typedef struct {
  const tree *t;
  const double *to;
  NFFT_INT except;
  nearest_point best;
} query;

// NOLINTNEXTLINE(misc-no-recursion): one level for each halving
static void search(query *q, NFFT_INT node, NFFT_INT begin, NFFT_INT end)
{
  const tree *t = q->t;
  for (NFFT_INT i = begin; end - begin <= LEAF && i < end; i++) {
    const double distance = distance_to(t, q->to, t->x + t->d * i, t->x + t->d * i);
    if (distance < q->best.distance && i != q->except)
      q->best = (nearest_point){i, distance};
  }
  if (end - begin <= LEAF)
    return;
  const NFFT_INT bounds[] = {begin, begin + (end - begin) / 2, end};
  double distance[2];
  for (int child = 0; child < 2; child++) {
    const double *low = t->boxes + 2 * (2 * node + child) * t->d;
    distance[child] = distance_to(t, q->to, low, low + t->d);
  }
  for (int turn = 0, child = distance[1] < distance[0]; turn < 2; turn++, child = !child)
    if (distance[child] < q->best.distance)
      search(q, 2 * node + child, bounds[child], bounds[child + 1]);
}

nearest_point X(find_nearest)(const tree *t, const double *to, NFFT_INT except, double within)
{
  query q = {t, to, except, {-1, within}};
  search(&q, 1, 0, t->count);
  return q.best;
}

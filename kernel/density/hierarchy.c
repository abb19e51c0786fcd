#include "density/hierarchy.h"

enum {
  BUCKET = 16,
  BLOCK_FORKS = 64,
  MIDDLE_LEVELS = MOST_LEVELS - 30 /* below them, points are halved as they stand */
};

static branch branch_of(const hierarchy *h, NFFT_INT begin, NFFT_INT end)
{
  branch b = {h->point[begin], h->point[begin], begin, end, NULL};
  for (const vector3 *p = h->point + begin; p < h->point + end; p++) {
    b.low = (vector3){smaller(b.low.x, p->x), smaller(b.low.y, p->y), smaller(b.low.z, p->z)};
    b.high = (vector3){larger(b.high.x, p->x), larger(b.high.y, p->y), larger(b.high.z, p->z)};
  }
  return b;
}

/* Puts first the points before the middle of the box's longest side, and gives their end. */
static NFFT_INT part_points(const hierarchy *h, const branch *b)
{
  const vector3 size = minus(b->high, b->low);
  const int t = size.x >= larger(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  const vector3 axis = {t == 0, t == 1, t == 2};
  const double middle = (dot(axis, b->low) + dot(axis, b->high)) / 2;
  NFFT_INT end = b->begin;
  for (NFFT_INT i = b->begin; i < b->end; i++)
    if (dot(axis, h->point[i]) < middle) {
      const vector3 point = h->point[i];
      const NFFT_INT index = h->index[i];
      h->point[i] = h->point[end], h->index[i] = h->index[end];
      h->point[end] = point, h->index[end++] = index;
    }
  return end;
}

typedef struct {
  hierarchy whole;
  arena *memory;
  branch_fork *unused, *end;
} builder;

// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static void divide(builder *work, branch *b, int level)
{
  const hierarchy *h = &work->whole;
  if (b->end - b->begin <= BUCKET)
    return;
  if (work->unused == work->end) {
    branch_fork *block = TAKE(work->memory, BLOCK_FORKS, branch_fork);
    if (!block)
      return;
    work->unused = block, work->end = block + BLOCK_FORKS;
  }
  NFFT_INT middle = level < MIDDLE_LEVELS ? part_points(h, b) : b->begin;
  if (middle == b->begin || middle == b->end)
    middle = b->begin + (b->end - b->begin) / 2;
  branch_fork *split = work->unused++;
  *split = (branch_fork){X(envelope_of)(h->point + b->begin, b->end - b->begin),
                         {branch_of(h, b->begin, middle), branch_of(h, middle, b->end)}};
  b->split = split;
  for (int side = 0; side < 2; side++)
    divide(work, split->child + side, level + 1);
}

hierarchy X(build_hierarchy)(vector3 *point, NFFT_INT count, arena *memory)
{
  builder work = {{.point = point, .index = TAKE(memory, count, NFFT_INT)}, memory, NULL, NULL};
  if (!work.whole.index)
    return work.whole;
  for (NFFT_INT i = 0; i < count; i++)
    work.whole.index[i] = i;
  work.whole.root = branch_of(&work.whole, 0, count);
  divide(&work, &work.whole.root, 0);
  return work.whole;
}

typedef struct {
  const vector3 *point, *best;
  vector3 direction;
  double margin, most;
} probe;

/* At least the greatest product within the branch; or 0 if none can exceed 1 by its margin. */
static double promise(const probe *q, const branch *b)
{
  const vector3 to = q->direction;
  double bound = larger(to.x * b->low.x, to.x * b->high.x) +
                 larger(to.y * b->low.y, to.y * b->high.y) +
                 larger(to.z * b->low.z, to.z * b->high.z);
  if (b->split && bound > q->most)
    bound = smaller(bound, greatest_product(&b->split->bounds, to));
  const bool marginal =
      bound > q->most && (bound - 1) * (bound - 1) <=
                             q->margin * q->margin * square_distance_to_box(b, (vector3){0, 0, 0});
  return marginal ? 0 : bound;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static void search(probe *q, const branch *b)
{
  if (!b->split) {
    for (const vector3 *p = q->point + b->begin; p < q->point + b->end; p++) {
      const double product = dot(*p, q->direction);
      if (product > q->most && product - 1 > q->margin * length(*p))
        q->most = product, q->best = p;
    }
    return;
  }
  const double bound[] = {promise(q, b->split->child), promise(q, b->split->child + 1)};
  for (int turn = 0, side = bound[1] > bound[0]; turn < 2; turn++, side = !side)
    if (bound[side] > q->most)
      search(q, b->split->child + side);
}

const vector3 *X(greatest_over_one)(const hierarchy *h, vector3 direction, double margin)
{
  probe q = {h->point, NULL, direction, margin, 1};
  search(&q, &h->root);
  return q.best;
}

#include "tree.h"

#include "base/threads.h"

#include <gsl/gsl_statistics_double.h>
#include <nfft3_applications.h>
#include <string.h>

enum {
  MAX_D = FASTSUM_MAX_DIMENSION,
  SAMPLE = 63,
  CORE_SAMPLE = 44 /* so many of the sample lie within half a node's size, if it has a core */
};

/* While the tree grows, a point is a row: its coordinates, then its index. */
typedef struct {
  point_tree *tree;
  double *rows;
  NFFT_INT capacity;
  NFFT_INT *first_row; /* of each node of the top */
} builder;

ALWAYS_INLINE void bound_rows(int d, const double *rows, NFFT_INT count, double *box)
{
  double bounds[2 * MAX_D];
  point_box(d, rows, bounds);
  for (NFFT_INT i = 1; i < count; i++)
    widen_box(d, rows + i * (d + 1), bounds);
  memcpy(box, bounds, 2 * (size_t)d * sizeof *box);
}

static int longest_axis(int d, const double *box)
{
  int axis = 0;
  for (int t = 1; t < d; t++)
    if (box[d + t] - box[t] > box[d + axis] - box[axis])
      axis = t;
  return axis;
}

ALWAYS_INLINE void swap_rows(int d, double *a, double *b)
{
  double from_a[MAX_D + 1], from_b[MAX_D + 1];
  const size_t bytes = (size_t)(d + 1) * sizeof *a;
  memcpy(from_a, a, bytes), memcpy(from_b, b, bytes);
  memcpy(a, from_b, bytes), memcpy(b, from_a, bytes);
}

/* The side of a plane, or the inside of a cube. */
typedef struct {
  enum {
    BELOW,
    UP_TO,
    CUBE
  } kind;
  int axis;
  double bound; /* or half the cube's side */
  const double *centre;
} region;

ALWAYS_INLINE bool lies_in(int d, const double *row, region part)
{
  if (part.kind != CUBE)
    return part.kind == BELOW ? row[part.axis] < part.bound : row[part.axis] <= part.bound;
  bool inside = true;
  for (int t = 0; t < d; t++)
    inside &= fabs(row[t] - part.centre[t]) <= part.bound;
  return inside;
}

/* Moves the rows in a region to the front, and counts them. A branch for each row would be guessed
 * wrong half the time, so they are judged 64 at once. */
ALWAYS_INLINE NFFT_INT part_rows(int d, double *rows, NFFT_INT count, region part)
{
  NFFT_INT front = 0;
  for (NFFT_INT first = 0; first < count; first += 64) {
    uint64_t inside = 0;
    for (NFFT_INT i = min_int(first + 64, count) - 1; i >= first; i--)
      inside = 2 * inside + lies_in(d, rows + i * (d + 1), part);
    if (front == first && inside == UINT64_MAX) /* as most are, around a core */
      front += 64, inside = 0;
    for (; inside; inside &= inside - 1)
      swap_rows(d, rows + (first + __builtin_ctzll(inside)) * (d + 1), rows + front++ * (d + 1));
  }
  return front;
}

/* Whether most rows lie in a cube of this size, and if so around which centre. */
static bool find_core(int d, const double *rows, NFFT_INT count, double half_side, double *centre)
{
  const double *sample[SAMPLE];
  uint64_t state = 1;
  for (int i = 0; i < SAMPLE; i++)
    sample[i] = rows + (NFFT_INT)((next_random(&state) >> 20) % (uint64_t)count) * (d + 1);
  for (int t = 0; t < d; t++) {
    double values[SAMPLE];
    for (int i = 0; i < SAMPLE; i++)
      values[i] = sample[i][t];
    centre[t] = gsl_stats_median(values, 1, SAMPLE);
  }
  int inside = 0;
  for (int i = 0; i < SAMPLE; i++)
    inside += lies_in(d, sample[i], (region){CUBE, 0, half_side, centre});
  return inside >= CORE_SAMPLE;
}

/* The rows of the first child: at least one, and not all. */
ALWAYS_INLINE NFFT_INT part_top(int d, double *rows, NFFT_INT count, const double *box)
{
  const int axis = longest_axis(d, box);
  const double low = box[axis], high = box[d + axis], middle = low + (high - low) / 2;
  double centre[MAX_D];
  return find_core(d, rows, count, (high - low) / 4, centre)
             ? part_rows(d, rows, count, (region){CUBE, 0, (high - low) / 4, centre})
             : part_rows(d, rows, count, (region){UP_TO, axis, middle < high ? middle : low, NULL});
}

/* Moves the tree's nodes to arrays of this capacity. */
static void make_room(builder *grown, arena *memory, NFFT_INT capacity)
{
  point_tree *tree = grown->tree;
  tree_node *node = TAKE(memory, capacity, tree_node);
  double *box = TAKE(memory, capacity * 2 * tree->d, double);
  if (!memory->failed && tree->top) {
    memcpy(node, tree->node, (size_t)tree->top * sizeof *node);
    memcpy(box, tree->box, (size_t)(tree->top * 2 * tree->d) * sizeof *box);
  }
  tree->node = node, tree->box = box, grown->capacity = capacity;
}

static bool is_one_point(int d, const double *box)
{
  const int axis = longest_axis(d, box);
  return box[axis] == box[d + axis];
}

/* The nodes of the top, which for now span rows. Depth first, so that small ones stay in cache. */
ALWAYS_INLINE void grow_top(int d, builder *grown, arena *scratch)
{
  point_tree *tree = grown->tree;
  tree->node[tree->top++] = (tree_node){0, tree->points, 0, NO_NODE};
  for (NFFT_INT i = 0; i != NO_NODE;
       i = tree->node[i].child ? tree->node[i].child : tree->node[i].next) {
    if (tree->top + 2 > grown->capacity)
      make_room(grown, scratch, 2 * grown->capacity);
    if (scratch->failed)
      return;
    tree_node *node = tree->node + i;
    double *rows = grown->rows + node->begin * (d + 1), *box = tree->box + 2 * d * i;
    const NFFT_INT count = node->end - node->begin;
    bound_rows(d, rows, count, box);
    if (count <= CELL_POINTS || is_one_point(d, box))
      continue;
    const NFFT_INT cut = node->begin + part_top(d, rows, count, box);
    node->child = tree->top;
    tree->node[tree->top++] = (tree_node){node->begin, cut, 0, node->child + 1};
    tree->node[tree->top++] = (tree_node){cut, node->end, 0, node->next};
  }
}

/* Turns the nodes' rows into slots, and gives each cell room for its descendants. Counts all. */
static NFFT_INT assign_slots(const builder *grown)
{
  point_tree *tree = grown->tree;
  for (NFFT_INT i = tree->top - 1; i >= 0; i--) {
    tree_node *node = tree->node + i;
    grown->first_row[i] = node->begin, tree->mass[i] = node->end - node->begin;
    node->begin = 0;
    node->end = node->child ? tree->node[node->child].end + tree->node[node->child + 1].end
                : is_one_point(tree->d, node_box(tree, i)) ? 1
                                                           : tree->mass[i];
  }
  tree->slots = tree->node->end;
  NFFT_INT nodes = tree->top;
  for (NFFT_INT i = 0; i < tree->top; i++) {
    tree_node *node = tree->node + i;
    if (node->child) {
      tree_node *child = tree->node + node->child;
      child[0].begin = node->begin, child[0].end += node->begin;
      child[1].begin = child[0].end, child[1].end = node->end;
    } else if (node_slots(tree, i) > LEAF_POINTS) {
      node->child = nodes;
      nodes += 2 * ceil_div(node_slots(tree, i), LEAF_POINTS) - 2;
    }
  }
  return nodes;
}

/* Hoare's Find: the `wanted` least rows on an axis go to the front. */
ALWAYS_INLINE void select_rows(int d, double *rows, NFFT_INT count, int axis, NFFT_INT wanted)
{
  while (wanted > 0 && wanted < count) {
    const double a = rows[axis], b = rows[count / 2 * (d + 1) + axis];
    const double pivot =
        larger(smaller(a, b), smaller(larger(a, b), rows[(count - 1) * (d + 1) + axis]));
    NFFT_INT front = part_rows(d, rows, count, (region){BELOW, axis, pivot, NULL});
    if (!front && (front = part_rows(d, rows, count, (region){UP_TO, axis, pivot, NULL})) >= wanted)
      return;
    if (front > wanted)
      count = front;
    else
      rows += front * (d + 1), count -= front, wanted -= front;
  }
}

ALWAYS_INLINE void grow_cell(int d, const builder *grown, NFFT_INT cell)
{
  const point_tree *tree = grown->tree;
  const tree_node whole = tree->node[cell];
  double *rows = grown->rows + grown->first_row[cell] * (d + 1);
  for (NFFT_INT i = cell, made = whole.child; whole.child && i < made;
       i = i == cell ? whole.child : i + 1) {
    tree_node *node = tree->node + i;
    double *own = rows + (node->begin - whole.begin) * (d + 1), *box = tree->box + 2 * d * i;
    const NFFT_INT count = node->end - node->begin;
    bound_rows(d, own, count, box);
    if (count <= LEAF_POINTS)
      continue;
    const NFFT_INT front = ceil_div(count, 2 * LEAF_POINTS) * LEAF_POINTS;
    select_rows(d, own, count, longest_axis(d, box), front);
    node->child = made;
    tree->node[made++] = (tree_node){node->begin, node->begin + front, 0, node->child + 1};
    tree->node[made++] = (tree_node){node->begin + front, node->end, 0, node->next};
  }
  for (NFFT_INT i = 0; i < tree->mass[cell]; i++) {
    const NFFT_INT slot = min_int(whole.begin + i, whole.end - 1);
    memcpy(tree->x + slot * d, rows + i * (d + 1), (size_t)d * sizeof *rows);
    tree->slot[(NFFT_INT)rows[i * (d + 1) + d]] = slot;
  }
}

/* With d as a constant, where it is small. */
#define IN_DIMENSION(d, function, ...)                                                             \
  ((d) <= 1   ? function(1, __VA_ARGS__)                                                           \
   : (d) == 2 ? function(2, __VA_ARGS__)                                                           \
   : (d) == 3 ? function(3, __VA_ARGS__)                                                           \
              : function(d, __VA_ARGS__))

static void finish_cell(const void *context, NFFT_INT node, int worker)
{
  (void)worker;
  const builder *grown = context;
  if (is_cell(grown->tree, node))
    IN_DIMENSION(grown->tree->d, grow_cell, grown, node);
}

void tree_build(point_tree *tree, arena *memory, int d, NFFT_INT points, const double *x,
                int threads)
{
  *tree = (point_tree){.d = d, .points = points};
  arena scratch = {0};
  builder grown = {tree, TAKE(&scratch, points * (d + 1), double), 0, NULL};
  make_room(&grown, &scratch, 64);
  if (!scratch.failed) {
    for (NFFT_INT i = 0; i < points; i++) {
      for (int t = 0; t < d; t++)
        grown.rows[i * (d + 1) + t] = x[i * d + t];
      grown.rows[i * (d + 1) + d] = (double)i;
    }
    IN_DIMENSION(d, grow_top, &grown, &scratch);
  }
  grown.first_row = TAKE(&scratch, tree->top, NFFT_INT);
  tree->mass = TAKE(memory, tree->top, NFFT_INT);
  memory->failed |= scratch.failed;
  if (!memory->failed)
    make_room(&grown, memory, assign_slots(&grown));
  tree->x = X(arena_zeros)(memory, (tree->slots + LEAF_POINTS) * d, sizeof *x);
  tree->slot = TAKE(memory, points, NFFT_INT);
  if (!memory->failed)
    X(parallel_for)(X(threads_for)(threads, 80 * (double)points), tree->top, finish_cell, &grown);
  X(arena_free)(&scratch);
}

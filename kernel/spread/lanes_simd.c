/* The kernels of lanes.h. A vector of one complex number has no idle lanes to fill. */
#include "spread/lanes.h"

#include "base/vector.h"

#if defined(NFFT_ISA_AVX2) || defined(NFFT_ISA_AVX512)
#include "spread/chunk_simd.h"
#include "spread/rows_simd.h"

enum {
  PARTS = BATCH_LANES / CELLS /* the vectors of a point */
};

/* The rows' axis, or the planes'. */
typedef struct {
  grid_axis cells;
  const NFFT_INT *place;
  const real *tap;
  NFFT_INT width, first, end; /* the last two bound the points that are wanted */
} outer_axis;

/* A node's window there. */
typedef struct {
  const NFFT_INT *place;
  const real *tap;
  NFFT_INT count;
} span;

ALWAYS_INLINE outer_axis outer_axis_of(const visit *v, int t, bool spread)
{
  if (t < 0)
    return (outer_axis){.width = 0};
  const grid_axis *axis = v->nodes->axis + t;
  const bool clipped = spread && t == 0;
  return (outer_axis){{.shift = axis->shift, .bits = axis->bits},
                      v->patch->place[t],
                      v->tap[t],
                      axis->taps.width,
                      clipped ? v->patch->first : 0,
                      clipped ? v->patch->end : PTRDIFF_MAX};
}

ALWAYS_INLINE span span_of(const outer_axis *axis, uint64_t word, NFFT_INT j, bool spread)
{
  const NFFT_INT cell = cell_of(&axis->cells, word);
  const NFFT_INT skipped = spread ? min_int(max_int(axis->first - cell, 0), axis->width) : 0;
  return (span){axis->place + cell + skipped, axis->tap + skipped * CHUNK + j,
                spread ? min_int(axis->end - cell, axis->width) - skipped : axis->width};
}

ALWAYS_INLINE void read_points(const cplx *row, const vec *weight, int width, vec factor, vec *sum)
{
  UNROLLED_FOR (NFFT_INT k = 0; k < PARTS; k++) {
    vec along = load(row + k * CELLS) * weight[0];
    ROW_FOR (NFFT_INT i = 1; i < width; i++)
      along += load(row + i * BATCH_LANES + k * CELLS) * weight[i];
    sum[k] += along * factor;
  }
}

ALWAYS_INLINE void write_points(cplx *row, const vec *weight, int width, vec factor,
                                const vec *held)
{
  UNROLLED_FOR (NFFT_INT k = 0; k < PARTS; k++) {
    const vec part = held[k] * factor;
    ROW_FOR (NFFT_INT i = 0; i < width; i++) {
      cplx *point = row + i * BATCH_LANES + k * CELLS;
      store(point, load(point) + part * weight[i]);
    }
  }
}

/* Adds the rows to `sum`, or `sum` to the rows. */
ALWAYS_INLINE void visit_rows(char *plane, span rows, const vec *weight, int width, bool spread,
                              vec *sum)
{
  for (NFFT_INT r = 0; r < rows.count; r++) {
    cplx *row = row_at(plane, rows.place[r]);
    if (spread)
      write_points(row, weight, width, broadcast(rows.tap[r * CHUNK]), sum);
    else
      read_points(row, weight, width, broadcast(rows.tap[r * CHUNK]), sum);
  }
}

ALWAYS_INLINE void visit_planes(char *grid, span planes, span rows, const vec *weight, int width,
                                bool spread, vec *total)
{
  for (NFFT_INT p = 0; p < planes.count; p++) {
    const real tap = planes.tap[p * CHUNK];
    vec own[PARTS];
    UNROLLED_FOR (NFFT_INT k = 0; k < PARTS; k++)
      own[k] = spread ? total[k] * tap : (vec){0};
    visit_rows(grid + planes.place[p], rows, weight, width, spread, own);
    UNROLLED_FOR (NFFT_INT k = 0; k < PARTS && !spread; k++)
      total[k] += own[k] * tap;
  }
}

/* value[j] is the place of node j's value. */
ALWAYS_INLINE void visit_lanes(const visit *v, cplx *const *value, bool spread, int width,
                               bool in_planes)
{
  const int last = v->nodes->rank - 1;
  const outer_axis planes = outer_axis_of(v, last - 2, spread),
                   rows = outer_axis_of(v, last - 1, spread);
  const grid_axis columns = {.bits = v->nodes->axis[last].bits};
  const real *along = v->tap[last];
  const uint64_t *word = v->word;
  cplx *grid = v->patch->grid;
  for (NFFT_INT j = 0, count = v->count; j < count; j++) {
    char *first = (char *)(grid + cell_of(&columns, word[j]) * BATCH_LANES);
    vec weight[PENCIL_WIDTH], total[PARTS];
    ROW_FOR (NFFT_INT i = 0; i < width; i++)
      weight[i] = broadcast(along[i * CHUNK + j]);
    UNROLLED_FOR (NFFT_INT k = 0; k < PARTS; k++)
      total[k] = spread ? load(value[j] + k * CELLS) : (vec){0};
    if (in_planes)
      visit_planes(first, span_of(&planes, word[j], j, spread), span_of(&rows, word[j], j, false),
                   weight, width, spread, total);
    else if (last)
      visit_rows(first, span_of(&rows, word[j], j, spread), weight, width, spread, total);
    else if (spread)
      write_points((cplx *)first, weight, width, broadcast(1), total);
    else
      read_points((cplx *)first, weight, width, broadcast(1), total);
    UNROLLED_FOR (NFFT_INT k = 0; k < PARTS && !spread; k++)
      store(value[j] + k * CELLS, total[k]);
  }
}

typedef void lane_visitor(const visit *v, cplx *const *value);

#define LANE_VISITOR(name, spread, width)                                                          \
  static void name##_##width(const visit *v, cplx *const *value)                                   \
  {                                                                                                \
    if (v->nodes->rank > 2)                                                                        \
      visit_lanes(v, value, spread, width, true);                                                  \
    else                                                                                           \
      visit_lanes(v, value, spread, width, false);                                                 \
  }
#define LANE_VISITORS(width)                                                                       \
  LANE_VISITOR(read_lanes, false, width) LANE_VISITOR(write_lanes, true, width)
#define LANE_NAMES(width) [width] = {read_lanes_##width, write_lanes_##width},

EACH_WIDTH(LANE_VISITORS)
static lane_visitor *const visitors[PENCIL_WIDTH + 1][2] = {EACH_WIDTH(LANE_NAMES)};

static void visit_chunks(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                         NFFT_INT end, const cplx *f, void *scratch, bool spread)
{
  grid_patch one_lane = *patch;
  one_lane.parts = 2;
  visit v = begin_visits(nodes, &one_lane, f, scratch);
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    make_taps(&v, first, end);
    cplx *value[CHUNK];
    for (NFFT_INT j = 0; j < CHUNK; j++)
      value[j] = (cplx *)f + value_index(nodes, patch, first + j) * BATCH_LANES;
    for (NFFT_INT j = CHUNK; j < (NFFT_INT)2 * CHUNK; j++)
      __builtin_prefetch(f + value_index(nodes, patch, first + j) * BATCH_LANES, 0, 2);
    visitors[nodes->axis[nodes->rank - 1].taps.width][spread](&v, value);
  }
}

static void interpolate(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                        NFFT_INT end, cplx *f, void *scratch)
{
  visit_chunks(nodes, patch, begin, end, f, scratch, false);
}

static void spread(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                   const cplx *f, void *scratch)
{
  visit_chunks(nodes, patch, begin, end, f, scratch, true);
}

/* With the slopes on no axis, on the last, on the rows' and on the planes'. */
typedef struct {
  vec by[4];
} derivatives;

/* `slope` leads from a tap to its slope, in the other chunk. */
ALWAYS_INLINE derivatives differentiate_row(const cplx *row, const real *tap, NFFT_INT slope,
                                            NFFT_INT width)
{
  derivatives sums = {0};
  for (NFFT_INT i = 0; i < width; i++, row += BATCH_LANES, tap += CHUNK)
    sums.by[0] += load(row) * tap[0], sums.by[1] += load(row) * tap[slope];
  return sums;
}

/* Adds the sums of one row or plane, whose own axis has the derivative `u`. */
ALWAYS_INLINE void add_derivatives(derivatives *sums, derivatives part, int u, const real *tap,
                                   NFFT_INT slope)
{
  UNROLLED_FOR (int i = 0; i < u; i++)
    sums->by[i] += part.by[i] * tap[0];
  sums->by[u] += part.by[0] * tap[slope];
}

ALWAYS_INLINE derivatives differentiate_plane(char *plane, span rows, const real *along,
                                              NFFT_INT slope, NFFT_INT width)
{
  derivatives sums = {0};
  for (NFFT_INT r = 0; r < rows.count; r++)
    add_derivatives(&sums, differentiate_row(row_at(plane, rows.place[r]), along, slope, width), 2,
                    rows.tap + r * CHUNK, slope);
  return sums;
}

/* For one vector of node j's points. */
ALWAYS_INLINE derivatives differentiate(const visit *v, const outer_axis outer[2], NFFT_INT slope,
                                        NFFT_INT j, NFFT_INT part)
{
  const int last = v->nodes->rank - 1;
  const grid_axis *columns = v->nodes->axis + last;
  const real *along = v->tap[last] + j;
  cplx *first = v->patch->grid + cell_of(columns, v->word[j]) * BATCH_LANES + part * CELLS;
  if (last == 0)
    return differentiate_row(first, along, slope, columns->taps.width);
  const span rows = span_of(outer, v->word[j], j, false);
  if (last == 1)
    return differentiate_plane((char *)first, rows, along, slope, columns->taps.width);
  const span planes = span_of(outer + 1, v->word[j], j, false);
  derivatives sums = {0};
  for (NFFT_INT p = 0; p < planes.count; p++)
    add_derivatives(&sums,
                    differentiate_plane((char *)first + planes.place[p], rows, along, slope,
                                        columns->taps.width),
                    3, planes.tap + p * CHUNK, slope);
  return sums;
}

static void interpolate_gradients(const sorted_nodes *nodes, const grid_patch *patch,
                                  NFFT_INT begin, NFFT_INT end, cplx *f, cplx *gradient, NFFT_INT d,
                                  void *scratch)
{
  const int last = nodes->rank - 1;
  grid_patch one_lane = *patch;
  one_lane.parts = 2;
  sorted_nodes sloped = with_slopes(nodes);
  visit v = begin_visits(nodes, &one_lane, f, scratch);
  visit slopes = begin_visits(&sloped, &one_lane, f, second_chunk(nodes, scratch));
  const outer_axis outer[] = {outer_axis_of(&v, last - 1, false),
                              outer_axis_of(&v, last - 2, false)};
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    make_taps(&v, first, end), make_taps(&slopes, first, end);
    for (NFFT_INT j = 0; j < v.count; j++) {
      const NFFT_INT index = value_index(nodes, patch, first + j);
      const NFFT_INT later = value_index(nodes, patch, first + j + CHUNK);
      __builtin_prefetch(f + later * BATCH_LANES, 0, 2);
      for (NFFT_INT t = 0; t < d; t++)
        __builtin_prefetch(gradient + (d * later + t) * BATCH_LANES, 0, 2);
      for (NFFT_INT k = 0; k < PARTS; k++) {
        const derivatives sums = differentiate(&v, outer, slopes.tap[0] - v.tap[0], j, k);
        store(f + index * BATCH_LANES + k * CELLS, sums.by[0]);
        for (int t = 0; t <= last; t++)
          store(gradient + (d * index + nodes->axis[t].coordinate) * BATCH_LANES + k * CELLS,
                sums.by[1 + last - t] * (real)nodes->axis[t].stretch);
      }
    }
  }
}

static void pack(cplx *lanes, const lane_vectors *from, NFFT_INT begin, NFFT_INT end,
                 bool conjugate)
{
  const lane_vectors own = *from;
  const vec sign = conjugate ? conjugator() : broadcast(1);
  NFFT_INT j = begin;
  for (; j + CELLS <= end; j += CELLS)
    UNROLLED_FOR (NFFT_INT k = 0; k < PARTS; k++) {
      vec square[CELLS];
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
        square[i] = load(own.vector[k * CELLS + i] + j) * sign;
      interleave(square, true);
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
        store(lanes + (j + i) * BATCH_LANES + k * CELLS, square[i]);
    }
  for (; j < end; j++)
    for (NFFT_INT b = 0; b < BATCH_LANES; b++)
      lanes[j * BATCH_LANES + b] = (cplx){from->vector[b][j].re, from->vector[b][j].im * sign[1]};
}

/* An idle lane is written before the first, which it repeats. */
static void unpack(cplx *lanes, const lane_vectors *to, NFFT_INT begin, NFFT_INT end, bool clear)
{
  const lane_vectors own = *to;
  NFFT_INT j = begin;
  for (; j + CELLS <= end; j += CELLS)
    UNROLLED_FOR (NFFT_INT k = PARTS - 1; k >= 0; k--) {
      vec square[CELLS];
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++) {
        square[i] = load(lanes + (j + i) * BATCH_LANES + k * CELLS);
        if (clear)
          store(lanes + (j + i) * BATCH_LANES + k * CELLS, (vec){0});
      }
      interleave(square, true);
      UNROLLED_FOR (NFFT_INT i = CELLS - 1; i >= 0; i--)
        store(own.vector[k * CELLS + i] + j, square[i]);
    }
  for (; j < end; j++) {
    for (NFFT_INT b = BATCH_LANES - 1; b >= 0; b--)
      to->vector[b][j] = lanes[j * BATCH_LANES + b];
    if (clear)
      memset(lanes + j * BATCH_LANES, 0, CACHE_LINE);
  }
}

const lane_kernels ISA(lane_kernels) = {
    {THIS_SIMD, interpolate, spread}, {interpolate_gradients}, pack, unpack};
#else
const lane_kernels ISA(lane_kernels) = {0};
#endif

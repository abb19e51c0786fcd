/* The kernels of spread.h for dense nodes on two or three axes.
 *
 * A pencil is a tile that is as thick as the band and a few cells wide: so few that all its nodes'
 * windows fit the least number of vectors that one does. The grid under it is copied to aligned
 * scratch space, which saves up to half of the vectors, and all tables of places. Spreading fills
 * that copy, two nodes at a time where they lie alike, and then adds it to the grid; or it goes
 * in groups. */
#include "base/vector.h"
#include "spread/spread.h"

#if defined(NFFT_ISA_AVX2) || defined(NFFT_ISA_AVX512)
#include "spread/pencil_simd.h"
#include "spread/values_simd.h"
#ifdef NFFT_ISA_AVX512
#include "spread/groups_simd.h"
#endif

typedef void pencil_visitor(const pencil_visit *p);

enum {
  SLICE_CACHE = 30 << 10 /* two slices go together, if they fit so many bytes */
};

#define TWO_SLICES(rows) (2 * sizeof(vec) * (MAX_BAND + (rows)-1) * ((rows) + 4) <= SLICE_CACHE)
#define SLICE_VISITORS(rows)                                                                       \
  static void read_1_##rows(const pencil_visit *p)                                                 \
  {                                                                                                \
    read_slices(p, rows, 1);                                                                       \
  }                                                                                                \
  static void write_1_##rows(const pencil_visit *p)                                                \
  {                                                                                                \
    write_slices(p, rows, 1);                                                                      \
  }                                                                                                \
  static inline void read_2_##rows(const pencil_visit *p)                                          \
  {                                                                                                \
    read_slices(p, rows, 2);                                                                       \
  }                                                                                                \
  static inline void write_2_##rows(const pencil_visit *p)                                         \
  {                                                                                                \
    write_slices(p, rows, 2);                                                                      \
  }
#define SLICE_NAMES(rows)                                                                          \
  [rows] = {{read_1_##rows, TWO_SLICES(rows) ? read_2_##rows : NULL},                              \
            {write_1_##rows, TWO_SLICES(rows) ? write_2_##rows : NULL}},

EACH_WIDTH(SLICE_VISITORS)
static pencil_visitor *const slice_visitors[PENCIL_WIDTH + 1][2][2] = {EACH_WIDTH(SLICE_NAMES)};

/* One unrolled loop serves any number of rows, which leaves it at its own place. */
ALWAYS_INLINE void visit_strip(const pencil_visit *p, bool spread, int vectors, bool paired)
{
  const int rows = p->v->depth;
  if (rows < 1 || rows > PENCIL_WIDTH)
    __builtin_unreachable();
  if (spread)
    write_strip(p, rows, vectors, paired);
  else
    read_strip(p, rows, vectors, paired);
}

#define STRIP_VISITOR(name, spread, vectors, paired)                                               \
  static void name##_##vectors(const pencil_visit *p)                                              \
  {                                                                                                \
    visit_strip(p, spread, vectors, paired);                                                       \
  }
#define STRIP_VISITORS(vectors)                                                                    \
  STRIP_VISITOR(read_rows, false, vectors, false)                                                  \
  STRIP_VISITOR(read_pairs, false, vectors, true)                                                  \
  STRIP_VISITOR(write_rows, true, vectors, false)                                                  \
  STRIP_VISITOR(write_pairs, true, vectors, true)
#define STRIP_NAMES(vectors)                                                                       \
  {{read_rows_##vectors, read_pairs_##vectors}, {write_rows_##vectors, write_pairs_##vectors}},

EACH_VECTOR_COUNT(STRIP_VISITORS)
static pencil_visitor *const strip_visitors[MAX_VECTORS][2][2] = {EACH_VECTOR_COUNT(STRIP_NAMES)};

typedef struct {
  visit v;
  int rank;
  vec *copy;
  NFFT_INT vectors, plane_step, slice_step;
  grid_axis planes, rows, columns; /* for their cells; on two axes the rows have none */
  uint32_t divisor;
  uint64_t mask; /* of a word's column, and of its row's pencil */
  NFFT_INT place[CHUNK];
  /* The open pencil: its first row and column, the end of its nodes, and what their windows cover
   * from there. */
  NFFT_INT row, column, end;
  NFFT_INT low[2], high[2];
  lines_ahead ahead;
} pencil_walk;

static void begin_walk(pencil_walk *w, const sorted_nodes *nodes, const grid_patch *patch,
                       const cplx *f, void *scratch)
{
  const int rank = w->rank = nodes->rank;
  w->v = begin_visits(nodes, patch, f, scratch);
  w->copy = (vec *)((char *)scratch + X(spread_scratch)(rank, widest_window(nodes)));
  w->vectors = ceil_div(nodes->axis[rank - 1].taps.width + nodes->pencil_cells - 1, CELLS);
  w->plane_step = rank > 2 ? PENCIL_ROWS + nodes->axis[1].taps.width - 1 : w->vectors;
  w->slice_step = rank > 2 ? (MAX_BAND + nodes->axis[0].taps.width - 1) * w->plane_step : 1;
  w->planes.shift = nodes->axis[0].shift, w->planes.bits = nodes->axis[0].bits;
  w->rows.shift = nodes->axis[1].shift, w->rows.bits = rank > 2 ? nodes->axis[1].bits : 0;
  w->columns.shift = 0, w->columns.bits = nodes->axis[rank - 1].bits;
  w->divisor = pencil_divisor(nodes);
  w->mask = (uint64_t)(cell_of(&w->columns, UINT64_MAX) |
                       (cell_of(&w->rows, UINT64_MAX) & -PENCIL_ROWS) << w->rows.shift);
  w->row = w->column = w->end = w->low[0] = w->high[0] = w->low[1] = 0, w->high[1] = 1;
  w->ahead = (lines_ahead){0};
}

static void prepare_in_pencils(pencil_walk *w, NFFT_INT first, NFFT_INT end, bool on_copy)
{
  visit *v = &w->v;
  const sorted_nodes *nodes = v->nodes;
  make_taps(v, first, end);
  const grid_axis *last = nodes->axis + w->rank - 1;
  const grid_axis planes = {.shift = w->planes.shift, .bits = w->planes.bits};
  const grid_axis rows = {.shift = w->rows.shift, .bits = (int)min_int(w->rows.bits, PENCIL_BITS)};
  const grid_axis columns = {.bits = last->bits};
  const uint32_t divisor = w->divisor, cells = (uint32_t)nodes->pencil_cells;
  const uint32_t blocks = (uint32_t)ceil_div(last->taps.width, CELLS),
                 step = (uint32_t)w->plane_step;
  const int paired = v->patch->paired;
  const uint64_t *restrict word = v->word;
  chunk *restrict c = v->c;
  NFFT_INT *restrict place = w->place;
  for (NFFT_INT j = 0; j < CHUNK; j++) {
    const NFFT_INT column = cell_of(&columns, word[j]);
    const NFFT_INT shift = column - pencil_of(column, divisor) * cells;
    c->cell[0][j] = cell_of(&planes, word[j]);
    place[j] = (c->cell[0][j] >> paired) * step + cell_of(&rows, word[j]);
    c->along[j] = c->tap_rows + (j * (blocks + 1) + 1) * LANES - 2 * shift;
  }
  if (paired)
    pair_taps(v);
  else if (w->rank > 2 && on_copy)
    double_taps(v);
  make_tap_rows(v->tap[w->rank - 1], last->taps.width, 2, blocks, c->tap_rows);
}

/* The pencil of sorted node `first`, with those nodes after it that lie in it too. */
ALWAYS_INLINE void open_pencil(pencil_walk *w, NFFT_INT first, NFFT_INT end)
{
  const sorted_nodes *nodes = w->v.nodes;
  const uint64_t *word = nodes->word, mask = w->mask;
  w->column = pencil_of(cell_of(&w->columns, word[first]), w->divisor) * nodes->pencil_cells;
  w->row = cell_of(&w->rows, word[first]) & -PENCIL_ROWS;
  const uint64_t start = (uint64_t)(w->column + (w->row << w->rows.shift));
  const uint64_t width =
      (uint64_t)min_int(nodes->pencil_cells, nodes->axis[w->rank - 1].n - w->column);
  NFFT_INT j = first + 1;
  while (j < end && (word[j] & mask) - start < width)
    j++;
  w->end = j;
  unsigned in_planes = (1U << (1 << nodes->band_bits)) - 1, in_rows = 0;
  if (w->rank > 2) {
    for (j = first, in_planes = 0; j < w->end; j++) {
      in_planes |= 1U << cell_of(&w->planes, word[j]);
      in_rows |= 1U << (cell_of(&w->rows, word[j]) & (PENCIL_ROWS - 1));
    }
    w->low[1] = __builtin_ctz(in_rows);
    w->high[1] = 31 - __builtin_clz(in_rows) + nodes->axis[1].taps.width;
  }
  w->low[0] = __builtin_ctz(in_planes) >> w->v.patch->paired;
  w->high[0] = ((31 - __builtin_clz(in_planes)) >> w->v.patch->paired) + w->v.depth;
}

static void look_ahead(pencil_walk *w)
{
  const grid_patch *patch = w->v.patch;
  const sorted_nodes *nodes = w->v.nodes;
  const NFFT_INT column = (w->column + w->vectors * CELLS + LINE_CELLS - 1) & -LINE_CELLS;
  const char *line = (const char *)(patch->grid + column);
  const NFFT_INT rows =
      min_int(PENCIL_ROWS, nodes->axis[1].n - w->row) + nodes->axis[1].taps.width - 1;
  if (line != w->ahead.line)
    w->ahead = (lines_ahead){
        line, patch->place[0],
        patch->place[0] + band_depth(nodes->band_bits, nodes->axis[0].taps.width, patch->paired),
        patch->place[1] + w->row, patch->place[1] + w->row + rows};
}

/* From the grid to the copy, whose vectors lie `apart`; or adds the copy to the grid, and clears
 * it. */
ALWAYS_INLINE void move_row(cplx *row, vec *copy, NFFT_INT apart, NFFT_INT vectors, bool spread)
{
  for (NFFT_INT k = 0; k < vectors; k++) {
    if (spread)
      store(row + k * CELLS, load(row + k * CELLS) + copy[k * apart]);
    copy[k * apart] = spread ? (vec){0} : load(row + k * CELLS);
  }
}

/* On three axes, the planes that are not wanted were not spread onto. */
ALWAYS_INLINE void move_rows(const pencil_walk *w, bool spread, NFFT_INT vectors)
{
  const grid_patch *patch = w->v.patch;
  const NFFT_INT *planes = patch->place[0], step = w->plane_step, slice = w->slice_step;
  const NFFT_INT first = spread ? max_int(patch->first, w->low[0]) : w->low[0];
  const NFFT_INT end = spread ? min_int(patch->end, w->high[0]) : w->high[0];
  char *grid = (char *)(patch->grid + w->column);
  vec *copy = w->copy;
  if (w->rank == 2) {
    for (NFFT_INT l = first; l < end; l++) {
      __builtin_prefetch(row_at(grid, planes[l]) + vectors * CELLS + (NFFT_INT)2 * LINE_CELLS, 0,
                         2);
      move_row(row_at(grid, planes[l]), copy + l * vectors, 1, vectors, spread);
    }
    if (spread && end - first < w->high[0])
      memset(copy, 0, (size_t)(w->high[0] * vectors) * sizeof *copy);
    return;
  }
  const NFFT_INT *rows = patch->place[1] + w->row, low = w->low[1], high = w->high[1];
  for (NFFT_INT l = first; l < end; l++)
    for (NFFT_INT r = low, plane = planes[l]; r < high; r++)
      move_row(row_at(grid + plane, rows[r]), copy + l * step + r, slice, vectors, spread);
}

ALWAYS_INLINE void move_pencil(const pencil_walk *w, bool spread)
{
  if (w->vectors == 1)
    move_rows(w, spread, 1);
  else if (w->vectors == 2)
    move_rows(w, spread, 2);
  else if (w->vectors == 3)
    move_rows(w, spread, 3);
  else if (w->vectors == 4)
    move_rows(w, spread, 4);
  else
    move_rows(w, spread, w->vectors);
}

static void add_pencil(const pencil_walk *w)
{
  move_pencil(w, true);
}

/* Without a branch, since the pattern is random. */
ALWAYS_INLINE void find_twins(pencil_visit *p, uint8_t lone[CHUNK], uint8_t twin[CHUNK])
{
  NFFT_INT j = p->begin, lones = 0, twins = 0;
  while (j + 1 < p->end) {
    const bool alike = p->place[j] == p->place[j + 1];
    lone[lones] = twin[twins] = (uint8_t)j;
    lones += !alike, twins += alike, j += 1 + alike;
  }
  lone[lones] = (uint8_t)j;
  p->lone = lone, p->twin = twin, p->lones = lones + (j < p->end), p->twins = twins;
}

ALWAYS_INLINE void visit_pencil(pencil_walk *w, bool spread, NFFT_INT begin, NFFT_INT end)
{
  const grid_patch *patch = w->v.patch;
  uint8_t lone[CHUNK + 1], twin[CHUNK];
  pencil_visit p = {
      &w->v,    &w->ahead, w->copy,
      w->place, 0,         w->slice_step,
      begin,    end,       .clipped = patch->first > w->low[0] || patch->end < w->high[0]};
  if (spread)
    find_twins(&p, lone, twin);
  if (w->rank == 2) {
    strip_visitors[w->vectors - 1][spread][patch->paired](&p);
    return;
  }
  pencil_visitor *const *visitor = slice_visitors[w->v.nodes->axis[1].taps.width][spread];
  for (NFFT_INT left = w->vectors, slices = 0; left > 0; left -= slices) {
    slices = left > 1 && visitor[1] ? 2 : 1;
    visitor[slices - 1](&p);
    p.copy += slices * w->slice_step, p.skipped += slices * LANES;
  }
}

ALWAYS_INLINE void visit_pencils(pencil_walk *w, bool spread, NFFT_INT first, NFFT_INT end)
{
  for (NFFT_INT j = 0, stop = 0; j < w->v.count; j = stop) {
    if (first + j >= w->end) {
      if (spread)
        add_pencil(w);
      open_pencil(w, first + j, end);
      if (!spread)
        move_pencil(w, false);
      if (w->rank > 2 && !spread)
        look_ahead(w);
    }
    stop = min_int(w->v.count, w->end - first);
    prefetch_some(&w->v, j, stop);
    visit_pencil(w, spread, j, stop);
  }
}

static void interpolate(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                        NFFT_INT end, cplx *f, void *scratch)
{
  if (patch->parts == 1) {
    ISA(spread_kernels).interpolate(nodes, patch, begin, end, f, scratch);
    return;
  }
  pencil_walk w;
  begin_walk(&w, nodes, patch, f, scratch);
  w.v.c->cleared = false;
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    prepare_in_pencils(&w, first, end, true);
    visit_pencils(&w, false, first, end);
    give_values(&w.v, first, f);
  }
}

#ifdef NFFT_ISA_AVX512
/* With two vectors they are as fast as twins, and with four 1.6 times as fast. */
static bool prefers_groups(const pencil_walk *w)
{
  return w->rank > 2 && w->vectors > 1 && !w->v.patch->paired;
}

static void spread_in_groups(pencil_walk *w, NFFT_INT begin, NFFT_INT end)
{
  const grid_axis rows = {.shift = w->rows.shift, .bits = w->rows.bits},
                  columns = {.bits = w->columns.bits};
  const uint32_t divisor = w->divisor;
  const uint32_t bytes = (uint32_t)w->v.nodes->pencil_cells * (uint32_t)sizeof(cplx);
  chunk *restrict c = w->v.c;
  w->v.vectors = (int)w->vectors;
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    fetch_values(&w->v, first, end);
    prepare_in_pencils(w, first, end, false);
    const uint64_t *restrict word = w->v.word;
    for (NFFT_INT j = 0; j < CHUNK; j++) {
      c->cell[1][j] = cell_of(&rows, word[j]);
      c->column[j] = pencil_of(cell_of(&columns, word[j]), divisor) * bytes;
    }
    ready_values(&w->v, first);
    spread_groups(&w->v);
  }
}
#endif

static void spread(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                   const cplx *f, void *scratch)
{
  if (patch->parts == 1) {
    ISA(spread_kernels).spread(nodes, patch, begin, end, f, scratch);
    return;
  }
  pencil_walk w;
  begin_walk(&w, nodes, patch, f, scratch);
#ifdef NFFT_ISA_AVX512
  if (prefers_groups(&w)) {
    spread_in_groups(&w, begin, end);
    return;
  }
#endif
  if (!w.v.c->cleared)
    memset(w.copy, 0, X(pencil_scratch)(nodes->rank, widest_window(nodes)));
  w.v.c->cleared = true;
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    fetch_values(&w.v, first, end);
    prepare_in_pencils(&w, first, end, true);
    ready_values(&w.v, first);
    visit_pencils(&w, true, first, end);
  }
  add_pencil(&w);
}

const pencil_kernels ISA(pencil_kernels) = {THIS_SIMD, interpolate, spread};
#else
const pencil_kernels ISA(pencil_kernels) = {0};
#endif

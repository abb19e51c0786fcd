/* The copy of the grid under one pencil, and how the pencil's nodes visit it.
 *
 * On three axes the copy is a slice for each vector of a row: [vector][plane][row]. The nodes visit
 * one or two slices at a time, which stay in the first-level cache however wide the window is. On
 * two axes it is [plane][vector]. */
#ifndef SPREAD_PENCIL_SIMD_H
#define SPREAD_PENCIL_SIMD_H

#include "spread/chunk_simd.h"
#include "spread/rows_simd.h"

/* The grid's cache lines that the next pencils need, one in each row. Each node asks for a plane's,
 * since a burst of them would hide no time. */
typedef struct {
  const char *line;
  const NFFT_INT *plane, *last_plane, *rows, *last_row;
} lines_ahead;

ALWAYS_INLINE void ask_for_plane(lines_ahead *ahead)
{
  if (ahead->plane == ahead->last_plane)
    return;
  const char *line = ahead->line + *ahead->plane++;
  for (const NFFT_INT *row = ahead->rows, *end = ahead->last_row; row < end; row++)
    __builtin_prefetch(line + *row, 0, 2);
}

/* Some of a chunk's nodes, on some vectors of each row. */
typedef struct {
  const visit *v;
  lines_ahead *ahead;
  vec *copy;
  const NFFT_INT *place; /* by node: of its window in the copy */
  NFFT_INT skipped;      /* reals of each row before those vectors */
  NFFT_INT next;         /* from a slice to the next */
  NFFT_INT begin, end;
  /* Spreading takes lists instead: lone nodes, and the first of two that have one place. */
  const uint8_t *lone, *twin;
  NFFT_INT lones, twins;
  bool clipped; /* not all planes are wanted */
} pencil_visit;

ALWAYS_INLINE vec plane_weight(const visit *v, bool paired, NFFT_INT p, NFFT_INT j)
{
  return paired ? broadcast_cell(v->pair_tap + p * CHUNK + j) : broadcast(v->tap[0][p * CHUNK + j]);
}

ALWAYS_INLINE void keep_sum(const pencil_visit *p, chunk *c, NFFT_INT j, const vec *sum,
                            int vectors)
{
  const vec total = sum_along(sum, c->along[j] + p->skipped, vectors);
  store(c->sum + j * CELLS, p->skipped ? total + load(c->sum + j * CELLS) : total);
}

ALWAYS_INLINE void read_slices(const pencil_visit *shared, int rows, int vectors)
{
  const pencil_visit p = *shared;
  const visit v = *p.v;
  for (NFFT_INT j = p.begin; j < p.end; j++) {
    vec weight[PENCIL_WIDTH], sum[2] = {0};
    const vec *plane = p.copy + p.place[j];
    ask_for_plane(p.ahead);
    ROW_FOR (NFFT_INT r = 0; r < rows; r++)
      weight[r] = broadcast(v.tap[1][r * CHUNK + j]);
    for (NFFT_INT l = 0; l < v.depth; l++, plane += PENCIL_ROWS + rows - 1) {
      const vec factor = plane_weight(&v, true, l, j);
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
        const vec *row = (const vec *)row_at((char *)plane, k * p.next * (NFFT_INT)sizeof(vec));
        vec part = row[0] * weight[0];
        ROW_FOR (NFFT_INT r = 1; r < rows; r++)
          part += row[r] * weight[r];
        sum[k] += part * factor;
      }
    }
    keep_sum(&p, v.c, j, sum, vectors);
  }
}

/* For nodes j, ..., j + nodes - 1, which have one place. */
ALWAYS_INLINE void write_slices_at(const pencil_visit *p, const visit *v, NFFT_INT j, int nodes,
                                   int rows, int vectors)
{
  vec weight[2][PENCIL_WIDTH], held[2][2];
  UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++) {
    ROW_FOR (NFFT_INT r = 0; r < rows; r++)
      weight[i][r] = broadcast(v->tap[1][r * CHUNK + j + i]);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      held[i][k] =
          broadcast_cell(v->c->value + j + i) * load(v->c->along[j + i] + p->skipped + k * LANES);
  }
  NFFT_INT l = 0, end = v->depth;
  if (p->clipped)
    l = max_int(v->patch->first - v->c->cell[0][j], 0),
    end = min_int(v->patch->end - v->c->cell[0][j], end);
  vec *plane = p->copy + p->place[j] + l * (PENCIL_ROWS + rows - 1);
  for (; l < end; l++, plane += PENCIL_ROWS + rows - 1) {
    vec factor[2], part[2];
    UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
      factor[i] = plane_weight(v, true, l, j + i);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
      vec *row = (vec *)row_at((char *)plane, k * p->next * (NFFT_INT)sizeof(vec));
      UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
        part[i] = held[i][k] * factor[i];
      ROW_FOR (NFFT_INT r = 0; r < rows; r++) {
        vec point = row[r];
        UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
          point += part[i] * weight[i][r];
        row[r] = point;
      }
    }
  }
}

ALWAYS_INLINE void write_slices(const pencil_visit *shared, int rows, int vectors)
{
  const pencil_visit p = *shared;
  const visit v = *p.v;
  for (NFFT_INT i = 0; i < p.twins; i++)
    write_slices_at(&p, &v, p.twin[i], 2, rows, vectors);
  for (NFFT_INT i = 0; i < p.lones; i++)
    write_slices_at(&p, &v, p.lone[i], 1, rows, vectors);
}

/* On two axes. `rows` may be a constant. */
ALWAYS_INLINE void read_strip(const pencil_visit *shared, int rows, int vectors, bool paired)
{
  const pencil_visit p = *shared;
  const visit v = *p.v;
  for (NFFT_INT j = p.begin; j < p.end; j++) {
    vec sum[MAX_VECTORS];
    const vec *row = p.copy + p.place[j];
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      sum[k] = row[k] * plane_weight(&v, paired, 0, j);
    ROW_FOR (NFFT_INT l = 1; l < rows; l++)
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
        sum[k] += row[l * vectors + k] * plane_weight(&v, paired, l, j);
    keep_sum(&p, v.c, j, sum, vectors);
  }
}

ALWAYS_INLINE void write_strip_at(const pencil_visit *p, const visit *v, NFFT_INT j, int nodes,
                                  int rows, int vectors, bool paired)
{
  vec held[2][MAX_VECTORS], *row = p->copy + p->place[j];
  UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++) {
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      held[i][k] = broadcast_cell(v->c->value + j + i) * load(v->c->along[j + i] + k * LANES);
  }
  ROW_FOR (NFFT_INT l = 0; l < rows; l++) {
    vec weight[2];
    UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
      weight[i] = plane_weight(v, paired, l, j + i);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
      vec point = row[l * vectors + k];
      UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
        point += held[i][k] * weight[i];
      row[l * vectors + k] = point;
    }
  }
}

ALWAYS_INLINE void write_strip(const pencil_visit *shared, int rows, int vectors, bool paired)
{
  const pencil_visit p = *shared;
  const visit v = *p.v;
  for (NFFT_INT i = 0; i < p.twins; i++)
    write_strip_at(&p, &v, p.twin[i], 2, rows, vectors, paired);
  for (NFFT_INT i = 0; i < p.lones; i++)
    write_strip_at(&p, &v, p.lone[i], 1, rows, vectors, paired);
}

#endif

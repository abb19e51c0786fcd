/* The kernels of pieces.h. A vector of a cell's row holds CELLS neighbouring terms. Horner's rule
 * in z^CELLS leaves one vector for a node. Those of CELLS nodes are transposed, and Horner's rule
 * in z then finishes them together. */
#include "base/vector.h"
#include "fft/pruned.h"
#include "nfft/pieces.h"

enum {
  GROUP = CELLS < 4 ? 4 : CELLS, /* nodes whose chains of operations overlap */
  STEP = GROUP < LANES ? LANES : GROUP,
  /* Nodes and values are asked for so far ahead. On Zen 5 that saves up to a third. */
  AHEAD = 384
};

static void pack(const packed_nodes *nodes, NFFT_INT first, NFFT_INT count, const NFFT_INT *cell,
                 const real *offset)
{
  const int bits = nodes->cell_bits;
  const double scale = 0x2p0 * (1 << WORD_POINT), step = 1 << bits, inverse = 1 / step;
  int32_t *restrict word = nodes->word + first;
  for (NFFT_INT j = 0; j < count; j++) {
    const int32_t l = (int32_t)cell[j];
    word[j] = (int32_t)(rint(((double)offset[j] * scale - l) * inverse) * step) + l;
  }
  if (!nodes->rest)
    return;
  int32_t *restrict rest = nodes->rest + first;
  for (NFFT_INT j = 0; j < count; j++)
    rest[j] = (int32_t)rint(((double)offset[j] * scale - word[j]) * (0x1p31 * inverse));
}

typedef struct {
  _Alignas(CACHE_LINE) real z[PIECE_BLOCK + CELLS];
  _Alignas(CACHE_LINE) real power[PIECE_BLOCK];   /* z^CELLS */
  _Alignas(CACHE_LINE) uint32_t row[PIECE_BLOCK]; /* in bytes */
} block;

ALWAYS_INLINE void unpack(const pieces *self, NFFT_INT first, bool has_rests, block *restrict b)
{
  const packed_nodes nodes = self->nodes;
  const uint32_t row_bytes = (uint32_t)self->design.terms * (uint32_t)sizeof(cplx);
  for (NFFT_INT j = 0; j < PIECE_BLOCK; j++) {
    real power = b->z[j] = packed_offset(&nodes, first + j, has_rests);
    UNROLLED_FOR (int round = 0; round < __builtin_ctz(CELLS); round++)
      power *= power;
    b->power[j] = power, b->row[j] = (uint32_t)packed_cell(&nodes, first + j) * row_bytes;
  }
}

/* Cell i has the z of node j + i in both its lanes. */
ALWAYS_INLINE vec z_by_cell(const block *b, int j)
{
#define HALF_OF(i) ((i) / 2)
  const vec z = load(b->z + j / LANES * LANES);
#define UPPER_HALF_OF(i) (HALF_OF(i) + CELLS)
  return j % LANES ? SHUFFLE(z, z, UPPER_HALF_OF) : SHUFFLE(z, z, HALF_OF);
}

ALWAYS_INLINE void evaluate_group(const block *b, int j, const cplx *table, int terms, cplx *f)
{
  vec sum[GROUP];
  const char *column = (const char *)(table + terms - CELLS);
  UNROLLED_FOR (int i = 0; i < GROUP; i++)
    sum[i] = load(column + b->row[j + i]);
  for (int s = terms - CELLS; s > 0; s -= CELLS) {
    column -= CELLS * sizeof(cplx);
    UNROLLED_FOR (int i = 0; i < GROUP; i++)
      sum[i] = sum[i] * b->power[j + i] + load(column + b->row[j + i]);
  }
  UNROLLED_FOR (int i = 0; i < GROUP; i += CELLS) {
    const vec z = z_by_cell(b, j + i);
    interleave(sum + i, true);
    vec value = sum[i + CELLS - 1];
    UNROLLED_FOR (int s = CELLS - 2; s >= 0; s--)
      value = value * z + sum[i + s];
    store(f + j + i, value);
  }
}

ALWAYS_INLINE bool is_one_cell(const uint32_t *row)
{
  if ((row[0] ^ row[1]) | (row[0] ^ row[GROUP - 1]))
    return false;
  uint32_t differences = 0;
  UNROLLED_FOR (int i = 2; i < GROUP - 1; i++)
    differences |= row[0] ^ row[i];
  return differences == 0;
}

/* Sorted nodes share their row, and each addition to it would wait for the one before. */
ALWAYS_INLINE void add_together(char *row, size_t row_bytes, vec *term, const vec *power)
{
  for (size_t at = 0; at < row_bytes; at += CELLS * sizeof(cplx)) {
    vec sum = term[0];
    UNROLLED_FOR (int i = 1; i < GROUP; i++)
      sum += term[i];
    store(row + at, load(row + at) + sum);
    UNROLLED_FOR (int i = 0; i < GROUP; i++)
      term[i] *= power[i];
  }
}

ALWAYS_INLINE void add_group(const block *b, int j, cplx *table, int terms, const cplx *f)
{
  vec term[GROUP], power[GROUP];
  char *row[GROUP];
  UNROLLED_FOR (int i = 0; i < GROUP; i += CELLS) {
    const vec z = z_by_cell(b, j + i);
    term[i] = load(f + j + i);
    UNROLLED_FOR (int s = 1; s < CELLS; s++)
      term[i + s] = term[i + s - 1] * z;
    interleave(term + i, true);
  }
  UNROLLED_FOR (int i = 0; i < GROUP; i++)
    row[i] = (char *)table + b->row[j + i], power[i] = broadcast(b->power[j + i]);
  const size_t row_bytes = (size_t)terms * sizeof(cplx);
  if (is_one_cell(b->row + j)) {
    add_together(row[0], row_bytes, term, power);
    return;
  }
  for (size_t at = 0; at < row_bytes; at += CELLS * sizeof(cplx))
    UNROLLED_FOR (int i = 0; i < GROUP; i++) {
      store(row[i] + at, load(row[i] + at) + term[i]);
      term[i] *= power[i];
    }
}

ALWAYS_INLINE void visit_block(const block *b, bool adjoint, cplx *table, int terms, cplx *f,
                               const cplx *later)
{
  for (int j = 0; j < PIECE_BLOCK; j += STEP) {
    UNROLLED_FOR (int i = 0; i < STEP; i += LINE_CELLS)
      __builtin_prefetch(later + j + i);
    UNROLLED_FOR (int i = 0; i < STEP; i += GROUP)
      if (adjoint)
        add_group(b, j + i, table, terms, f);
      else
        evaluate_group(b, j + i, table, terms, f);
  }
}

ALWAYS_INLINE void ask_for_words(const packed_nodes *nodes, NFFT_INT first)
{
  UNROLLED_FOR (size_t j = 0; j < PIECE_BLOCK; j += CACHE_LINE / sizeof *nodes->word) {
    __builtin_prefetch(nodes->word + first + j);
    if (nodes->rest)
      __builtin_prefetch(nodes->rest + first + j);
  }
}

/* Real values and the last block pass through a copy. */
ALWAYS_INLINE void visit_nodes(const transform *job, bool adjoint, cplx *table, NFFT_INT begin,
                               NFFT_INT end)
{
  const pieces *self = (const pieces *)job->how;
  const bool real_values = job->real_values;
  block b;
  _Alignas(CACHE_LINE) cplx copy[PIECE_BLOCK];
  for (NFFT_INT first = begin; first < end; first += PIECE_BLOCK) {
    const NFFT_INT count = min_int(PIECE_BLOCK, end - first);
    const bool copied = real_values || count < PIECE_BLOCK;
    if (self->nodes.rest)
      unpack(self, first, true, &b);
    else
      unpack(self, first, false, &b);
    if (adjoint && copied) {
      for (NFFT_INT j = 0; j < count; j++)
        copy[j] = load_element(job->f, first + j, real_values);
      for (NFFT_INT j = count; j < PIECE_BLOCK; j++)
        copy[j] = (cplx){0, 0};
    }
    const NFFT_INT ahead = min_int(first + AHEAD, max_int(self->M - PIECE_BLOCK, 0));
    ask_for_words(&self->nodes, ahead);
    visit_block(&b, adjoint, table, self->design.terms, copied ? copy : job->f + first,
                advanced(job->f, ahead, real_values ? sizeof(real) : sizeof(cplx)));
    if (!adjoint && copied)
      for (NFFT_INT j = 0; j < count; j++)
        store_element(job->f, first + j, real_values, copy[j]);
  }
}

static void visit(const transform *job, cplx *table, NFFT_INT begin, NFFT_INT end)
{
  if (job->adjoint)
    visit_nodes(job, true, table, begin, end);
  else
    visit_nodes(job, false, table, begin, end);
}

/* to[j] += sign w[j step] from[j] */
ALWAYS_INLINE void add_weighted(cplx *restrict to, const cplx *restrict from, const real *w,
                                NFFT_INT step, cplx sign, NFFT_INT count)
{
  for (NFFT_INT j = 0; j < count; j++) {
    to[j].re += sign.re * w[j * step] * from[j].re;
    to[j].im += sign.im * w[j * step] * from[j].im;
  }
}

/* Adds f_hat[begin], ..., f_hat[end - 1] to line s, or its conjugate to them. */
ALWAYS_INLINE void visit_modes(const transform *job, bool adjoint, int s, cplx *line,
                               NFFT_INT begin, NFFT_INT end)
{
  const pieces *self = (const pieces *)job->how;
  const NFFT_INT n = self->design.n;
  const real *w = self->weight + s * weights_in_row(self->N);
  UNROLLED_FOR (int side = 0; side < 2; side++) {
    const mode_run run = modes_on_side(self->N, self->order, side);
    const NFFT_INT step = side ? -1 : 1, last = min_int(end, run.index + run.count);
    const real sign = side && s % 2 ? -1 : 1;
    for (NFFT_INT i = max_int(begin, run.index), count = 0; i < last; i += count) {
      const NFFT_INT k = run.k + i - run.index, l = wrap(k, n);
      count = min_int(last - i, n - l);
      if (adjoint)
        add_weighted(job->f_hat + i, line + l, w + k * step, step, (cplx){sign, -sign}, count);
      else
        add_weighted(line + l, job->f_hat + i, w + k * step, step, (cplx){sign, sign}, count);
    }
  }
}

static void fold(const transform *job, int s, cplx *line)
{
  visit_modes(job, false, s, line, 0, ((const pieces *)job->how)->N);
}

static void unfold(const transform *job, const cplx *lines, NFFT_INT begin, NFFT_INT end)
{
  const pieces_design *design = &((const pieces *)job->how)->design;
  memset(job->f_hat + begin, 0, (size_t)(end - begin) * sizeof(cplx));
  for (int s = design->terms - 1; s >= 0; s--)
    visit_modes(job, true, s, (cplx *)lines + s * padded_row(design->n), begin, end);
}

/* (-i)^s times each cell. */
ALWAYS_INLINE vec turned(vec value, int s)
{
  const vec quarter = s & 1 ? SHUFFLE(value, value, SWAPPED_PARTS) * conjugator() : value;
  return s & 2 ? -quarter : quarter;
}

/* n is a whole number of vectors. */
static void transpose(const transform *job, cplx *table, cplx *lines, NFFT_INT begin, NFFT_INT end)
{
  const pieces_design *design = &((const pieces *)job->how)->design;
  const NFFT_INT P = design->terms, stride = padded_row(design->n);
  const bool adjoint = job->adjoint;
  for (int s = 0; s < P; s += CELLS)
    for (NFFT_INT l = begin; l < end; l += CELLS) {
      vec square[CELLS];
      UNROLLED_FOR (int i = 0; i < CELLS; i++)
        square[i] = adjoint ? load(table + (l + i) * P + s) * conjugator()
                            : turned(load(lines + (s + i) * stride + l), s + i);
      interleave(square, true);
      UNROLLED_FOR (int i = 0; i < CELLS; i++)
        if (adjoint)
          store(lines + (s + i) * stride + l, turned(square[i], s + i));
        else
          store(table + (l + i) * P + s, square[i]);
    }
}

const pieces_kernels ISA(pieces_kernels) = {pack, visit, fold, unfold, transpose, add_row};

/* The transforms of pieces.h. The work space's first array holds the table, and the second the
 * lines beside it. The lines on the other side of the FFTs take the table's place. */
#include "nfft/pieces.h"

#include "base/threads.h"

#include <string.h>

enum {
  NODES_IN_TASK = 1 << 13, /* a whole number of blocks */
  CELLS_IN_TASK = 128,
  MODES_IN_TASK = 256
};

typedef struct {
  const transform *job;
  const pieces *self;
  cplx *table, *lines;
  NFFT_INT first_part, parts; /* that run together */
} stage;

static void transform_line(const void *context, NFFT_INT s, int worker)
{
  (void)worker;
  const stage *at = context;
  const NFFT_INT n = at->self->design.n;
  cplx *modes = at->table + s * padded_row(n), *cells = at->lines + s * padded_row(n);
  if (at->job->adjoint) {
    X(line_run)(at->self->fft, cells, modes);
    return;
  }
  memset(modes, 0, (size_t)n * sizeof *modes);
  at->self->kernels->fold(at->job, (int)s, modes);
  X(line_run)(at->self->fft, modes, cells);
}

static void transpose_cells(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const stage *at = context;
  at->self->kernels->transpose(at->job, at->table, at->lines, task * CELLS_IN_TASK,
                               min_int((task + 1) * CELLS_IN_TASK, at->self->design.n));
}

static void unfold_modes(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const stage *at = context;
  at->self->kernels->unfold(at->job, at->table, task * MODES_IN_TASK,
                            min_int((task + 1) * MODES_IN_TASK, at->self->N));
}

static void evaluate_nodes(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const stage *at = context;
  at->self->kernels->visit(at->job, at->table, task * NODES_IN_TASK,
                           min_int((task + 1) * NODES_IN_TASK, at->self->M));
}

/* Part 0 begins the sum. */
static cplx *table_of_part(const stage *at, NFFT_INT i)
{
  return at->first_part + i ? at->lines + i * table_length(&at->self->design) : at->table;
}

static void add_nodes(const void *context, NFFT_INT i, int worker)
{
  (void)worker;
  const stage *at = context;
  const pieces_design *design = &at->self->design;
  const NFFT_INT part = at->first_part + i, M = at->self->M;
  cplx *table = table_of_part(at, i);
  memset(table, 0, (size_t)(design->n * design->terms) * sizeof *table);
  at->self->kernels->visit(at->job, table, first_of_part(design, M, part),
                           first_of_part(design, M, part + 1));
}

static void add_tables(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const stage *at = context;
  const pieces_design *design = &at->self->design;
  const NFFT_INT l = task * CELLS_IN_TASK, first = l * design->terms;
  for (NFFT_INT i = at->first_part == 0; i < at->parts; i++)
    at->self->kernels->add(at->table + first, table_of_part(at, i) + first,
                           min_int(CELLS_IN_TASK, design->n - l) * design->terms);
}

void X(run_pieces)(const transform *job)
{
  const pieces *self = (const pieces *)job->how;
  const pieces_design *design = &self->design;
  stage at = {job, self, job->space, (cplx *)job->space + table_length(design), 0, 0};
  const NFFT_INT cell_tasks = ceil_div(design->n, CELLS_IN_TASK);
  const int threads = job->threads;
  if (!job->adjoint) {
    X(parallel_for)(threads, design->terms, transform_line, &at);
    X(parallel_for)(threads, cell_tasks, transpose_cells, &at);
    const double start = start_nodes(job, 0);
    X(parallel_for)(threads, ceil_div(self->M, NODES_IN_TASK), evaluate_nodes, &at);
    stop_nodes(job, 0, start);
    return;
  }
  const double start = start_nodes(job, 0);
  for (; at.first_part < design->parts; at.first_part += at.parts) {
    at.parts = min_int(min_int(threads, parts_at_once(self)), design->parts - at.first_part);
    X(parallel_for)(threads, at.parts, add_nodes, &at);
    X(parallel_for)(threads, cell_tasks, add_tables, &at);
  }
  stop_nodes(job, 0, start);
  X(parallel_for)(threads, cell_tasks, transpose_cells, &at);
  X(parallel_for)(threads, design->terms, transform_line, &at);
  X(parallel_for)(threads, ceil_div(self->N, MODES_IN_TASK), unfold_modes, &at);
}

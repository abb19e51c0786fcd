/* Makes the method of blocks.h and its work space. */
#include "nfft/blocks.h"

#include "base/threads.h"
#include "gridding/gridding.h"

static void *make_space(const method *how, arena *memory)
{
  const block_sum *self = (const block_sum *)how;
  const block_design *b = &self->design;
  const problem *p = &self->whole;
  const size_t value = is_mirrored(p->basis) ? sizeof(real) : sizeof(cplx);
  const NFFT_INT M = b->share ? b->share : b->shifted ? p->nodes.M : 0;
  const NFFT_INT slopes = p->gradient ? p->nodes.d * M : 0;
  block_space *space = TAKE(memory, 1, block_space);
  if (!space)
    return NULL;
  space->f_hat = X(arena_take)(memory, b->size, value);
  space->f = X(arena_take)(memory, M, value);
  space->gradient = X(arena_zeros)(memory, slopes, value); /* only gridded axes are written */
  space->lost = is_compensated(b) ? X(arena_take)(memory, M + slopes, value) : NULL;
  space->grid = self->parts.grid->make_space(self->parts.grid, memory);
  return space;
}

void X(free_parts)(block_parts parts)
{
  X(free_method)(parts.grid), X(free_method)(parts.shifts);
}

static void release(method *how)
{
  X(free_parts)(((block_sum *)how)->parts);
}

static bool prepare_real(method *how)
{
  method *grid = ((block_sum *)how)->parts.grid;
  return grid->prepare_real(grid);
}

static void write_order(const method *how, NFFT_INT *order)
{
  const method *grid = ((const block_sum *)how)->parts.grid;
  grid->write_order(grid, order);
}

/* The weights of a sine transform hold the signs of all its axes, so the factors must not. */
static void drop_signs(direct_sums *sums)
{
  for (NFFT_INT i = 0; i < sums->rank * sums->stride; i++)
    if (sums->fixed[i] ? sums->fixed[i] >> 63 : sums->rest[i] < 0)
      sums->fixed[i] = -sums->fixed[i], sums->rest[i] = -sums->rest[i];
}

/* NULL if no axis is shifted. Otherwise false if there is no memory. */
static bool make_shifts(const problem *p, const block_design *b, node_list nodes, method **made)
{
  problem shifted = *p;
  shifted.rank = 0, shifted.order = NFFT_ORDER_CENTERED, shifted.nodes = nodes;
  for (int t = 0; t < p->rank; t++)
    if (is_shifted(p, b, t))
      shifted.N[shifted.rank] = p->N[t], shifted.coordinate[shifted.rank++] = p->coordinate[t];
  *made = b->shifted ? X(direct_make)(&shifted) : NULL;
  if (!*made || (*made)->memory.failed)
    return !b->shifted;
  if (p->weights.weigh)
    drop_signs((direct_sums *)*made);
  return true;
}

bool X(make_parts)(const block_sum *self, NFFT_INT first, NFFT_INT count, block_parts *made)
{
  problem inner;
  X(pose_block)(&inner, &self->whole, &self->design);
  inner.nodes = some_nodes(inner.nodes, first, count), inner.threads = 1;
  *made = (block_parts){X(gridding_twin)(self->parts.grid), NULL};
  return made->grid && X(gridding_set_nodes)(made->grid, &inner, &self->design.grid) &&
         make_shifts(&self->whole, &self->design, inner.nodes, &made->shifts);
}

method *X(blocks_make)(const problem *p, const block_design *design)
{
  arena memory = {0};
  block_sum *self = TAKE(&memory, 1, block_sum);
  if (!self)
    return NULL;
  problem inner;
  X(pose_block)(&inner, p, design);
  if (design->share)
    inner.nodes.M = 0, inner.threads = 1;
  method *grid = X(gridding_make)(&inner, &design->grid), *shifts = NULL;
  memory.failed = !grid || grid->memory.failed ||
                  (!design->share && !make_shifts(p, design, p->nodes, &shifts));
  *self = (block_sum){memory.failed ? (method){0} : *grid, *design, *p, {grid, shifts}};
  method *how = &self->base;
  how->make_space = make_space, how->run = X(run_blocks), how->release = release;
  how->memory = memory, how->node_memory = (arena){0};
  if (memory.failed)
    return how;
  const bool has_callers_values = !design->shifted && !design->share;
  how->prepare_real = grid->prepare_real && has_callers_values ? prepare_real : NULL;
  how->write_order = grid->write_order && has_callers_values ? write_order : NULL;
  how->nanoseconds = design->nanoseconds, how->error_bound = p->nodes.M ? design->error_bound : 0;
  how->reserved_bytes = method_bytes(grid) + (shifts ? method_bytes(shifts) : 0);
  if (design->share) {
    how->kind = NFFT_METHOD_IN_PLACE, how->run_batch = X(run_in_place);
    how->reserved_bytes += design->borrowed_bytes;
  }
  return how;
}

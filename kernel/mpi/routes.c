#include "mpi/routes.h"

#include "base/threads.h"
#include "mpi/balance.h"
#include "mpi/messages.h"

#include <string.h>

static region part_of(const void *array, const NFFT_INT *begin, int rank, size_t size)
{
  return elements(array, begin[rank], begin[rank + 1] - begin[rank], size);
}

static void send_parts(const team *ranks, const void *from, const NFFT_INT *from_begin, void *to,
                       const NFFT_INT *to_begin, size_t size)
{
  for (int step = 0; step < ranks->size; step++) {
    const region out = part_of(from, from_begin, rank_above(ranks, step), size);
    X(exchange)(ranks, step, out, part_of(to, to_begin, rank_below(ranks, step), size));
  }
}

static void count_parts(const team *ranks, routes *r, const NFFT_INT *owner)
{
  for (NFFT_INT j = 0; j < r->own; j++)
    r->own_begin[owner[j] + 1]++;
  MPI_Alltoall(r->own_begin + 1, 1, INDEX_TYPE, r->assigned_begin + 1, 1, INDEX_TYPE, ranks->comm);
  const NFFT_INT kept = r->own_begin[ranks->rank + 1];
  for (int rank = 0; rank < ranks->size; rank++)
    r->own_begin[rank + 1] += r->own_begin[rank],
        r->assigned_begin[rank + 1] += r->assigned_begin[rank];
  r->assigned = r->assigned_begin[ranks->size];
  r->direct = kept == r->own && kept == r->assigned;
}

static nfft_status send_nodes(const team *ranks, routes *r, const NFFT_INT *owner, arena *memory,
                              node_list *nodes, arena *temporary)
{
  const size_t size = (size_t)node_bytes(nodes);
  arena packing = {0};
  char *packed = NULL;
  void *x = NULL;
  NFFT_INT *next = NULL;
  if (!r->direct) {
    r->place = TAKE(memory, r->own, NFFT_INT), x = X(arena_take)(temporary, r->assigned, size);
    packed = X(arena_take)(&packing, r->own, size), next = TAKE(&packing, ranks->size, NFFT_INT);
  }
  packing.failed |= memory->failed || temporary->failed;
  const nfft_status status = X(agree_on_memory)(ranks, &packing, "send and receive the nodes");
  if (status >= 0 && next) {
    memcpy(next, r->own_begin, (size_t)ranks->size * sizeof *next);
    for (NFFT_INT j = 0; j < r->own; j++) {
      r->place[j] = next[owner[j]]++;
      memcpy(packed + (size_t)r->place[j] * size, some_nodes(*nodes, j, 1).x, size);
    }
    send_parts(ranks, packed, r->own_begin, x, r->assigned_begin, size);
    nodes->x = x, nodes->M = r->assigned;
  }
  X(arena_free)(&packing);
  return status;
}

nfft_status X(find_routes)(const team *ranks, const problem *p, const grid_design *g, routes *r,
                           arena *memory, node_list *nodes, arena *temporary)
{
  const NFFT_INT ends = (NFFT_INT)ranks->size + 1;
  *r = (routes){.own = p->nodes.M,
                .own_begin = X(arena_zeros)(memory, ends, sizeof(NFFT_INT)),
                .assigned_begin = X(arena_zeros)(memory, ends, sizeof(NFFT_INT))};
  *nodes = p->nodes;
  arena owners = {.failed = memory->failed};
  NFFT_INT *owner = TAKE(&owners, r->own, NFFT_INT);
  nfft_status status = X(agree_on_memory)(ranks, &owners, "share out the nodes");
  if (status >= 0 && (status = X(balance)(ranks, p, g, owner)) >= 0) {
    count_parts(ranks, r, owner);
    status = send_nodes(ranks, r, owner, memory, nodes, temporary);
  }
  X(arena_free)(&owners);
  return status;
}

typedef struct {
  const NFFT_INT *place;
  value_arrays values;
} packing_work;

static void pack(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const packing_work *work = context;
  for (NFFT_INT j = begin; j < end; j++)
    work->values.packed[work->place[j]] = work->values.own[j];
}

static void unpack(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const packing_work *work = context;
  for (NFFT_INT j = begin; j < end; j++)
    work->values.own[j] = work->values.packed[work->place[j]];
}

void X(move_values)(const team *ranks, const routes *r, value_arrays values, bool back, int threads)
{
  const packing_work work = {r->place, values};
  if (r->direct)
    return;
  if (back) {
    send_parts(ranks, values.assigned, r->assigned_begin, values.packed, r->own_begin,
               sizeof(cplx));
    X(run_ranges)(threads, r->own, unpack, &work);
  } else {
    X(run_ranges)(threads, r->own, pack, &work);
    send_parts(ranks, values.packed, r->own_begin, values.assigned, r->assigned_begin,
               sizeof(cplx));
  }
}

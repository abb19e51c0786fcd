#include "mpi/balance.h"

#include "spread/sort.h"

enum {
  MAX_BIN_BITS = 20
};

/* A plane that no node reaches is not transformed, but it may be held and sent. */
static const double idle_share = 0.25;

/* A bin is a cell, or on a very long axis 2^shift of them. */
typedef struct {
  int shift;
  NFFT_INT bins;
  NFFT_INT *count; /* by bin, on all ranks */
  NFFT_INT *next;  /* by bin: the place in the line of this rank's next node */
  int *part;       /* by bin: of the last such node */
  NFFT_INT *end;   /* by part: a place in the line */
} line_up;

/* Gives the number of cells found. */
static NFFT_INT find_cells(const problem *p, const grid_design *g, NFFT_INT first, NFFT_INT *cell)
{
  const axis_size size = g->axis[0];
  const grid_axis axis = {.coordinate = p->coordinate[0],
                          .n = size.n,
                          .per_turn = (wide)size.n,
                          .taps.width = size.width};
  const NFFT_INT count = min_int(SORT_BATCH, p->nodes.M - first);
  real offset[SORT_BATCH];
  X(sort_kernels_for)(p->simd)->locate(&axis, &p->nodes, first, count, cell, offset);
  return count;
}

void X(find_planes)(const problem *p, grid_design *g)
{
  NFFT_INT low = g->axis[0].n, high = 0, cell[SORT_BATCH];
  for (NFFT_INT first = 0; first < p->nodes.M; first += SORT_BATCH)
    for (NFFT_INT j = find_cells(p, g, first, cell); j--;)
      low = min_int(low, cell[j]), high = max_int(high, cell[j]);
  g->first_plane = p->nodes.M ? low : 0;
  g->planes = p->nodes.M ? high - low + g->axis[0].width : 0;
}

static void count_bins(const team *ranks, const problem *p, const grid_design *g,
                       const line_up *line, NFFT_INT *bin)
{
  for (NFFT_INT first = 0; g && first < p->nodes.M; first += SORT_BATCH)
    (void)find_cells(p, g, first, bin + first);
  for (NFFT_INT j = 0; j < p->nodes.M; j++)
    bin[j] = g ? bin[j] >> line->shift : 0, line->count[bin[j]]++;
  MPI_Exscan(line->count, line->next, (int)line->bins, INDEX_TYPE, MPI_SUM, ranks->comm);
  MPI_Allreduce(MPI_IN_PLACE, line->count, (int)line->bins, INDEX_TYPE, MPI_SUM, ranks->comm);
  /* MPI_Exscan leaves rank 0's result undefined. */
  for (NFFT_INT b = 0, before = 0; b < line->bins; before += line->count[b++])
    line->next[b] = before + (ranks->rank ? line->next[b] : 0);
}

/* In units of a node's work. */
static double planes_work(const line_up *line, NFFT_INT b, double plane)
{
  return ldexp(plane, line->shift) * (line->count[b] ? 1 : idle_share);
}

/* A cut may fall among the nodes of one bin. */
static void cut_line(const line_up *line, int parts, double plane)
{
  double total = 0, done = 0;
  for (NFFT_INT b = 0; b < line->bins; b++)
    total += planes_work(line, b, plane) + (double)line->count[b];
  NFFT_INT place = 0;
  int part = 0;
  for (NFFT_INT b = 0; b < line->bins; place += line->count[b++]) {
    const double count = (double)line->count[b];
    done += planes_work(line, b, plane);
    for (; part < parts - 1 && total * (part + 1) / parts < done + count; part++)
      line->end[part] = place + (NFFT_INT)fmax(total * (part + 1) / parts - done, 0);
    done += count;
  }
  while (part < parts)
    line->end[part++] = place;
}

nfft_status X(balance)(const team *ranks, const problem *p, const grid_design *g, NFFT_INT *owner)
{
  const NFFT_INT cells = g ? g->axis[0].n : 1;
  const int shift = (int)max_int(bits_for(cells) - MAX_BIN_BITS, 0);
  const NFFT_INT bins = ((cells - 1) >> shift) + 1;
  arena memory = {0};
  const line_up line = {shift,
                        bins,
                        X(arena_zeros)(&memory, bins, sizeof(NFFT_INT)),
                        TAKE(&memory, bins, NFFT_INT),
                        X(arena_zeros)(&memory, bins, sizeof(int)),
                        TAKE(&memory, ranks->size, NFFT_INT)};
  const nfft_status status = X(agree_on_memory)(ranks, &memory, "share out the nodes");
  if (status >= 0) {
    const design_cost cost = g ? X(design_nanoseconds)(g, p) : (design_cost){.node = 1};
    double plane = cost.plane / cost.node; /* each rank's model has its own CPU's caches */
    MPI_Bcast(&plane, 1, MPI_DOUBLE, 0, ranks->comm);
    count_bins(ranks, p, g, &line, owner);
    cut_line(&line, ranks->size, plane);
    for (NFFT_INT j = 0; j < p->nodes.M; j++) {
      const NFFT_INT b = owner[j], place = line.next[b]++;
      while (place >= line.end[line.part[b]])
        line.part[b]++;
      owner[j] = line.part[b];
    }
  }
  X(arena_free)(&memory);
  return status;
}

/* How a gridding's threads share the work, and the work space that follows from that. */
#ifndef GRIDDING_SPACE_H
#define GRIDDING_SPACE_H

#include "gridding/design.h"
#include "plan/method.h"
#include "spread/boxes.h"
#include "spread/lanes.h"

/* In lanes a node is so much work that threads lose little by owning planes. */
static inline bool has_boxes(const grid_design *g, int lanes)
{
  return g->portion_nodes && lanes == 1;
}

typedef struct {
  int workers, lanes; /* the second is 1 or BATCH_LANES */
  /* If not 0, they sweep together (team.c), finish so many planes in a turn, and fill so many boxes
   * in a round. */
  NFFT_INT stride, boxes;
  double bytes; /* that the work space takes */
} schedule;

/* For as many of the problem's threads as pay, and as leave the work space within `room` bytes.
 * One worker may exceed that. */
schedule X(choose_schedule)(const grid_design *g, const problem *p, int lanes, double nanoseconds,
                            double room);

typedef struct {
  spread_space spreading;
  cplx *ring, *stage[MAX_RANK]; /* from stage 1 on */
  cplx *box;
  NFFT_INT *box_rows; /* for box_patch */
  cplx *planes;       /* in lanes: one for each vector */
} grid_worker;

typedef struct {
  cplx *points;
  portion nodes;
  NFFT_INT plane; /* the first of their band */
  bool cleared;   /* by the first task that needs it */
} team_box;

typedef struct lane_space lane_space;

typedef struct {
  const schedule *schedule;
  cplx *shared;   /* the slab, or with one axis the grid; in lanes, one for each vector */
  cplx **scratch; /* of the FFT, by worker */
  grid_worker *worker;
  cplx *ring; /* and `box`: of a team */
  team_box *box;
  NFFT_INT *first_portion, *portion_end; /* by band, its place in the second */
  lane_space *lanes;                     /* or NULL */
} grid_space;

struct lane_space {
  cplx *values;   /* and after them the gradients */
  NFFT_INT *rows; /* grid_patch's places on axis 1 */
  /* The running batch, as single transforms. */
  NFFT_INT count;
  transform vector[BATCH_LANES];
  grid_space space[BATCH_LANES];
};

/* NULL, or with a failed arena, if there is no memory. */
grid_space *X(make_grid_space)(const grid_design *g, const schedule *s, arena *memory);

#endif

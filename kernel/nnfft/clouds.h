/* The frequencies or the nodes, as a cloud of points that may be cut into parts. */
#ifndef NNFFT_CLOUDS_H
#define NNFFT_CLOUDS_H

#include "nnfft/phases.h"
#include "plan/problem.h"

enum {
  MAX_PARTS = 1 << 10,
  FREQUENCIES = 0, /* the two sides of a transform */
  NODES = 1
};

/* The coordinates along which v.x varies by more than rounding: the axes of the grids. */
typedef struct {
  int rank, coordinate[MAX_DIMENSION];
  wide middle[2][MAX_DIMENSION]; /* of each side, on every coordinate */
  bool tame;                     /* see phase_rule */
} axes;

/* Points that follow one another, and on each axis the interval that holds them. */
typedef struct {
  NFFT_INT begin, count;
  wide centre[MAX_RANK];
  wide radius[MAX_RANK];
} part;

typedef struct {
  int d, parts;
  NFFT_INT size;
  void *x;         /* the caller's, which are only read, or a copy */
  bool doubles;    /* see node_list */
  NFFT_INT *index; /* of each point among the caller's; NULL while they keep their order */
  part *part;
  NFFT_INT largest;      /* of the parts' counts */
  wide radius[MAX_RANK]; /* the greatest of the parts' */
} cloud;

/* Finds the axes. If there are at most MAX_RANK, makes each side a cloud of the one part in
 * `whole`; and otherwise too, but without intervals. */
void X(survey)(const problem *p, axes *found, cloud side[2], part whole[2]);

/* Gives a cloud its own points and parts, in this arena, and an index if it is to be cut. */
void X(own_cloud)(cloud *c, arena *memory, bool indexed);

/* Halves the parts that are wider on this axis than half of the widest, into `room` for
 * MAX_PARTS. It reorders points within their parts, so `c` stays valid. No parts if they are
 * too many, or cannot be cut. */
cloud X(cut_cloud)(const cloud *c, const axes *a, int axis, part *room, int threads);

static inline node_list all_points(const cloud *c)
{
  return (node_list){c->x, c->size, c->d, 1, NULL, c->doubles};
}

static inline node_list points_of(const cloud *c, const part *p)
{
  return some_nodes(all_points(c), p->begin, p->count);
}

/* All d coordinates of a part's centre. */
void X(centre_of)(const axes *a, int side, const part *p, int d, wide *centre);

/* Where the points lie within their parts, against the cloud's radii. False if there is no memory.
 */
bool X(find_profile)(const cloud *c, const axes *a, int threads, band_profile *profile);

#endif

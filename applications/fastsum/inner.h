/* The transforms within a sum, and their share of its memory limit.
 *
 * What a transform holds depends on its threads, so no choice may rest on that. Each gets a limit
 * that does not, and its threads make do with it. */
#ifndef FASTSUM_INNER_H
#define FASTSUM_INNER_H

#include "plan/plan.h"
#include "request.h"

/* A transform without nodes, and the nodes that it is to get. */
typedef struct {
  handle h;
  NFFT_INT count;
  const double *x;
} inner_transform;

/* Sets the nodes, with the request's threads and instructions, within so many bytes. */
nfft_status give_nodes(inner_transform plan, const sum_request *request, double bytes);

/* The least limit under which that succeeds. The plan stays without nodes. */
nfft_status least_bytes(inner_transform plan, const sum_request *request, double *bytes);

/* What two transforms hold, which may be one. */
double bytes_of_pair(handle from, handle to);

/* Gives nodes to a method's only transforms, which may be one. They get what the limit leaves
 * beside the method and a work space for its modes. The error bound becomes the sum of theirs. */
nfft_status give_nodes_to_pair(sum_method *self, inner_transform from, inner_transform to);

#endif

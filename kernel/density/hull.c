#include "density/hull.h"

#include "base/status.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

nfft_status X(with_hull)(const char *options, int d, NFFT_INT count, double *points,
                         hull_reader *read, void *context)
{
  if (count > INT_MAX / 8) /* Qhull counts its arrays' elements in int */
    return REPORT(NFFT_ERROR_SIZE, "%td points are past the limit for Voronoi cells, %d", count,
                  INT_MAX / 8);
  arena memory = {0};
  qhT *qh = TAKE(&memory, 1, qhT);
  char *messages = NULL, command[64];
  size_t message_length = 0;
  FILE *log = qh ? open_memstream(&messages, &message_length) : NULL;
  if (!log) {
    X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for Qhull");
  }
  (void)snprintf(command, sizeof command, "qhull %s", options);
  qh_zero(qh, log);
  const int failure = qh_new_qhull(qh, d, (int)count, points, False, command, NULL, log);
  if (!failure)
    read(qh, context);
  int leaked_blocks, leaked_bytes;
  qh_freeqhull(qh, !qh_ALL);
  qh_memfreeshort(qh, &leaked_blocks, &leaked_bytes);
  (void)fclose(log);
  X(arena_free)(&memory);
  const char *text = messages ? messages + strspn(messages, "\n") : "";
  const nfft_status status =
      !failure ? NFFT_OK
               : REPORT(failure == qh_ERRmem ? NFFT_ERROR_MEMORY : NFFT_ERROR_ARGUMENT,
                        "the nodes have no convex hull%s: %.*s",
                        failure == qh_ERRsingular || failure == qh_ERRinput ? " with a volume" : "",
                        (int)min_int((NFFT_INT)strcspn(text, "\n"), 160), text);
  free(messages);
  return status;
}

void X(find_nearest_vertices)(qhT *qh, int *nearest)
{
  facetT *facet;
  pointT *point, **pointp;
  FORALLfacets
  {
    FOREACHpoint_(facet->coplanarset)
    {
      realT distance;
      nearest[qh_pointid(qh, point)] =
          qh_pointid(qh, qh_nearvertex(qh, facet, point, &distance)->point);
    }
  }
}

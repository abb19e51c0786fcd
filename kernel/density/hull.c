#include "density/hull.h"

#include "base/status.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Qhull counts its arrays' elements in int, and so does a cell its edges. */
nfft_status X(check_cell_count)(NFFT_INT count)
{
  return count <= INT_MAX / 8
             ? NFFT_OK
             : REPORT(NFFT_ERROR_SIZE, "%td points are past the limit for Voronoi cells, %d", count,
                      INT_MAX / 8);
}

nfft_status X(with_hull)(const char *options, int d, NFFT_INT count, double *points,
                         hull_reader *read, void *context)
{
  const nfft_status size = X(check_cell_count)(count);
  if (size < 0)
    return size;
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

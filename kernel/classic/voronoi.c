/* NFFT 3.2's Voronoi weights. */
#include "classic/classic.h"
#include "density/sphere.h"

#include <nfft3util.h>

void nfft_voronoi_weights_1d(double *w, double *x, int M)
{
  insist(M <= 0 || (w && x) ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "w or x is NULL"), __func__);
  for (int j = 0; j < M; j++)
    w[j] = (x[min_int(j + 1, M - 1)] - x[max_int(j - 1, 0)]) / 2;
}

void nfft_voronoi_weights_S2(double *w, double *xi, int M)
{
  if (M <= 0)
    return;
  insist(w && xi ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "w or xi is NULL"), __func__);
  for (NFFT_INT j = 0; j < M; j++)
    if (!isfinite(xi[2 * j]) || !isfinite(xi[2 * j + 1]))
      insist(REPORT(NFFT_ERROR_ARGUMENT, "node %td of xi is not finite", j), __func__);
  arena memory = {0};
  vector3 *node = TAKE(&memory, M, vector3);
  for (NFFT_INT j = 0; node && j < M; j++)
    node[j] = on_sphere(2 * PI * remainder(xi[2 * j + 1], 1), 2 * PI * remainder(xi[2 * j], 1));
  const nfft_status status = node ? X(weigh_sphere)(node, M, w, NULL, &memory) : NFFT_OK;
  insist(X(finish_geometry)(status, &memory, M), __func__);
}

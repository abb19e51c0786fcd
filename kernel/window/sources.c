#include "window/sources.h"

/* All of a node's taps lie alike between their samples. So the result is interpolated
 * linearly between two exact ones, and a mode errs by at most (pi v / density)^2 / 2. */
static double table_error(axis_size size, NFFT_INT density)
{
  const double angle = PI * band_edge(size) / (double)density;
  return angle * angle / 2;
}

NFFT_INT X(table_density)(axis_size size, double allowed)
{
  return 2 * (NFFT_INT)fmin(1 + sqrt(table_error(size, 2) / allowed), 1 << 15);
}

double X(source_error)(nfft_window_source kind, axis_size size, NFFT_INT density)
{
  if (is_fast_gaussian(kind)) /* the powers of a rounded number */
    return size.width * REAL_EPSILON / 2;
  return kind == NFFT_SOURCE_TABLE ? table_error(size, density) : 0;
}

NFFT_INT X(stored_per_axis)(nfft_window_source kind, int width, NFFT_INT density)
{
  return kind == NFFT_SOURCE_TABLE ? width * density / 2 + 1 : is_fast_gaussian(kind) ? width : 0;
}

NFFT_INT X(stored_per_node)(nfft_window_source kind, int width)
{
  return kind == NFFT_SOURCE_TENSOR ? width : kind == NFFT_SOURCE_STORED_GAUSSIAN ? 2 : 0;
}

/* A table holds the left half of the window, from its end. */
void X(source_init)(tap_source *taps, arena *memory, const window *phi, nfft_window_source kind,
                    NFFT_INT density)
{
  const NFFT_INT count = X(stored_per_axis)(kind, phi->width, density);
  window *own = TAKE(memory, 1, window);
  real *table = TAKE(memory, count, real);
  *taps = (tap_source){
      .width = phi->width, .kind = kind, .phi = own, .table = table, .density = density};
  if (!own || !table)
    return;
  *own = *phi;
  for (NFFT_INT i = 0; i < count; i++)
    table[i] = (real)(is_fast_gaussian(kind)
                          ? exact_tap(taps, 0, i)
                          : X(window_value)(phi, (long double)i / density - phi->width / 2.0L));
}

static void evaluate(const tap_source *taps, real z, real *tap, NFFT_INT stride)
{
  for (NFFT_INT i = 0; i < taps->width; i++)
    tap[i * stride] = (real)exact_tap(taps, z, i);
}

static void interpolate(const tap_source *taps, real z, real *tap, NFFT_INT stride)
{
  const NFFT_INT density = taps->density, end = taps->width * density;
  const wide position = ((wide)0.5 - z) * (wide)density;
  const NFFT_INT first = min_int((NFFT_INT)position, density - 1);
  const real fraction = (real)(position - (wide)first);
  for (NFFT_INT i = 0, r = first; i < taps->width; i++, r += density) {
    const real left = taps->table[min_int(r, end - r)],
               right = taps->table[min_int(r + 1, end - r - 1)];
    tap[i * stride] = left + fraction * (right - left);
  }
}

/* With c_i = (w-1)/2 - i, tap i is exp(-(c_i + z)^2 / b), which is
 * exp(-z (z + 2 c_0) / b) exp(2 z / b)^i exp(-c_i^2 / b). */
static void exponentials(const tap_source *taps, wide z, real pair[2])
{
  const wide b = taps->phi->shape;
  pair[0] = (real)WIDE(exp)(-z * (z + (taps->width - 1)) / b);
  pair[1] = (real)WIDE(exp)(2 * z / b);
}

static void multiply_out(const tap_source *taps, const real pair[2], real *tap, NFFT_INT stride)
{
  wide power = pair[0];
  for (NFFT_INT i = 0; i < taps->width; i++) {
    tap[i * stride] = (real)power * taps->table[i];
    power *= pair[1];
  }
}

void X(store_node)(const tap_source *taps, real z, real *stored)
{
  if (taps->kind == NFFT_SOURCE_TENSOR)
    evaluate(taps, z, stored, 1);
  else if (taps->kind == NFFT_SOURCE_STORED_GAUSSIAN)
    exponentials(taps, z, stored);
}

void X(produce_taps)(const tap_source *taps, const real *z, const real *stored, NFFT_INT count,
                     real *tap, NFFT_INT stride)
{
  for (NFFT_INT j = 0; j < count; j++) {
    real pair[2];
    switch (taps->kind) {
    case NFFT_SOURCE_TABLE:
      interpolate(taps, z[j], tap + j, stride);
      break;
    case NFFT_SOURCE_TENSOR:
      for (NFFT_INT i = 0; i < taps->width; i++)
        tap[i * stride + j] = stored[j * taps->width + i];
      break;
    case NFFT_SOURCE_FAST_GAUSSIAN:
      exponentials(taps, z[j], pair);
      multiply_out(taps, pair, tap + j, stride);
      break;
    case NFFT_SOURCE_STORED_GAUSSIAN:
      multiply_out(taps, stored + 2 * j, tap + j, stride);
      break;
    default:
      evaluate(taps, z[j], tap + j, stride);
    }
  }
}

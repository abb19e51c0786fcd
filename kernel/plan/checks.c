#include "plan/checks.h"

#include "base/threads.h"

/* The most elements of one array, also where pointers have 32 bits. */
static NFFT_INT size_limit(int bits)
{
  return (NFFT_INT)fmin(ldexp(1, bits), (double)(PTRDIFF_MAX / 64));
}

nfft_status X(check_sizes)(int d, const NFFT_INT *N, NFFT_INT *total)
{
  if (d < 1)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: the dimension must be at least 1", d);
  if (!N)
    return REPORT(NFFT_ERROR_ARGUMENT, "N is NULL");
  *total = 1;
  for (int t = 0; t < d; t++) {
    if (N[t] < 1)
      return REPORT(NFFT_ERROR_ARGUMENT, "N[%d] = %td: a size must be at least 1", t, N[t]);
    if (__builtin_mul_overflow(*total, N[t], total) || *total > size_limit(MAX_COEFFICIENT_BITS))
      return REPORT(NFFT_ERROR_SIZE,
                    "N[%d] = %td takes the product of the sizes past the limit, %td", t, N[t],
                    size_limit(MAX_COEFFICIENT_BITS));
  }
  return NFFT_OK;
}

NFFT_INT X(first_not_finite)(const real *x, NFFT_INT count)
{
  enum {
    RUN = 256,
    SUMS = 128 / sizeof(real)
  };
  NFFT_INT i = 0;
  for (; i + RUN <= count; i += RUN) {
    real zero[SUMS] = {0}, all = 0; /* 0 x is 0, or NaN; unlike a test, a sum is vectorised */
    for (int j = 0; j < RUN; j += SUMS)
      for (int k = 0; k < SUMS; k++)
        zero[k] += 0 * x[i + j + k];
    for (int k = 0; k < SUMS; k++)
      all += zero[k];
    if (all != 0)
      break;
  }
  while (i < count && isfinite(x[i]))
    i++;
  return i;
}

NFFT_INT X(first_bad_coordinate)(const node_list *nodes)
{
  const NFFT_INT count = nodes->d * nodes->M;
  if (!has_double_nodes(nodes))
    return X(first_not_finite)(nodes->x, count);
  NFFT_INT i = 0;
  while (i < count && isfinite(load_coordinate(nodes->x, i, true)))
    i++;
  return i;
}

typedef struct {
  node_list numbers; /* with d = 1 */
  NFFT_INT *first;   /* by part; or -1 */
} finite_search;

static void search_part(const void *context, NFFT_INT part, NFFT_INT begin, NFFT_INT end)
{
  const finite_search *search = context;
  const node_list own = some_nodes(search->numbers, begin, end - begin);
  const NFFT_INT i = begin + X(first_bad_coordinate)(&own);
  search->first[part] = i < end ? i : -1;
}

nfft_status X(check_coordinates)(const char *name, const char *what, const node_list *points,
                                 int threads)
{
  const NFFT_INT d = points->d;
  const node_list numbers = {points->x, points->M * d, 1, .doubles = points->doubles};
  NFFT_INT first[SCAN_PARTS], i = numbers.M;
  for (int part = X(scan)(threads, numbers.M, search_part, &(finite_search){numbers, first});
       part--;)
    i = first[part] < 0 ? i : first[part];
  if (i < numbers.M)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td], coordinate %td of %s %td, is %s", name, i, i % d,
                  what, i / d, isnan(node_coordinate(&numbers, i, 0)) ? "NaN" : "infinite");
  return NFFT_OK;
}

nfft_status X(check_finite)(const char *name, const char *what, const real *x, NFFT_INT d,
                            NFFT_INT M, int threads)
{
  return X(check_coordinates)(name, what, &(node_list){x, M, .d = (int)d}, threads);
}

nfft_status X(check_node_count)(NFFT_INT d, NFFT_INT M)
{
  const NFFT_INT limit = min_int(size_limit(MAX_NODE_BITS), size_limit(63) / d);
  if (M < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: the number of nodes cannot be negative", M);
  if (M > limit)
    return REPORT(NFFT_ERROR_SIZE, "M = %td is past the limit, %td", M, limit);
  return NFFT_OK;
}

nfft_status X(check_node_list)(const plan_state *state, const node_list *nodes)
{
  const nfft_status status = X(check_node_count)(nodes->d, nodes->M);
  if (status < 0)
    return status;
  if (nodes->M > 0 && !nodes->x)
    return REPORT(NFFT_ERROR_ARGUMENT, "x is NULL");
  return X(check_coordinates)("x", "node", nodes, plan_threads(state));
}

nfft_status X(check_nodes)(const plan_state *state, NFFT_INT M, const real *x)
{
  return X(check_node_list)(state, &(node_list){x, M, .d = state->d});
}

nfft_status X(check_list)(const char *name, const real *values, NFFT_INT first, NFFT_INT count)
{
  if (count && !values)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", name);
  const NFFT_INT i =
      first < count ? first + X(first_not_finite)(values + first, count - first) : count;
  return i < count ? REPORT(NFFT_ERROR_ARGUMENT, "%s[%td] is %s", name, i,
                            isnan(values[i]) ? "NaN" : "infinite")
                   : NFFT_OK;
}

bool X(overlap)(NFFT_INT howmany, const void *a, size_t a_bytes, const void *b, size_t b_bytes)
{
  return a_bytes && b_bytes &&
         ((uintptr_t)b - (uintptr_t)a < (size_t)howmany * a_bytes ||
          (uintptr_t)a - (uintptr_t)b < (size_t)howmany * b_bytes);
}

nfft_status X(check_vectors)(const batch *b)
{
  const struct {
    const char *name;
    const void *start;
    size_t bytes;
  } array[] = {{b->first.grid_only ? "grid" : "f_hat", b->first.f_hat, b->f_hat_bytes},
               {"f", b->first.f, b->f_bytes},
               {"gradient", b->first.gradient, b->gradient_bytes}};
  if (b->howmany < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "howmany = %td: it cannot be negative", b->howmany);
  for (int i = 0; i < 3; i++)
    if (b->howmany > size_limit(63) / max_int((NFFT_INT)(array[i].bytes / sizeof(cplx)), 1))
      return REPORT(NFFT_ERROR_SIZE, "howmany = %td vectors are more than an array can hold",
                    b->howmany);
  for (int i = 0; i < 3 && b->howmany > 0; i++) {
    if (!array[i].start && array[i].bytes)
      return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", array[i].name);
    for (int u = 0; u < i; u++)
      if (X(overlap)(b->howmany, array[i].start, array[i].bytes, array[u].start, array[u].bytes))
        return REPORT(NFFT_ERROR_ARGUMENT, "%s and %s overlap", array[i].name, array[u].name);
  }
  return NFFT_OK;
}

nfft_status X(check_ready)(handle h)
{
  const nfft_status status = check_plan(h);
  if (status < 0)
    return status;
  if (!h.state->executor || h.state->M != plan_nodes(h))
    return NO_NODES;
  return h.state->keeper ? h.state->keeper->check_nodes(h.state) : NFFT_OK;
}

nfft_status X(check_accuracy)(const executor *e, double tolerance)
{
  const double bound = X(executor_method)(e)->error_bound;
  if (bound > tolerance)
    return REPORT(NFFT_WARNING_ACCURACY,
                  "tolerance = %g is out of reach with this precision, these nodes and these "
                  "options: the error may be %.1e",
                  tolerance, bound);
  return NFFT_OK;
}

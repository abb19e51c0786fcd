/* A plan's options: their ranges, and what they read back. */
#include "base/cpu.h"
#include "base/threads.h"
#include "plan/checks.h"
#include "window/sources.h"

typedef struct {
  const char *name;
  double least, most;
  bool whole, or_zero;
} option_range;

#define RANGE(option, ...) [option] = {#option, __VA_ARGS__}

static const option_range ranges[] = {
    RANGE(NFFT_OPTION_THREADS, 0, MAX_THREADS, true, false),
    RANGE(NFFT_OPTION_SIGN, -1, 1, true, false),
    RANGE(NFFT_OPTION_ORDER, 0, NFFT_ORDER_FFT, true, false),
    RANGE(NFFT_OPTION_PERIOD, 1e-100, 1e100, false, false),
    RANGE(NFFT_OPTION_WINDOW, 0, NFFT_WINDOW_SINC_POWER, true, false),
    RANGE(NFFT_OPTION_WINDOW_SOURCE, 0, NFFT_SOURCE_STORED_GAUSSIAN, true, false),
    RANGE(NFFT_OPTION_OVERSAMPLING, 0, 16, false, false),
    RANGE(NFFT_OPTION_WIDTH, MIN_WIDTH, MAX_WIDTH, true, true),
    RANGE(NFFT_OPTION_METHOD, 0, NFFT_METHOD_IN_PLACE, true, false),
    RANGE(NFFT_OPTION_MEMORY_LIMIT, 0, DBL_MAX, false, false),
    RANGE(NFFT_OPTION_EFFORT, 0, NFFT_EFFORT_MEASURE, true, false),
    RANGE(NFFT_OPTION_SIMD, 0, NFFT_SIMD_AVX512, true, false),
    RANGE(NFFT_OPTION_TABLE_DENSITY, 0, MAX_DENSITY, true, false),
    RANGE(NFFT_OPTION_TAYLOR_TERMS, 0, MAX_TAYLOR_TERMS, true, false),
    RANGE(NFFT_OPTION_MEMORY_USED, 0, 0, false, false),
    RANGE(NFFT_OPTION_ERROR_BOUND, 0, 0, false, false),
    RANGE(NFFT_OPTION_GRADIENT, 0, 1, true, false),
    RANGE(NFFT_OPTION_ROUTE, 0, NFFT_ROUTE_FPT, true, false),
    RANGE(NFFT_OPTION_SORTED_VALUES, 0, 1, true, false),
};

static bool is_read_only(nfft_option option)
{
  return option == NFFT_OPTION_MEMORY_USED || option == NFFT_OPTION_ERROR_BOUND;
}

static nfft_status check_option(handle h, nfft_option option)
{
  const nfft_status status = check_plan(h);
  if (status == NFFT_OK && (size_t)option >= sizeof ranges / sizeof *ranges)
    return REPORT(NFFT_ERROR_ARGUMENT, "option = %d is not an nfft_option", (int)option);
  return status;
}

static nfft_status check_value(nfft_option option, double value)
{
  const option_range range = ranges[option];
  const bool inside =
      value >= range.least && value <= range.most && (!range.whole || value == floor(value));
  if (option == NFFT_OPTION_SIGN && fabs(value) != 1)
    return REPORT(NFFT_ERROR_ARGUMENT, "value = %g: option %s takes -1 or 1", value, range.name);
  if (!inside && !(range.or_zero && value == 0))
    return REPORT(NFFT_ERROR_ARGUMENT, "value = %g: option %s takes %s%s from %g to %g", value,
                  range.name, range.or_zero ? "0, or " : "",
                  range.whole ? "a whole number" : "a number", range.least, range.most);
  if (option == NFFT_OPTION_SIMD && value > 0 && !X(simd_available)((nfft_simd)value))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "value = %g: option %s asks for %s, which this CPU, build or precision lacks",
                  value, range.name, X(simd_name)((nfft_simd)value));
  return NFFT_OK;
}

nfft_status X(set_plan_option)(handle h, nfft_option option, double value)
{
  nfft_status status = check_option(h, option);
  if (status < 0)
    return status;
  if (is_read_only(option))
    return REPORT(NFFT_ERROR_ARGUMENT, "option %s is read only", ranges[option].name);
  const plan_kind *kind = h.state->kind;
  if (kind->lacks >> option & 1)
    return REPORT(NFFT_ERROR_ARGUMENT, "option %s does not apply to %s", ranges[option].name,
                  kind->name);
  if (option == NFFT_OPTION_METHOD && value > NFFT_METHOD_DIRECT &&
      kind->lacks & OPTION_BIT(TAYLOR_TERMS))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "value = %g: %s has gridding and direct sums, and no other %s", value, kind->name,
                  ranges[option].name);
  if (option == NFFT_OPTION_SORTED_VALUES && h.state->keeper)
    return REPORT(NFFT_ERROR_STATE, "option %s needs a plan from create, and this is from init",
                  ranges[option].name);
  if (h.state->executor)
    return REPORT(NFFT_ERROR_STATE, "option %s must be set before the nodes", ranges[option].name);
  status = check_value(option, value);
  if (status == NFFT_OK)
    h.state->option[option] = value;
  return status;
}

static double as_planned(const plan_state *state, nfft_option option)
{
  const method *how = X(executor_method)(state->executor);
  switch (option) {
  case NFFT_OPTION_THREADS:
    return plan_threads(state);
  case NFFT_OPTION_WINDOW:
    return how->window;
  case NFFT_OPTION_WINDOW_SOURCE:
    return how->source;
  case NFFT_OPTION_OVERSAMPLING:
    return how->sigma;
  case NFFT_OPTION_WIDTH:
    return how->width;
  case NFFT_OPTION_METHOD:
    return how->kind;
  case NFFT_OPTION_SIMD:
    return how->simd;
  case NFFT_OPTION_TABLE_DENSITY:
    return how->density;
  case NFFT_OPTION_TAYLOR_TERMS:
    return how->terms;
  case NFFT_OPTION_ROUTE:
    return how->route;
  case NFFT_OPTION_MEMORY_USED:
    return (double)(state->memory.bytes + (state->keeper ? state->keeper->bytes(state) : 0)) +
           X(executor_bytes)(state->executor);
  case NFFT_OPTION_ERROR_BOUND:
    return how->error_bound;
  default:
    return state->option[option];
  }
}

nfft_status X(get_plan_option)(handle h, nfft_option option, double *value)
{
  const nfft_status status = check_option(h, option);
  if (status < 0)
    return status;
  if (!value)
    return REPORT(NFFT_ERROR_ARGUMENT, "value is NULL");
  if (!h.state->executor && is_read_only(option))
    return REPORT(NFFT_ERROR_STATE, "option %s is not known before the nodes are set",
                  ranges[option].name);
  *value = h.state->executor ? as_planned(h.state, option) : h.state->option[option];
  return NFFT_OK;
}

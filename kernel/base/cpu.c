#include "base/cpu.h"

#include "base/status.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

const char *X(simd_name)(nfft_simd simd)
{
  static const char *const names[] = {"auto", "baseline", "avx2", "avx512"};
  return names[simd];
}

/* The compiler's test also asks whether the system saves the wide registers. */
bool X(simd_available)(nfft_simd simd)
{
#if defined(GENERIC_SIMD)
  if (simd == NFFT_SIMD_AVX2 || simd == NFFT_SIMD_AVX512)
    return BUILT_AVX512;
#elif BUILT_AVX2 || BUILT_AVX512
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi2");
  if (simd == NFFT_SIMD_AVX2)
    return BUILT_AVX2 && avx2;
  if (simd == NFFT_SIMD_AVX512)
    return BUILT_AVX512 && avx2 && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512bw");
#endif
  return simd == NFFT_SIMD_BASELINE;
}

nfft_status X(simd_default)(nfft_simd *simd)
{
  const char *wanted = getenv("NFFT_SIMD");
  nfft_simd widest = NFFT_SIMD_AVX512;
  if (wanted && *wanted && strcasecmp(wanted, X(simd_name)(NFFT_SIMD_AUTO)) != 0) {
    while (widest != NFFT_SIMD_AUTO && strcasecmp(wanted, X(simd_name)(widest)) != 0)
      widest--;
    if (widest == NFFT_SIMD_AUTO)
      return REPORT(NFFT_ERROR_ARGUMENT,
                    "the environment has NFFT_SIMD=%.40s: use auto, baseline, avx2 or avx512",
                    wanted);
  }
  while (!X(simd_available)(widest))
    widest--;
  *simd = widest;
  return NFFT_OK;
}

/* Linux's figure for the first core. sysconf's is that of whichever core the program began on, so
 * where cores differ, plans and their bits would change from run to run. */
static long ask_for_cache(void)
{
  char text[16] = {0}, *unit = text;
  const int file = open("/sys/devices/system/cpu/cpu0/cache/index2/size", O_RDONLY | O_CLOEXEC);
  if (file >= 0) {
    const long size = read(file, text, 7) > 0 ? strtol(text, &unit, 10) : 0;
    (void)close(file);
    if (size > 0 && *unit == 'K')
      return size << 10;
  }
#ifdef _SC_LEVEL2_CACHE_SIZE
  if (sysconf(_SC_LEVEL2_CACHE_SIZE) > 0)
    return sysconf(_SC_LEVEL2_CACHE_SIZE);
#endif
  return 1 << 20;
}

double X(cache_bytes)(void)
{
  static atomic_long known;
  if (!known)
    known = ask_for_cache();
  return (double)known;
}

/* Another machine, in front of the C library's and OpenMP's calls.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * It has 64 cores and 64 GiB, and its files on cgroups lie in the folder MOCK_ROOT. This process
 * may run on the cores MOCK_CORES, which is "FIRST COUNT", and all others on MOCK_OTHERS_CORES. */
#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
enum {
  CORES = 64
};

FILE *fopen(const char *filename, const char *modes)
{
  FILE *(*const next)(const char *, const char *) = dlsym(RTLD_NEXT, "fopen");
  char mock[1024];
  const char *root = getenv("MOCK_ROOT");
  if (!root || !(strstr(filename, "cgroup") || strstr(filename, "mountinfo")))
    return next(filename, modes);
  (void)snprintf(mock, sizeof mock, "%s%s", root, filename);
  if (getenv("MOCK_TRACE"))
    puts(filename);
  return next(mock, modes);
}

/* A sanitizer asks before it is ready to watch. */
__attribute__((no_sanitize("address", "thread"))) long sysconf(int name)
{
  extern long real_sysconf(int) __asm__("__sysconf");
  return name == _SC_PHYS_PAGES         ? (long)(64.0 * (1 << 30) / getpagesize())
         : name == _SC_NPROCESSORS_ONLN ? CORES
                                        : real_sysconf(name);
}

static int cores_of(const char *variable, long *first)
{
  char *text = getenv(variable);
  *first = text ? strtol(text, &text, 10) : 0;
  return text ? (int)strtol(text, NULL, 10) : CORES;
}

int sched_getaffinity(pid_t pid, size_t cpusetsize, cpu_set_t *set)
{
  long first = 0;
  const int count = cores_of(pid ? "MOCK_OTHERS_CORES" : "MOCK_CORES", &first);
  CPU_ZERO_S(cpusetsize, set);
  for (int i = 0; i < count; i++)
    CPU_SET_S((size_t)(first + i), cpusetsize, set);
  return 0;
}

int omp_get_num_procs(void), omp_get_max_threads(void);

int omp_get_num_procs(void)
{
  return cores_of("MOCK_CORES", &(long){0});
}

int omp_get_max_threads(void)
{
  const char *asked = getenv("OMP_NUM_THREADS");
  return asked ? (int)strtol(asked, NULL, 10) : omp_get_num_procs();
}
#endif

/* A host that loads a library at run time, and transforms on two threads.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   loader unload LIBRARY  many times over, and plans FFTs of its own in between
 *   loader fork LIBRARY    in a child. If compiled with OpenMP, the parent has used that first
 *
 * The child prints its number of threads. */
#include <dirent.h>
#include <dlfcn.h>
#include <nfft3.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  N = 100000
};

/* With the coefficient of k = 0 alone, every value is 1. */
#define DEFINE_RUN(prefix, real)                                                                   \
  static bool run_##prefix(void *library)                                                          \
  {                                                                                                \
    static real x[N], f_hat[N][2], f[N][2];                                                        \
    __typeof__(prefix##_create) *create = dlsym(library, #prefix "_create");                       \
    __typeof__(prefix##_set_nodes) *set_nodes = dlsym(library, #prefix "_set_nodes");              \
    __typeof__(prefix##_execute) *execute = dlsym(library, #prefix "_execute");                    \
    __typeof__(prefix##_destroy) *destroy = dlsym(library, #prefix "_destroy");                    \
    prefix##_plan *plan = NULL;                                                                    \
    if (!create || create(&plan, 1, (NFFT_INT[]){N}, 1e-4) != NFFT_OK)                             \
      return false;                                                                                \
    for (int j = 0; j < N; j++)                                                                    \
      x[j] = (real)drand48(), f[j][0] = 0;                                                         \
    f_hat[N / 2][0] = 1;                                                                           \
    bool right = set_nodes(plan, N, x) == NFFT_OK && execute(plan, 1, f_hat, f) == NFFT_OK;        \
    for (int j = 0; j < N; j++)                                                                    \
      right = right && f[j][0] > 0.999 && f[j][0] < 1.001;                                         \
    destroy(plan);                                                                                 \
    return right;                                                                                  \
  }

DEFINE_RUN(nfftf, float)
DEFINE_RUN(nfft, double)
DEFINE_RUN(nfftl, long double)

static bool load_run_unload(const char *file)
{
  void *library = dlopen(file, RTLD_NOW);
  if (!library)
    puts(dlerror());
  return library && (run_nfft(library) || run_nfftf(library) || run_nfftl(library)) &&
         dlclose(library) == 0;
}

static int count_threads(void)
{
  DIR *folder = opendir("/proc/self/task");
  int count = 0;
  for (const struct dirent *entry = NULL; folder && (entry = readdir(folder));)
    count += entry->d_name[0] != '.';
  if (folder)
    closedir(folder);
  return count;
}

static bool runs_in_child(const char *file)
{
#ifdef _OPENMP
#pragma omp parallel num_threads(2)
  (void)getpid();
#endif
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    const bool right = load_run_unload(file);
    printf("%d\n", count_threads());
    (void)fflush(stdout);
    _exit(!right);
  }
  int status = 0;
  return waitpid(child, &status, 0) == child && status == 0;
}

int main(int count, char **words)
{
  if (count != 3)
    return 2;
  if (strcmp(words[1], "fork") == 0)
    return !runs_in_child(words[2]);
  for (int i = 0; i < 3; i++) {
    if (!load_run_unload(words[2]))
      return 1;
    usleep(20000);
    fftw_complex line[16];
    fftw_destroy_plan(fftw_plan_dft_1d(16, line, line, FFTW_FORWARD, FFTW_ESTIMATE));
  }
  return 0;
}

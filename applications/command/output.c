/* Output files that appear whole or not at all.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "output.h"

#include "allocate.h"
#include "report.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MAX_PENDING = 8
};

static struct {
  char *temporary, *target;
} pending[MAX_PENDING];
static atomic_int pending_count;

/* A signal may reach one of the library's threads, so blocking it in this one
 * would not keep it out. It is noted instead, and raised again afterwards. */
static atomic_bool signals_held;
static atomic_int signal_noted;

static void discard(void)
{
  for (int i = 0; i < pending_count; i++)
    unlink(pending[i].temporary);
}

static void on_signal(int number)
{
  signal_noted = number;
  if (signals_held)
    return;
  discard();
  (void)signal(number, SIG_DFL);
  (void)raise(number);
}

static void release_signals(void)
{
  signals_held = false;
  if (signal_noted)
    on_signal(signal_noted);
}

static void install_handlers(void)
{
  static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
    struct sigaction action = {.sa_handler = on_signal}, before;
    /* What nohup ignores stays ignored. */
    if (!sigaction(fatal[i], NULL, &before) && before.sa_handler != SIG_IGN)
      sigaction(fatal[i], &action, NULL);
  }
  /* A limit on file size then fails the write, like a full disk. */
  (void)signal(SIGXFSZ, SIG_IGN);
  on_failure(discard);
}

_Noreturn static void cannot_write(const char *name)
{
  fail("%s: cannot write: %s", name, strerror(errno));
}

static bool is_standard_output(const char *path)
{
  struct stat file, out;
  if (!strcmp(path, "-"))
    return true;
  return strcmp(path, "/dev/null") != 0 && !stat(path, &file) && !fstat(STDOUT_FILENO, &out) &&
         file.st_dev == out.st_dev && file.st_ino == out.st_ino;
}

static char *beside(const char *path, const char *name)
{
  const char *slash = strrchr(path, '/');
  return join(path, slash ? (size_t)(slash - path) + 1 : 0, name);
}

/* The file to replace, which for a link is the one it points to. NULL for a device or pipe. */
static char *target_of(const char *path)
{
  struct stat file;
  if (stat(path, &file)) {
    if (errno != ENOENT || !*path)
      cannot_write(path);
    char link[PATH_MAX] = "";
    if (readlink(path, link, sizeof link - 1) <= 0)
      return join(path, strlen(path), "");
    char *next = beside(*link == '/' ? "" : path, link), *target = target_of(next);
    free(next);
    return target;
  }
  if (S_ISDIR(file.st_mode))
    fail("%s: cannot write: %s", path, strerror(EISDIR));
  if (access(path, W_OK))
    cannot_write(path);
  if (!S_ISREG(file.st_mode))
    return NULL;
  char *target = realpath(path, NULL);
  if (!target)
    cannot_write(path);
  return target;
}

void output_check(const char *path)
{
  char *target = is_standard_output(path) ? NULL : target_of(path);
  if (!target)
    return;
  char *folder = beside(target, ".");
  if (access(folder, W_OK | X_OK))
    cannot_write(path);
  free(folder);
  free(target);
}

/* Those of the file that is replaced, or else those of any new file. */
static mode_t permissions(const char *target)
{
  struct stat file;
  if (!stat(target, &file))
    return file.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

static FILE *open_temporary(char *target)
{
  if (pending_count == MAX_PENDING)
    fail("%s: more than %d output files", target, MAX_PENDING);
  for (int i = 0; i < pending_count; i++)
    if (!strcmp(pending[i].target, target))
      fail("%s: is named for two outputs", target);
  char *temporary = beside(target, ".nfft3-XXXXXX");
  pending[pending_count].temporary = temporary;
  pending[pending_count].target = target;
  signals_held = true;
  const int descriptor = mkstemp(temporary);
  if (descriptor >= 0)
    pending_count++;
  release_signals();
  if (descriptor < 0)
    return NULL;
  fchmod(descriptor, permissions(target)); /* a file system may have no permissions */
  return fdopen(descriptor, "wb");
}

struct output output_open(const char *path)
{
  install_handlers();
  if (is_standard_output(path)) {
    progress_clear();
    divert_results();
    return (struct output){"standard output", stdout};
  }
  char *target = target_of(path);
  FILE *stream = target ? open_temporary(target) : fopen(path, "wb");
  if (!stream)
    cannot_write(path);
  return (struct output){path, stream};
}

void output_write(const struct output *output, const void *bytes, size_t count)
{
  if (fwrite(bytes, 1, count, output->stream) != count)
    cannot_write(output->name);
}

void output_print(const struct output *output, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  const int printed = vfprintf(output->stream, format, arguments);
  va_end(arguments);
  if (printed < 0)
    cannot_write(output->name);
}

void output_close(const struct output *output)
{
  if (fflush(output->stream))
    cannot_write(output->name);
  if (output->stream == stdout)
    return;
  /* Some file systems find out only now that they are full. Pipes cannot be synchronised. */
  const bool lost = fsync(fileno(output->stream)) && errno != EINVAL && errno != ENOTSUP;
  if (lost || fclose(output->stream))
    cannot_write(output->name);
}

void output_commit(void)
{
  signals_held = true;
  const int count = pending_count;
  for (int i = 0; i < count; i++)
    if (rename(pending[i].temporary, pending[i].target))
      cannot_write(pending[i].target);
  pending_count = 0;
  release_signals();
  for (int i = 0; i < count; i++) {
    free(pending[i].temporary);
    free(pending[i].target);
  }
}

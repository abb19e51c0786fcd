/* Linux confines a job by cgroups. A process is in one cgroup of each hierarchy, and the limits of
 * all cgroups above it hold too. Version 2 has one hierarchy, version 1 has one for each group of
 * controllers, and a system may have both. The files are those of cgroups(7), proc(5), and the
 * kernel's admin-guide/cgroup-v1 and cgroup-v2. A file that is absent or unreadable sets no limit.
 */
#include "base/job.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  FILE *file;
  char *line;
  size_t capacity;
} reader;

static reader open_lines(const char *folder, const char *name)
{
  char *path = NULL;
  if (asprintf(&path, "%s/%s", folder, name) < 0)
    return (reader){0};
  const reader in = {fopen(path, "re"), NULL, 0};
  free(path);
  return in;
}

/* Without its line end. After the last comes NULL. */
static char *next_line(reader *in)
{
  if (!in->file || getline(&in->line, &in->capacity, in->file) < 0)
    return NULL;
  in->line[strcspn(in->line, "\n")] = '\0';
  return in->line;
}

static void close_lines(const reader *in)
{
  if (in->file)
    (void)fclose(in->file);
  free(in->line);
}

/* The positive number that begins the text. Words such as "max" and "-1" stand for no limit. */
static double limit_in(const char *text)
{
  const long long number = text ? strtoll(text, NULL, 10) : 0;
  return number > 0 ? (double)number : INFINITY;
}

/* "QUOTA PERIOD". */
static double quota_in(const char *text)
{
  const double period = limit_in(strchr(text, ' '));
  return isfinite(period) ? limit_in(text) / period : INFINITY;
}

/* The members of a list such as "0-3,8". */
static double cores_in(const char *text)
{
  double count = 0;
  for (char *end = NULL; *text >= '0' && *text <= '9'; text = end + (*end == ',')) {
    const long first = strtol(text, &end, 10),
               last = *end == '-' ? strtol(end + 1, &end, 10) : first;
    count += (double)last - (double)first + 1;
  }
  return count > 0 ? count : INFINITY;
}

/* Parses the rest of the first line that begins with `key`. */
static double read_limit(const char *folder, const char *name, const char *key,
                         double (*parse)(const char *))
{
  reader in = open_lines(folder, name);
  const char *line = NULL;
  while ((line = next_line(&in)) && strncmp(line, key, strlen(key)) != 0)
    continue;
  const double limit = line ? parse(line + strlen(key)) : INFINITY;
  close_lines(&in);
  return limit;
}

static void lower_bytes(job_share *job, double bytes)
{
  if (bytes < job->bytes)
    job->bytes = bytes, job->by_cgroup = true;
}

/* Above memory.high a job is not killed, but all but stopped. */
static void obey_cgroup(job_share *job, const char *folder, int sharers)
{
  static const char *const memory[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
  static const char *const sets[] = {"cpuset.cpus.effective", "cpuset.effective_cpus",
                                     "cpuset.cpus"};
  double cores = read_limit(folder, "cpu.max", "", quota_in);
  const double period = read_limit(folder, "cpu.cfs_period_us", "", limit_in);
  if (isfinite(period))
    cores = fmin(cores, read_limit(folder, "cpu.cfs_quota_us", "", limit_in) / period);
  for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
    cores = fmin(cores, read_limit(folder, sets[i], "", cores_in));
  job->cores = fmin(job->cores, cores / sharers);
  for (size_t i = 0; i < sizeof memory / sizeof *memory; i++)
    lower_bytes(job, read_limit(folder, memory[i], "", limit_in) / sharers);
}

/* Each process may have a cgroup of its own, whose limits it then shares with no other. */
static int count_sharers(const job_share *job, const char *folder)
{
  if (job->processes == 1)
    return 1;
  reader in = open_lines(folder, "cgroup.procs");
  int count = 0;
  while (count < job->processes && next_line(&in))
    count++;
  close_lines(&in);
  return count ? count : job->processes;
}

/* Our cgroup is `path` below the mount point `top`. A container does not see those above the mount,
 * but version 1 tells their least limit on memory. */
static void obey_hierarchy(job_share *job, const char *top, const char *path, bool has_summary)
{
  char *folder = NULL;
  if (asprintf(&folder, "%s%s", top, strcmp(path, "/") != 0 ? path : "") < 0)
    return;
  const int sharers = count_sharers(job, folder);
  obey_cgroup(job, folder, sharers);
  if (has_summary)
    lower_bytes(job, read_limit(folder, "memory.stat", "hierarchical_memory_limit ", limit_in) /
                         sharers);
  for (char *slash = NULL; (slash = strrchr(folder + strlen(top), '/'));) {
    *slash = '\0';
    obey_cgroup(job, folder, job->processes);
  }
  free(folder);
}

static bool lists(const char *list, const char *word)
{
  const size_t length = strlen(word);
  for (const char *at = list; (at = strstr(at, word)); at += length)
    if ((at == list || at[-1] == ',') && (at[length] == ',' || at[length] == '\0'))
      return true;
  return false;
}

/* mountinfo writes a blank or a backslash as a backslash and three octal digits. */
static char *unescaped(char *text)
{
  char *to = text;
  for (const char *from = text; *from; from++, to++)
    if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
      *to = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
      from += 3;
    } else
      *to = *from;
  *to = '\0';
  return text;
}

/* A mount is "ID PARENT DEVICE ROOT POINT OPTIONS... - TYPE SOURCE CONTROLLERS", where ROOT is the
 * cgroup that appears at POINT. Version 2 has no `controller`. */
static void obey_mounts(job_share *job, const char *controller, const char *path, bool has_summary)
{
  reader mounts = open_lines("/proc/self", "mountinfo");
  for (char *line = NULL; (line = next_line(&mounts));) {
    const char *type = strstr(line, controller ? " - cgroup " : " - cgroup2 ");
    if (!type || (controller && !lists(strrchr(type, ' ') + 1, controller)))
      continue;
    char *root = NULL;
    for (int field = 0; field < 4; field++)
      root = strsep(&line, " ");
    char *point = strsep(&line, " ");
    if (!point)
      continue;
    const size_t length = strcmp(unescaped(root), "/") != 0 ? strlen(root) : 0;
    if (strncmp(path, root, length) == 0 && (path[length] == '/' || path[length] == '\0'))
      obey_hierarchy(job, unescaped(point), path + length, has_summary);
  }
  close_lines(&mounts);
}

/* A membership is "ID:CONTROLLERS:PATH". A path that climbs lies outside all that we can see. */
static void obey_membership(job_share *job, char *line)
{
  (void)strsep(&line, ":");
  const char *controllers = strsep(&line, ":"), *path = line;
  if (!path || strncmp(path, "/..", 3) == 0)
    return;
  const bool has_memory = lists(controllers, "memory");
  const char *controller = has_memory                     ? "memory"
                           : lists(controllers, "cpu")    ? "cpu"
                           : lists(controllers, "cpuset") ? "cpuset"
                                                          : NULL;
  if (*controllers && !controller)
    return;
  obey_mounts(job, controller, path, has_memory);
  /* A sandbox may show the files in their usual place, and list no mount for them. */
  char *usual = NULL;
  if (asprintf(&usual, "/sys/fs/cgroup%s%s", controller ? "/" : "", controllers) < 0)
    return;
  obey_hierarchy(job, usual, path, has_memory);
  free(usual);
}

job_share X(read_job)(int processes)
{
  const int hosts_error = errno;
  const long pages = sysconf(_SC_PHYS_PAGES), page = sysconf(_SC_PAGESIZE);
  const double installed = pages > 0 && page > 0 ? (double)pages * (double)page : INFINITY;
  job_share job = {fmin(installed / processes, (double)PTRDIFF_MAX), false, INFINITY, processes};
  reader memberships = open_lines("/proc/self", "cgroup");
  for (char *line = NULL; (line = next_line(&memberships));)
    obey_membership(&job, line);
  close_lines(&memberships);
  errno = hosts_error;
  return job;
}

static job_share whole;

static void read_whole(void)
{
  whole = X(read_job)(1);
}

const job_share *X(whole_job)(void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT; /* tiny plans come by the million */
  (void)pthread_once(&once, read_whole);
  return &whole;
}

double X(get_default_memory_limit)(void)
{
  return X(whole_job)()->bytes;
}

/* Field 2 is the program's name in parentheses, and may hold any character. */
long long X(process_field)(long process, int number)
{
  char folder[32] = "/proc/self", text[512] = "";
  if (process)
    (void)snprintf(folder, sizeof folder, "/proc/%ld", process);
  const reader in = open_lines(folder, "stat");
  if (in.file)
    text[fread(text, 1, sizeof text - 1, in.file)] = '\0';
  close_lines(&in);
  const char *at = strrchr(text, ')');
  for (int field = 2; at && field < number; field++)
    at = strchr(at + 1, ' ');
  return at ? strtoll(at, NULL, 10) : -1;
}

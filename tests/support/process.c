/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "process.h"

#include "harness.h"

#include <dirent.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

struct worker {
  pthread_t thread;
  task *work;
  void *context;
  int index;
  atomic_bool *go;
  bool succeeded;
};

static void *run_worker(void *argument)
{
  struct worker *worker = argument;
  while (!*worker->go)
    sched_yield();
  worker->succeeded = worker->work(worker->context, worker->index);
  return NULL;
}

bool succeeds_in_threads(task *work, void *context, int count)
{
  struct worker *workers = allocate(count, sizeof *workers);
  atomic_bool go = false;
  int started = 0;
  for (; started < count; started++) {
    struct worker *worker = &workers[started];
    *worker = (struct worker){.work = work, .context = context, .index = started, .go = &go};
    if (pthread_create(&worker->thread, NULL, run_worker, worker) != 0)
      break;
  }
  go = true;
  bool succeeded = started == count;
  for (int i = 0; i < started; i++) {
    pthread_join(workers[i].thread, NULL);
    succeeded = succeeded && workers[i].succeeded;
  }
  free(workers);
  return succeeded;
}

pid_t start_child(void)
{
  (void)fflush(NULL);
  const pid_t child = fork();
  REQUIRE(child >= 0, "fork failed");
  if (child == 0) {
    /* cmocka's handlers would go on with the next test, in the child. */
    const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGSYS};
    for (size_t i = 0; i < COUNT(faults); i++)
      (void)signal(faults[i], SIG_DFL);
    alarm(60);
  }
  return child;
}

bool succeeds_in_child(task *work, void *context)
{
  const pid_t child = start_child();
  if (child == 0)
    _exit(work(context, 0) ? EXIT_SUCCESS : EXIT_FAILURE);
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child, "waitpid failed");
  return EXPECT(WIFEXITED(status), "the child died of signal %d", WTERMSIG(status)) &&
         WEXITSTATUS(status) == EXIT_SUCCESS;
}

struct thread_list list_threads(void)
{
  struct thread_list list = {0};
  DIR *folder = opendir("/proc/self/task");
  if (!folder)
    return list;
  const struct dirent *entry = NULL;
  while (list.count < (int)COUNT(list.ids) && (entry = readdir(folder)))
    if (entry->d_name[0] != '.')
      list.ids[list.count++] = strtol(entry->d_name, NULL, 10);
  closedir(folder);
  return list;
}

int threads_since(const struct thread_list *before)
{
  const struct thread_list now = list_threads();
  int count = now.count;
  for (int i = 0; i < now.count; i++)
    for (int j = 0; j < before->count; j++)
      count -= now.ids[i] == before->ids[j];
  return count;
}

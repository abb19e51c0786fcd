/* Threads and child processes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_PROCESS_H
#define TESTS_SUPPORT_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

/* Work that may not use the harness, and so returns whether all went well. */
typedef bool task(void *context, int index);

/* Runs the task with indices 0, ..., count - 1 at the same time, each in a new thread. */
bool succeeds_in_threads(task *work, void *context, int count);

/* As fork, but a crash or a minute's hang ends the child. */
pid_t start_child(void);

/* Runs the task in a child process. A crash or a minute's hang is a failure. */
bool succeeds_in_child(task *work, void *context);

/* The threads of this process. Empty where the system has no /proc. */
struct thread_list {
  int count;
  long ids[512];
};
struct thread_list list_threads(void);

/* How many of the threads that exist now are not in the list. */
int threads_since(const struct thread_list *before);

#endif

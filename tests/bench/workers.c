/* Many workers, simulated on one core. cores.py loads this in front of the library, whose calls of
 * the parallel loop and of the arenas then come here.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/clock.h"
#include "base/memory.h"
#include "base/threads.h"

#include <dlfcn.h>

/* Seconds, assumed: to start a team and wait for its end; and for the counter of tasks to move to
 * another core, which it does for one at a time. */
static const double barrier = 5e-6, hand_out = 1e-7;

enum {
  MAX_LOOPS = 1 << 14
};

/* cores.py has the same two structs. */
typedef struct {
  parallel_task *task;
  NFFT_INT count, team;
  double serial;  /* since the end of the loop before */
  double work;    /* of all tasks */
  double longest; /* of one */
  double span;    /* until the team has ended */
} loop_record;

typedef struct {
  double seconds;    /* simulated */
  double peak_bytes; /* beyond those held at the start */
  NFFT_INT loops;
  loop_record loop[MAX_LOOPS]; /* the first ones */
} run_record;

SHARED bool X(attach_workers)(void *library);
SHARED void X(start_workers)(void);
SHARED const run_record *X(stop_workers)(void);

static void *(*real_take)(arena *, NFFT_INT, size_t);
static void (*real_free)(const arena *);
static run_record run;
static double serial_since, live_bytes;
static bool in_team;

static double now(void)
{
  return clock_seconds(CLOCK_MONOTONIC);
}

bool X(attach_workers)(void *library)
{
#define QUOTED(name) #name
#define NAME_OF(name) QUOTED(name)
  *(void **)&real_take = dlsym(library, NAME_OF(X(arena_take)));
  *(void **)&real_free = dlsym(library, NAME_OF(X(arena_free)));
  return real_take && real_free;
}

void X(start_workers)(void)
{
  run.seconds = 0, run.loops = 0, run.peak_bytes = live_bytes = 0;
  serial_since = now();
}

const run_record *X(stop_workers)(void)
{
  run.seconds += now() - serial_since;
  return &run;
}

void *X(arena_take)(arena *memory, NFFT_INT count, size_t size)
{
  const size_t before = memory->bytes;
  void *block = real_take(memory, count, size);
  live_bytes += (double)(memory->bytes - before);
  if (run.peak_bytes < live_bytes)
    run.peak_bytes = live_bytes;
  return block;
}

void X(arena_free)(const arena *memory)
{
  live_bytes -= (double)memory->bytes;
  real_free(memory);
}

/* As in the real loop, the next task goes to the worker that is free first. */
static void deal(loop_record *loop, const void *context)
{
  double busy_until[MAX_THREADS] = {0}, counter_free = 0;
  for (NFFT_INT i = 0; i < loop->count; i++) {
    int worker = 0;
    for (int other = 1; other < loop->team; other++)
      worker = busy_until[other] < busy_until[worker] ? other : worker;
    counter_free = fmax(counter_free, busy_until[worker]) + hand_out;
    const double start = now();
    loop->task(context, i, worker);
    const double seconds = now() - start;
    busy_until[worker] = counter_free + seconds;
    loop->work += seconds, loop->longest = fmax(loop->longest, seconds);
    loop->span = fmax(loop->span, busy_until[worker] + barrier);
  }
}

void X(parallel_for)(int threads, NFFT_INT count, parallel_task *task, const void *context)
{
  const NFFT_INT team = min_int(threads, count);
  if (team <= 1 || in_team) {
    for (NFFT_INT i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
  loop_record loop = {.task = task, .count = count, .team = team, .serial = now() - serial_since};
  in_team = true;
  deal(&loop, context);
  in_team = false;
  run.seconds += loop.serial + loop.span;
  if (run.loops < MAX_LOOPS)
    run.loop[run.loops++] = loop;
  serial_since = now();
}

/* The classic calls' memory and their end, both of which users can replace. */
#include "classic/classic.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

X(malloc_type_function) X(malloc_hook);
X(free_type_function) X(free_hook);
X(die_type_function) X(die_hook);

void *X(malloc)(size_t bytes)
{
  const size_t asked = bytes ? bytes : 1;
  void *block = X(malloc_hook) ? X(malloc_hook)(asked) : FFTW(malloc)(asked);
  insist(block ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for %zu bytes", bytes), __func__);
  if (!X(malloc_hook))
    X(ask_for_huge_pages)(block, bytes);
  return block;
}

void X(free)(void *block)
{
  if (block)
    (X(free_hook) ? X(free_hook) : FFTW(free))(block);
}

static _Noreturn void die(const char *message)
{
  if (X(die_hook))
    X(die_hook)(message);
  else
    (void)fprintf(stderr, "%s\n", message ? message : "nfft_die");
  exit(EXIT_FAILURE);
}

void X(die)(const char *message)
{
  die(message);
}

void X(give_up)(const char *call)
{
  static _Thread_local char message[320]; /* a hook may keep it, and leave by longjmp */
  (void)snprintf(message, sizeof message, "%s: %s", call, X(last_error)());
  die(message);
}

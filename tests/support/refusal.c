/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "refusal.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static char stale_message[512];

void replace_last_error(void)
{
  plan_type *plan = NULL;
  const NFFT_INT N[] = {1, 1, 1, 1, 1, -271828};
  NFFT(create)(&plan, COUNT(N), N, 0.5);
  (void)snprintf(stale_message, sizeof stale_message, "%s", NFFT(last_error)());
}

static bool has_word(const char *message, const char *word, size_t length)
{
  for (const char *at = message; *at; at++) {
    const bool starts = at == message || !isalnum((unsigned char)at[-1]);
    const bool equal = length == 1 ? *at == *word : strncasecmp(at, word, length) == 0;
    if (starts && equal && !isalnum((unsigned char)at[length]))
      return true;
  }
  return false;
}

bool message_has(const char *words)
{
  const char *message = NFFT(last_error)();
  if (strcmp(message, stale_message) == 0)
    return false;
  bool found = false;
  for (;; words++) {
    const size_t length = strcspn(words, " |");
    found = found || has_word(message, words, length);
    words += length;
    if (*words == '\0' || (*words == ' ' && !found))
      return found;
    found = found && *words == '|';
  }
}

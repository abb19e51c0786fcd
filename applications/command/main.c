/* The nfft3 program: finds the subcommand and runs it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "commands.h"
#include "report.h"

#include <errno.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct command *const commands[] = {
    &demo_command,        &trafo_command,       &adjoint_command,    &fit_command,
    &periodogram_command, &sphere_eval_command, &sphere_fit_command, &sum_command,
    &mri_command,         &radon_command,       &iradon_command,     NULL};

static void print_help(void)
{
  puts("usage: nfft3 COMMAND [options]\n\n"
       "Fourier transforms at nonequispaced nodes.\n\n"
       "commands:");
  for (const struct command *const *command = commands; *command; command++)
    printf("  %-13s%s\n", (*command)->name, (*command)->summary);
  puts("\noptions:\n"
       "  -h, --help   show this help, or after a command its options and an example\n"
       "  --version    show the version\n\n"
       "example:\n"
       "  nfft3 demo");
}

static bool is_help(const char *word)
{
  return word && (!strcmp(word, "--help") || !strcmp(word, "-h"));
}

/* A name has one word or two. NULL asks for the list of commands. */
static const struct command *find_command(const char *first, const char *second)
{
  const size_t length = strlen(first);
  bool begun = false;
  for (const struct command *const *command = commands; *command; command++) {
    const char *name = (*command)->name;
    if (strcspn(name, " ") != length || strncmp(name, first, length) != 0)
      continue;
    if (!name[length] || (second && !strcmp(name + length + 1, second)))
      return *command;
    begun = true;
  }
  if (is_help(begun ? second : first))
    return NULL;
  if (begun)
    fail("%s needs a second word; see nfft3 --help", first);
  fail("unknown command '%s'; see nfft3 --help", first);
}

int main(int argc, char **argv)
{
  limit_memory(nfft_get_default_memory_limit());
  if (argc < 2)
    fail("a command is needed, such as demo; see nfft3 --help");
  if (!strcmp(argv[1], "--version")) {
    puts("nfft3 (libnfft3) " PACKAGE_VERSION);
  } else {
    const struct command *command = find_command(argv[1], argv[2]);
    const int words = command && strchr(command->name, ' ') ? 3 : 2;
    if (!command)
      print_help();
    else if (parse_options(command, argc - words, argv + words))
      command->run();
  }
  if (fflush(stdout) || ferror(stdout))
    fail("standard output: cannot write: %s", strerror(errno));
  return EXIT_SUCCESS;
}

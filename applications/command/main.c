/* The nfft3 program: finds the subcommand and runs it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "report.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct command *const commands[] = {
    &demo_command, &trafo_command, &adjoint_command, &fit_command, &periodogram_command, NULL};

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

static const struct command *find_command(const char *name)
{
  for (const struct command *const *command = commands; *command; command++)
    if (!strcmp((*command)->name, name))
      return *command;
  fail("unknown command '%s'; see nfft3 --help", name);
}

int main(int argc, char **argv)
{
  if (argc < 2)
    fail("a command is needed, such as demo; see nfft3 --help");
  if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h")) {
    print_help();
  } else if (!strcmp(argv[1], "--version")) {
    puts("nfft3 (libnfft3) " PACKAGE_VERSION);
  } else {
    const struct command *command = find_command(argv[1]);
    if (parse_options(command, argc - 2, argv + 2))
      command->run();
  }
  if (fflush(stdout) || ferror(stdout))
    fail("standard output: cannot write: %s", strerror(errno));
  return EXIT_SUCCESS;
}

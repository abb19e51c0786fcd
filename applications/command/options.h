/* Subcommands, their options and their help.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "array.h"

struct option {
  const char *name;     /* "--nodes" */
  const char *alias;    /* "-o", or NULL */
  const char *argument; /* "FILE" */
  const char *help;     /* lines of at most 54 characters */
  bool required;
  const char *value; /* as given, or NULL */
};

struct command {
  const char *name;
  const char *summary; /* for the list of commands */
  const char *usage, *description, *example;
  struct option *const *options; /* ends with NULL */
  void (*run)(void);
  struct option *operand; /* an argument without a name, which is required; or NULL */
};

/* Fills in the options' values from `--name value` or `--name=value`. Names are
 * never abbreviated, so that a new option cannot change an old command line.
 * False if help was asked for, and printed. */
bool parse_options(const struct command *command, int count, char *const *arguments);

/* Each returns `fallback` if the option was not given, and fails on a value that it cannot take. */
double option_number(const struct option *option, double fallback);
long option_whole(const struct option *option, long least, long most, long fallback);

/* The value's position in the option's argument, which reads "first|second". */
int option_choice(const struct option *option, int fallback);

/* Fails if the option was given and `unfit` holds, because of the other option. */
void option_refuse_if(const struct option *option, bool unfit, const struct option *other);

/* Of rank 0 if the option was not given. */
struct shape option_shape(const struct option *option);

#endif

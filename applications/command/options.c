/* Subcommands, their options and their help.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "options.h"

#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  HELP_COLUMN = 26
};

static void print_option(const struct option *option)
{
  int column = printf("  %s%s%s %s", option->alias ? option->alias : "", option->alias ? ", " : "",
                      option->name, option->argument);
  if (column > HELP_COLUMN - 2) {
    putchar('\n');
    column = 0;
  }
  for (const char *line = option->help; *line; column = 0) {
    const int length = (int)strcspn(line, "\n");
    printf("%*s%.*s\n", HELP_COLUMN - column, "", length, line);
    line += length + (line[length] == '\n');
  }
}

static void print_help(const struct command *command)
{
  printf("usage: nfft3 %s %s\n\n%s\n\noptions:\n", command->name, command->usage,
         command->description);
  for (struct option *const *option = command->options; *option; option++)
    print_option(*option);
  print_option(
      &(struct option){.name = "--help", .alias = "-h", .argument = "", .help = "show this help"});
  printf("\nexample:\n  %s\n", command->example);
}

static bool is_named(const char *name, const char *word, size_t length)
{
  return name && strlen(name) == length && !strncmp(name, word, length);
}

static struct option *find_option(const struct command *command, const char *word, size_t length)
{
  for (struct option *const *option = command->options; *option; option++)
    if (is_named((*option)->name, word, length) || is_named((*option)->alias, word, length))
      return *option;
  fail("%s '%s'; see nfft3 %s --help", *word == '-' ? "unknown option" : "unexpected argument",
       word, command->name);
}

bool parse_options(const struct command *command, int count, char *const *arguments)
{
  for (int i = 0; i < count; i++)
    if (!strcmp(arguments[i], "--help") || !strcmp(arguments[i], "-h")) {
      print_help(command);
      return false;
    }
  for (int i = 0; i < count; i++) {
    const char *word = arguments[i];
    if (command->operand && !command->operand->value && *word && (*word != '-' || !word[1])) {
      command->operand->value = word;
      continue;
    }
    const size_t length = strcspn(word, "=");
    struct option *option = find_option(command, word, length);
    if (option->value)
      fail("%s is given twice", option->name);
    if (word[length])
      option->value = word + length + 1;
    else if (i + 1 < count && strncmp(arguments[i + 1], "--", 2) != 0)
      option->value = arguments[++i];
    if (!option->value || !*option->value)
      fail("%s needs a value: %s %s", option->name, option->name, option->argument);
  }
  if (command->operand && !command->operand->value)
    fail("%s needs its %s; see nfft3 %s --help", command->name, command->operand->argument,
         command->name);
  for (struct option *const *option = command->options; *option; option++)
    if ((*option)->required && !(*option)->value)
      fail("%s needs %s %s; see nfft3 %s --help", command->name, (*option)->name,
           (*option)->argument, command->name);
  return true;
}

double option_number(const struct option *option, double fallback)
{
  if (!option->value)
    return fallback;
  char *end = NULL;
  const double number = strtod(option->value, &end);
  if (*end || !isfinite(number))
    fail("%s: '%s' is not a finite number", option->name, option->value);
  return number;
}

long option_whole(const struct option *option, long least, long most, long fallback)
{
  if (!option->value)
    return fallback;
  const double number = option_number(option, 0);
  if (number != floor(number) || number < (double)least || number > (double)most)
    fail("%s: '%s' is not a whole number from %ld to %ld", option->name, option->value, least,
         most);
  return (long)number;
}

int option_choice(const struct option *option, int fallback)
{
  if (!option->value)
    return fallback;
  const char *choice = option->argument;
  for (int position = 0; *choice; position++) {
    const size_t length = strcspn(choice, "|");
    if (is_named(option->value, choice, length))
      return position;
    choice += length + (choice[length] == '|');
  }
  fail("%s: '%s' is not one of %s", option->name, option->value, option->argument);
}

void option_refuse_if(const struct option *option, bool unfit, const struct option *other)
{
  if (option->value && unfit)
    fail("%s does not apply %s %s%s%s", option->name, other->value ? "to" : "without", other->name,
         other->value ? " " : "", other->value ? other->value : "");
}

struct shape option_shape(const struct option *option)
{
  struct shape shape = {0};
  if (option->value && !shape_parse(option->value, &shape, option->name))
    fail("%s: '%s' is not a size like 256 or 64x64", option->name, option->value);
  return shape;
}

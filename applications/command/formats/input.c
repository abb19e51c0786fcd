/* Input files, with failures that name them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/input.h"

#include "report.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct input input_open(const char *path)
{
  static bool standard_input_taken;
  if (!strcmp(path, "-")) {
    if (standard_input_taken)
      fail("only one input can be -, the standard input");
    standard_input_taken = true;
    return (struct input){.name = "standard input", .stream = stdin, .size = -1};
  }
  struct input input = {.name = path, .stream = fopen(path, "rb")};
  struct stat file;
  if (!input.stream || fstat(fileno(input.stream), &file))
    fail("%s: cannot read: %s", path, strerror(errno));
  input.size = S_ISREG(file.st_mode) ? (double)file.st_size : -1;
  return input;
}

size_t input_read(struct input *input, void *bytes, size_t count)
{
  if (feof(input->stream))
    return 0;
  if (isatty(fileno(input->stream)))
    progress_clear();
  else
    progress("reading", input->name, input->size > 0 ? input->consumed / input->size : -1);
  const size_t got = fread(bytes, 1, count, input->stream);
  if (ferror(input->stream))
    fail("%s: cannot read: %s", input->name, strerror(errno));
  input->consumed += (double)got;
  return got;
}

void input_close(struct input *input)
{
  if (input->stream != stdin)
    (void)fclose(input->stream);
  input->stream = NULL;
}

/* Damaged files are read, or refused in one line that names them. Nothing else may happen.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT_TEST_SEED gives other damage. With a file's name as its argument, this only reads that file,
 * as a target for a fuzzer such as AFL++. */
#include "scratch.h"

#include "columns.h"
#include "formats/formats.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define NPY(type, order, shape) "{'descr':'" type "','fortran_order':" order ",'shape':(" shape ")}"

enum {
  ROOM = 2048,
  ROUNDS = 150
};

static const struct sample {
  const char *name, *bytes;
  size_t count;
} samples[] = {
    {"a.txt", BYTES("# shape: 2x1\nre im\n1.5 -2D0 # a\n(0,1) 3+4j\n")},
    {"a.txt", BYTES("\377\3761\0,\0005\0;\0002\0\r\0\n\0003\0;\0004\0")},
    {"a.csv",
     BYTES("Star 7\nband,Date,\"mag\",e_mag\ng,2024-02-29T12:30:05.5+01:00,1,NA\nr,2024-03-01 "
           "00:00Z,2,.1\n")},
    {"a.csv", BYTES("x\tnote\ty\n1\t\t2\n2.5\tbad\t\n3\t\t4\n")},
    {"a.csv", BYTES("# lon lat\n\"t\",\"H\366he\",\"note\"\n\"1\",1,2,ok\n\"2\",3,4,run "
                    "#2\n\"3\",5,6,\"a\nb\"\n")},
    {"a.npy", BYTES("\223NUMPY\1\0\062\0" NPY(">i2", "True", "2,2") "\0\1\0\2\0\3\0\4")},
    {"a.npy", BYTES("\223NUMPY\3\0\062\0\0\0" NPY("<c8", "False", "1,") "\0\0\200?\0\0\0@")},
    {"a.hdr", BYTES("# Dimensions\n1 2 1\n# Command\nbart\n")},
    {"a.pqr", BYTES("REMARK 1\nATOM 1 N MET A 1 -11.9-12.2 3.5 0.15 1.82\nHETATM 2 O HOH 2 1.0 2.0 "
                    "3.0 -0.8 1.5 O\nENDMDL\n")}};

static const char *const pieces[] = {"\n",
                                     "\r",
                                     "\t",
                                     " ",
                                     ",",
                                     ";",
                                     "\"",
                                     "(",
                                     ")",
                                     "#",
                                     "-",
                                     "0",
                                     "1e999",
                                     "nan",
                                     "18446744073709551617",
                                     "1099511627776",
                                     "x",
                                     "j",
                                     "f16",
                                     "c32",
                                     "T24:00",
                                     "\357\273\277",
                                     "%s%n"};

static size_t below(size_t count)
{
  return (size_t)lrand48() % count;
}

static size_t damage(char *bytes, size_t count)
{
  char piece[64];
  const size_t at = below(count + 1), rest = count - at, kind = below(5);
  size_t removed = kind == 0 ? rest : below(4), added = 0;
  removed = removed < rest ? removed : rest;
  if (kind == 1)
    piece[0] = (char)below(256), added = 1;
  else if (kind == 2)
    added = (size_t)snprintf(piece, sizeof piece, "%s", pieces[below(COUNT(pieces))]);
  else if (kind == 3 && count > 0) {
    const size_t from = below(count);
    added = below(count - from < sizeof piece ? count - from : sizeof piece);
    memcpy(piece, bytes + from, added);
  }
  memmove(bytes + at + added, bytes + at + removed, rest - removed);
  memcpy(bytes + at, piece, added);
  return count + added - removed;
}

/* Touches every number that the reader claims to have. */
static void read_file(const char *name)
{
  if (has_extension(name, ".csv")) {
    struct columns table = columns_read(
        name, &columns_option,
        (struct wanted_columns){1, MAX_CHOSEN, "few", .ignores_more = true, .coordinates = 1});
    for (size_t i = 0; i < table.rows * (size_t)table.count; i++)
      if (!isfinite(table.column[i / table.rows][i % table.rows]))
        abort();
    columns_free(&table);
    return;
  }
  const struct array array = has_extension(name, ".pqr") ? pqr_read(name) : read_array(name);
  for (size_t i = 0; i < shape_count(&array.shape) * array_parts(&array); i++)
    if (!isfinite(array.data[i]))
      abort();
  free(array.data);
}

static void save(const char *name, const char *bytes, size_t count)
{
  FILE *file = fopen(name, "wb");
  assert_true(file && fwrite(bytes, 1, count, file) == count && fclose(file) == 0);
}

/* 0 if the file is read, 1 if it is refused as it should be, and else 2. */
static int outcome_of(const char *name)
{
  int status = 0;
  (void)fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    for (int number = 1; number < SIGSYS; number++) /* cmocka catches crashes */
      (void)signal(number, SIG_DFL);
    setrlimit(RLIMIT_CPU, &(struct rlimit){5, 5});
    if (!freopen("errors", "w", stderr) || setvbuf(stderr, NULL, _IONBF, 0))
      abort();
    read_file(name);
    _Exit(0);
  }
  assert_true(child > 0 && waitpid(child, &status, 0) == child);
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 1)
    return status ? 2 : 0;
  FILE *errors = fopen("errors", "r");
  char line[ROOM] = "";
  assert_non_null(errors);
  while (fgets(line, sizeof line, errors) && strncmp(line, "nfft3: warning", 14) == 0)
    continue;
  const bool named = strncmp(line, "nfft3: a.", 9) == 0 && fgetc(errors) == EOF;
  (void)fclose(errors);
  return named ? 1 : 2;
}

static void damaged_files_are_read_or_refused(void **state)
{
  (void)state;
  const char *given = getenv("NFFT_TEST_SEED"), *seed = given ? given : "1";
  srand48(strtol(seed, NULL, 10));
  save("a.cfl", BYTES("\0\0\200?\0\0\0@\0\0\200?\0\0\0@"));
  for (const struct sample *sample = samples; sample < samples + COUNT(samples); sample++) {
    int seen[3] = {0};
    for (int round = 0; round < ROUNDS; round++) {
      char bytes[ROOM];
      size_t count = sample->count;
      memcpy(bytes, sample->bytes, count);
      for (size_t blows = round ? 1 + below(3) : 0; blows > 0; blows--)
        count = damage(bytes, count);
      save(sample->name, bytes, count);
      seen[outcome_of(sample->name)]++;
      if (seen[2] || !seen[0]) { /* the first round does no damage */
        print_message("# replay: NFFT_TEST_SEED=%s tests/command/fuzz; the file is %s/%s\n", seed,
                      scratch, sample->name);
        exit(EXIT_FAILURE);
      }
    }
    assert_true(seen[1] > 0);
  }
}

int main(int argc, char **argv)
{
  if (argc > 1) {
    read_file(argv[1]);
    return 0;
  }
  const struct CMUnitTest tests[] = {cmocka_unit_test(damaged_files_are_read_or_refused)};
  return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}

/* The file formats, against bytes written out by hand.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "scratch.h"

#include "formats/formats.h"
#include "output.h"

#include <float.h>
#include <string.h>

static void put(const char *path, const char *mode, const char *bytes, size_t count)
{
  FILE *file = fopen(path, mode);
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, count, file), count);
  assert_int_equal(fclose(file), 0);
}

static void expect_file(const char *path, const char *bytes, size_t count)
{
  char found[512];
  FILE *file = fopen(path, "rb");
  assert_non_null(file);
  assert_int_equal(fread(found, 1, sizeof found, file), count);
  fclose(file);
  assert_memory_equal(found, bytes, count);
}

static void expect_array(const char *what, const char *path, const char *shape, bool is_complex,
                         const double *data)
{
  const struct array array = read_array(path);
  const bool right =
      !strcmp(shape_label(&array.shape).text, shape) && array.is_complex == is_complex &&
      !memcmp(array.data, data, shape_count(&array.shape) * array_parts(&array) * sizeof *data);
  if (!right)
    print_error("%s: misread, as shape %s from %g\n", what, shape_label(&array.shape).text,
                array.data[0]);
  assert_true(right);
  free(array.data);
}

static void save(const char *path, struct array array)
{
  write_array(path, &array);
  output_commit();
}

static void tables_as_people_save_them(void **state)
{
  (void)state;
  static const struct {
    const char *what, *bytes;
    size_t count;
  } cases[] = {
      {"blanks", BYTES("  1.5 \t -2\n0.25   3e2\n")},
      {"commas, no last line end", BYTES("1.5,-2\n.25, +300.")},
      {"bars", BYTES("1.5|-2\n0.25|300\n")},
      {"CRLF and a DOS end", BYTES("1.5 -2\r\n0.25 300\r\n\x1a")},
      {"CR", BYTES("1.5 -2\r0.25 300\r")},
      {"UTF-8 mark", BYTES("\357\273\2771.5 -2\n0.25 300\n")},
      {"UTF-16LE", BYTES("\377\3761\0.\0005\0 \0\022\0422\0\n\0.\0002\0005\0 \0003\0e\0002\0")},
      {"UTF-16BE", BYTES("\376\377\0001\0.\0005\0 \0-\0002\0\n\0.\0002\0005\0 \0003\0e\0002")},
      {"unmarked UTF-16", BYTES("1\0.\0005\0 \0-\0002\0\n\0.\0002\0005\0 \0003\0e\0002\0")},
      {"unmarked UTF-16BE", BYTES("\0001\0.\0005\0 \0-\0002\0\n\0.\0002\0005\0 \0003\0e\0002")},
      {"Latin-1 title", BYTES("H\366he in \265m\n1.5 -2\n0.25 300\n")},
      {"decimal commas", BYTES("1,5;-2\n0,25;300\n")},
      {"decimal commas and tabs", BYTES("1,5\t-2\n0,25\t300\n")},
      {"quoted decimal commas", BYTES("\"1,5\",\"-2\"\n\"0,25\",\"300\"\n")},
      {"Fortran", BYTES("0.15D+01 -0.2d1\n2.5D-01 3D2\n")},
      {"comments", BYTES("# 1 2\n% 3 4\n1.5 -2 # 5\n\n! 6\n// 7\n0.25 300\n")},
      {"titles", BYTES("Measured on 3 March\n\nx,y\n(m),(s)\n1.5,-2\n0.25,300\n")},
      {"spreadsheet", BYTES("sep=;\nx1;x2;\n1.5;-2;\n;;\n0.25;300;\n;;\n")},
      {"typographic minus", BYTES("1.5 \342\210\2222\n0.25 300\n")}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    put("table.txt", "wb", cases[i].bytes, cases[i].count);
    expect_array(cases[i].what, "table.txt", "2x2", false, (double[]){1.5, -2, 0.25, 300});
  }
}

static void complex_numbers_in_one_column(void **state)
{
  (void)state;
  static const char *const cases[] = {"3\n1.5-2i\n4i\n", " (3+0j)\n (1.5e0-2e+00j)\n (0+4j)\n",
                                      "(3,0)\n( 1.5, -2 )\n(0,4)\n", "3\n1.5+-2j\n0+4j\n"};
  for (size_t i = 0; i < COUNT(cases); i++) {
    put("table.txt", "wb", cases[i], strlen(cases[i]));
    expect_array(cases[i], "table.txt", "3x1", true, (double[]){3, 0, 1.5, -2, 0, 4});
  }
}

static void tables_are_written_exactly(void **state)
{
  (void)state;
  double hard[] = {0.1, 1.0 / 3, -0.0, DBL_MAX, DBL_TRUE_MIN, 1 + DBL_EPSILON};
  save("hard.txt", (struct array){"", {1, {3}}, true, hard});
  expect_array("hard numbers", "hard.txt", "3x2", false, hard);
  save("grid.csv", (struct array){"", {2, {1, 2}}, true, (double[]){1.5, -2, 0, 1e22}});
  expect_file("grid.csv", BYTES("# shape: 1x2\n1.5,-2\n0,1e+22\n"));
  save("real.tsv", (struct array){"", {1, {2}}, false, (double[]){1.5, -2}});
  expect_file("real.tsv", BYTES("1.5\n-2\n"));
}

static void put_npy(int version, const char *header, const char *bytes, size_t count)
{
  const char start[] = {'\x93', 'N', 'U', 'M', 'P', 'Y', (char)version, 0, (char)strlen(header),
                        0,      0,   0};
  put("a.npy", "wb", start, version == 1 ? 10 : 12);
  put("a.npy", "ab", header, strlen(header));
  put("a.npy", "ab", bytes, count);
}

static void npy_of_every_type(void **state)
{
  (void)state;
  static const struct {
    const char *type, *bytes;
    size_t count;
    double value[2];
  } cases[] = {
    {"|b1", BYTES("\1"), {1}},
    {"|i1", BYTES("\xfe"), {-2}},
    {"|u1", BYTES("\xfe"), {254}},
    {"<i2", BYTES("\xfe\xff"), {-2}},
    {">u2", BYTES("\xff\xfe"), {65534}},
    {">i4", BYTES("\xff\xff\xff\xfe"), {-2}},
    {"<u4", BYTES("\0\0\0\x80"), {0x1p31}},
    {"<i8", BYTES("\0\0\0\0\0\0\0\x80"), {-0x1p63}},
    {">u8", BYTES("\x80\0\0\0\0\0\0\0"), {0x1p63}},
    {"<f2", BYTES("\0\xbe"), {-1.5}},
    {">f2", BYTES("\0\3"), {0x3p-24}},
    {"<f4", BYTES("\0\0\xc0\x3f"), {1.5}},
    {">f8", BYTES("\x3f\xf8\0\0\0\0\0\0"), {1.5}},
    {">c8", BYTES("\x3f\xc0\0\0\xc0\0\0\0"), {1.5, -2}},
    {"<c16", BYTES("\0\0\0\0\0\0\xf8\x3f\0\0\0\0\0\0\0\xc0"), {1.5, -2}},
#if defined __x86_64__ && LDBL_MANT_DIG == 64
    {"<f16", BYTES("\0\0\0\0\0\0\0\xc0\xff\x3f\0\0\0\0\0\0"), {1.5}}
#endif
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    char header[100];
    snprintf(header, sizeof header, "{'descr': '%s', 'fortran_order': False, 'shape': (1,), }\n",
             cases[i].type);
    put_npy(1, header, cases[i].bytes, cases[i].count);
    expect_array(cases[i].type, "a.npy", "1", cases[i].type[1] == 'c', cases[i].value);
  }
}

static void npy_of_every_version_and_layout(void **state)
{
  (void)state;
  for (int version = 1; version <= 3; version++) {
    put_npy(version, "{\"shape\":(2L,3L,2L),\"fortran_order\":True,\"descr\":\"u1\"}",
            BYTES("\0\1\2\3\4\5\6\7\10\11\12\13"));
    expect_array("Fortran order", "a.npy", "2x3x2", false,
                 (double[]){0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11});
  }
  put_npy(1, "{'descr': '|u1', 'fortran_order': False, 'shape': (), }", BYTES("\7"));
  expect_array("a scalar", "a.npy", "1", false, (double[]){7});
}

static void npy_is_written_as_numpy_does(void **state)
{
  (void)state;
  save("out.npy", (struct array){"", {1, {1}}, true, (double[]){1.5, -2}});
  expect_file("out.npy", BYTES("\x93NUMPY\1\0\x76\0"
                               "{'descr': '<c16', 'fortran_order': False, 'shape': (1,), }"
                               "                                                           \n"
                               "\0\0\0\0\0\0\xf8\x3f\0\0\0\0\0\0\0\xc0"));
}

static void cfl_has_its_first_index_fastest(void **state)
{
  (void)state;
  static const char floats[] = "\0\0\x80\x3f\0\0\0\xc0"
                               "\0\0\x40\x40\0\0\0\0"
                               "\0\0\0\x40\0\0\0\0"
                               "\0\0\x80\x40\0\0\0\x3f";
  double data[] = {1, -2, 2, 0, 3, 0, 4, 0.5};
  put("in.hdr", "wb", BYTES("# Dimensions\n2 1 2 1 1 \n# Command\nones 3 2 1 2 in\n"));
  put("in.cfl", "wb", BYTES(floats));
  expect_array("by its data", "in.cfl", "2x1x2", true, data);
  expect_array("by its header", "in.hdr", "2x1x2", true, data);
  save("out.cfl", (struct array){"", {2, {2, 2}}, true, data});
  expect_file("out.hdr", BYTES("# Dimensions\n2 2 1 1 1 1 1 1 1 1 1 1 1 1 1 1 \n"));
  expect_file("out.cfl", BYTES(floats));
}

static void files_longer_than_a_buffer(void **state)
{
  (void)state;
  const struct array array = array_create("", &(struct shape){2, {101, 103}}, true);
  for (int i = 0; i < 2 * 101 * 103; i++)
    array.data[i] = i;
  save("long.npy", array);
  save("long.cfl", array);
  save("long.txt", array);
  expect_array("npy", "long.npy", "101x103", true, array.data);
  expect_array("cfl", "long.cfl", "101x103", true, array.data);
  expect_array("text", "long.txt", "10403x2", false, array.data);
  free(array.data);
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(tables_as_people_save_them),
                                     cmocka_unit_test(complex_numbers_in_one_column),
                                     cmocka_unit_test(tables_are_written_exactly),
                                     cmocka_unit_test(npy_of_every_type),
                                     cmocka_unit_test(npy_of_every_version_and_layout),
                                     cmocka_unit_test(npy_is_written_as_numpy_does),
                                     cmocka_unit_test(cfl_has_its_first_index_fastest),
                                     cmocka_unit_test(files_longer_than_a_buffer)};
  return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}

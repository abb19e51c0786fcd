/* Pictures that the command draws, decoded again.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "scratch.h"

#include "picture/axis.h"
#include "picture/canvas.h"
#include "picture/text.h"

#include <math.h>
#include <png.h>
#include <stdbool.h>

struct picture {
  int width, height;
  struct colour *pixels;
  int frames; /* panels, then the colour bar */
  struct box frame[8];
};

/* CIE L*, from sRGB. */
static double lightness(struct colour colour)
{
  const double parts[] = {colour.red, colour.green, colour.blue};
  const double weights[] = {0.2126, 0.7152, 0.0722};
  double Y = 0;
  for (int i = 0; i < 3; i++) {
    const double v = parts[i] / 255;
    Y += weights[i] * (v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4));
  }
  return Y > 0.008856 ? 116 * cbrt(Y) - 16 : 903.3 * Y;
}

static bool is_ink(const struct picture *picture, int x, int y)
{
  const struct colour colour = picture->pixels[y * picture->width + x];
  return colour.red == 30 && colour.green == 30 && colour.blue == 34;
}

/* The sides of a frame are the only long vertical runs of ink, two pixels wide. */
static void find_frames(struct picture *picture)
{
  const int middle = picture->height / 2;
  bool inside = false;
  for (int x = 0; x < picture->width && picture->frames < 8; x++) {
    int top = middle, bottom = middle;
    while (is_ink(picture, x, top))
      top--;
    while (is_ink(picture, x, bottom))
      bottom++;
    if (bottom - top < 100)
      continue;
    struct box *box = &picture->frame[picture->frames];
    if (inside)
      box->width = x - box->left;
    else
      *box = (struct box){x + 2, top + 3, 0, bottom - top - 5};
    picture->frames += inside;
    inside = !inside;
    x++;
  }
}

/* Runs `before` in a shell, then nfft3 with these arguments. */
static struct picture draw(const char *before, const char *arguments)
{
  char line[1024];
  snprintf(line, sizeof line,
           "%s $NFFT_EMULATOR \"$top_builddir/nfft3\" %s --picture p.png >results", before,
           arguments);
  assert_int_equal(system(line), 0);
  png_image image = {.version = PNG_IMAGE_VERSION};
  assert_true(png_image_begin_read_from_file(&image, "p.png"));
  image.format = PNG_FORMAT_RGB;
  struct picture picture = {.width = (int)image.width,
                            .height = (int)image.height,
                            .pixels = malloc(PNG_IMAGE_SIZE(image))};
  assert_true(png_image_finish_read(&image, NULL, picture.pixels, 0, NULL));
  find_frames(&picture);
  return picture;
}

/* At fractions of a frame, from its lower left corner. */
static struct colour colour_at(const struct picture *picture, int frame, double right, double up)
{
  const struct box box = picture->frame[frame];
  const int x = box.left + (int)(right * box.width), y = box.top + (int)((1 - up) * box.height);
  return picture->pixels[y * picture->width + x];
}

static double lightness_at(const struct picture *picture, int frame, double right, double up)
{
  return lightness(colour_at(picture, frame, right, up));
}

static void colour_map_is_linear_in_lightness(void **state)
{
  (void)state;
  for (int level = 0; level < 256; level++)
    assert_true(fabs(lightness(colour_map(level / 255.0)) - (4 + 93 * level / 255.0)) <= 0.5);
  assert_true(lightness(colour_map(-1)) < 5 && lightness(colour_map(2)) > 96);
}

static void ticks_are_round_numbers(void **state)
{
  (void)state;
  struct ticks ticks = axis_ticks(&(struct axis){"x", -0.52, 0.52, false}, 400, 17, true);
  assert_int_equal(ticks.count, 5);
  assert_string_equal(ticks.text[0], TEXT_MINUS "0.4");
  assert_string_equal(ticks.text[2], "0.0");
  assert_string_equal(ticks.label, "x");
  ticks = axis_ticks(&(struct axis){"f", 0, 3e-7, false}, 200, 17, false);
  assert_int_equal(ticks.count, 4);
  assert_string_equal(ticks.text[3], "3");
  assert_string_equal(ticks.label, "f / 10^{" TEXT_MINUS "7}");
  assert_int_equal(axis_ticks(&(struct axis){"k", -1.5, 0.5, true}, 900, 17, true).count, 2);
}

/* On the 8 x 8 grid of nodes, the wave exp(-2 pi i (2 x_0 - 3 x_1)) has one coefficient. */
#define WAVE                                                                                       \
  "awk 'BEGIN { for (i = 0; i < 64; i++) { a = int(i / 8) / 8; b = i % 8 / 8;"                     \
  " t = -8 * atan2(1, 1) * (2 * a - 3 * b); print a, b >\"x2\"; print a, b, 0 >\"x3\";"            \
  " print 0, a, b, 0 >\"x4\"; print cos(t), sin(t) >\"f\" } }' &&"

static void expect_one_bright_cell(const struct picture *picture, int frame)
{
  for (int k0 = -4; k0 < 4; k0++)
    for (int k1 = -4; k1 < 4; k1++) {
      const double L = lightness_at(picture, frame, (k1 + 4.5) / 8, (k0 + 4.5) / 8);
      assert_true(k0 == 2 && k1 == -3 ? L > 95 : L < 6);
    }
}

static void an_image_has_its_peak_at_the_right_k(void **state)
{
  (void)state;
  static const char *const cases[] = {"adjoint --nodes x2 --values f --size 8x8",
                                      "adjoint --nodes x2 --values f --size 8x8 --order fft",
                                      "adjoint --nodes x4 --values f --size 1x8x8x1"};
  for (int i = 0; i < 3; i++) {
    const struct picture picture = draw(WAVE, cases[i]);
    assert_int_equal(picture.frames, 2);
    expect_one_bright_cell(&picture, 0);
    assert_true(fabs(lightness_at(&picture, 1, 0.5, 0.25) - 27) < 2);
    assert_true(fabs(lightness_at(&picture, 1, 0.5, 0.75) - 74) < 2);
    free(picture.pixels);
  }
}

static void slices_pass_through_zero(void **state)
{
  (void)state;
  const struct picture picture =
      draw(WAVE, "adjoint --nodes x3 --values f --size 8x8x8 --order fft");
  assert_int_equal(picture.frames, 4);
  expect_one_bright_cell(&picture, 0);
  /* The peak is a line along k_2, which the other two slices miss. */
  assert_true(lightness_at(&picture, 1, 0.5, 6.5 / 8) < 6);
  assert_true(lightness_at(&picture, 2, 0.5, 1.5 / 8) < 6);
  free(picture.pixels);
}

static void curves_show_both_parts(void **state)
{
  (void)state;
  /* One node at 0 gives the constant 1 - i. */
  const struct picture picture =
      draw("echo 0 >x && echo 1 -1 >f &&", "adjoint --nodes x --values f --size 200");
  assert_int_equal(picture.frames, 1);
  const struct colour real = colour_at(&picture, 0, 0.3, 1.05 / 1.1);
  const struct colour imaginary = colour_at(&picture, 0, 0.3, 0.05 / 1.1);
  assert_true(real.blue > real.red + 100 && imaginary.red > imaginary.blue + 100);
  assert_true(lightness_at(&picture, 0, 0.3, 0.5) > 99);
  free(picture.pixels);
}

static void values_are_drawn_at_their_nodes(void **state)
{
  (void)state;
  /* |f| = |1 + exp(2 pi i x_0)| is 2 at x_0 = 0 and 0 at x_0 = 1/2. */
  const struct picture picture = draw("printf '0 0\\n0.5 0\\n0 1\\n' >x && printf '1\\n1\\n' >c &&",
                                      "trafo --nodes x --coefficients c --size 2x1");
  const double low = 0.025 / 1.05, high = 1 - low;
  assert_int_equal(picture.frames, 2);
  assert_true(lightness_at(&picture, 0, low, low) > 95 &&
              lightness_at(&picture, 0, low, high) > 95);
  assert_true(lightness_at(&picture, 0, high, low) < 6);
  assert_true(fabs(lightness_at(&picture, 0, high, high) - 86) < 2); /* the background */
  free(picture.pixels);
}

/* The mean lightness of a square of 7 x 7 cells in a slice of 128 x 128. */
static double patch(const struct picture *picture, int frame, int k_across, int k_up)
{
  double sum = 0;
  for (int i = -3; i <= 3; i++)
    for (int j = -3; j <= 3; j++)
      sum += lightness_at(picture, frame, (k_across + i + 64.5) / 128, (k_up + j + 64.5) / 128);
  return sum / 49;
}

static void both_lungs_are_plain_to_see(void **state)
{
  (void)state;
  const char *data = getenv("NFFT_TEST_DATA");
  if (!data || access(data, F_OK) != 0)
    skip();
  const struct picture picture =
      draw("", "adjoint --nodes \"$NFFT_TEST_DATA/lung-mri/traj_f32.npy\" --values "
               "\"$NFFT_TEST_DATA/lung-mri/data.npy\" --size 128x128x128 --weights radial");
  assert_int_equal(picture.frames, 4);
  /* From the front, the heart lies between the lungs; from above, the mediastinum. */
  for (int view = 0; view < 2; view++) {
    const int frame = 2 * view;
    const double one = view ? patch(&picture, frame, 0, -20) : patch(&picture, frame, -22, -8);
    const double other = view ? patch(&picture, frame, 0, 20) : patch(&picture, frame, 22, -8);
    const double between = view ? patch(&picture, frame, 8, 0) : patch(&picture, frame, -3, -13);
    assert_true(one > 45 && other > 45);
    assert_true(between < fmin(one, other) - 15);
    assert_true(patch(&picture, frame, -52, -52) < 20 && patch(&picture, frame, 52, 52) < 20);
  }
  free(picture.pixels);
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(colour_map_is_linear_in_lightness),
                                     cmocka_unit_test(ticks_are_round_numbers),
                                     cmocka_unit_test(an_image_has_its_peak_at_the_right_k),
                                     cmocka_unit_test(slices_pass_through_zero),
                                     cmocka_unit_test(curves_show_both_parts),
                                     cmocka_unit_test(values_are_drawn_at_their_nodes),
                                     cmocka_unit_test(both_lungs_are_plain_to_see)};
  return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}

/* Figure 5.2 of Keiner, Kunis and Potts, Using NFFT 3: the error max |f - s| / sum |f_hat|
 * of each window by its cut-off m, for 4096 coefficients, 10000 nodes and sigma = 2.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc windows.c -lnfft3 -lm && ./a.out [FIGURE.svg] */
#include <math.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  COEFFICIENTS = 4096,
  M = 10000,
  MOST_M = 14,
  WINDOWS = 4
};

static const struct {
  nfft_window option;
  const char *name, *colour;
} windows[WINDOWS] = {{NFFT_WINDOW_KAISER_BESSEL, "Kaiser-Bessel", "#0072b2"},
                      {NFFT_WINDOW_SINC_POWER, "sinc", "#d55e00"},
                      {NFFT_WINDOW_B_SPLINE, "B-spline", "#009e73"},
                      {NFFT_WINDOW_GAUSSIAN, "Gaussian", "#cc79a7"}};

static double x[3 * M], errors[3][WINDOWS][MOST_M + 1];
static fftw_complex f_hat[COEFFICIENTS], exact[M], f[M];

static void measure(int d)
{
  const int side = (int)lround(pow(COEFFICIENTS, 1.0 / d));
  int N[] = {side, side, side}, n[] = {2 * side, 2 * side, 2 * side};
  for (int m = 1; m <= MOST_M; m++) {
    printf("%d %2d", d, m);
    for (int i = 0; i < WINDOWS; i++) {
      nfft_plan plan;
      nfft_init_guru(&plan, d, N, M, n, m, 0, FFTW_ESTIMATE);
      /* The paper's window ends at m grid points to either side. */
      if (nfft_set_option(&plan, NFFT_OPTION_WINDOW, windows[i].option) < 0 ||
          nfft_set_option(&plan, NFFT_OPTION_WIDTH, 2 * m) < 0)
        nfft_die(nfft_last_error());
      plan.x = x, plan.f_hat = f_hat, plan.f = exact;
      if (m == 1 && i == 0)
        nfft_trafo_direct(&plan);
      plan.f = f;
      nfft_trafo(&plan);
      errors[d - 1][i][m] =
          nfft_error_l_infty_1_complex((const fftw_complex *)exact, (const fftw_complex *)f, M,
                                       (const fftw_complex *)f_hat, COEFFICIENTS);
      printf(" %13.1e", errors[d - 1][i][m]);
      nfft_finalize(&plan);
    }
    putchar('\n');
  }
}

/* A panel is 20 pixels for each m, and 16 for each digit. */
static void draw_panel(FILE *svg, int d)
{
  fprintf(svg, "<g transform='translate(%d 50)'><text x='140' y='-8'>d = %d</text>\n",
          360 * d - 280, d);
  for (int digits = 0; digits <= 18; digits += 3)
    fprintf(svg, "<path d='M0 %dh280' stroke='#ddd'/><text x='-22' y='%d'>1e%d</text>\n",
            16 * digits, 16 * digits + 4, -digits);
  for (int m = 0; m <= MOST_M; m += 2)
    fprintf(svg, "<text x='%d' y='306'>%d</text>\n", 20 * m, m);
  fputs(
      "<text x='140' y='326'>cut-off m</text><path d='M0 0v288h280' fill='none' stroke='black'/>\n",
      svg);
  for (int i = 0; i < WINDOWS; i++) {
    fprintf(svg, "<text x='220' y='%d' fill='%s'>%s</text>\n", 20 + 18 * i, windows[i].colour,
            windows[i].name);
    fprintf(svg, "<polyline fill='none' stroke='%s' stroke-width='2' points='", windows[i].colour);
    for (int m = 1; m <= MOST_M; m++)
      fprintf(svg, "%d,%.1f ", 20 * m, -16 * log10(errors[d - 1][i][m]));
    fputs("'/>\n", svg);
  }
  fputs("</g>\n", svg);
}

int main(int argc, char **argv)
{
  nfft_vrand_shifted_unit_double(x, 3 * M);
  nfft_vrand_unit_complex(f_hat, COEFFICIENTS);
  printf("d  m %13s %13s %13s %13s\n", windows[0].name, windows[1].name, windows[2].name,
         windows[3].name);
  for (int d = 1; d <= 3; d++)
    measure(d);
  if (argc < 2)
    return 0;

  FILE *svg = fopen(argv[1], "w");
  if (svg) {
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='1100' height='390' font-size='13' "
          "font-family='sans-serif' text-anchor='middle'><path d='M0 0h1100v390H0' fill='white'/>\n"
          "<text transform='translate(18 194) rotate(-90)'>largest error / sum of |f_hat|</text>\n",
          svg);
    for (int d = 1; d <= 3; d++)
      draw_panel(svg, d);
    fputs("</svg>\n", svg);
  }
  if (!svg || fclose(svg) != 0) {
    perror(argv[1]);
    return 1;
  }
  return 0;
}

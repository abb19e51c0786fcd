/* Arrays on standard output, laid out as NFFT 3.5 does. */
#include "base/precision.h"

#include <stdio.h>

/* An element is one real, or two. */
static void print(const real *x, NFFT_INT count, int parts, const char *title)
{
  const int in_line = title ? 8 / parts : 1;
  if (title)
    printf("\n %s, adr=%p\n", title, (const void *)x);
  for (NFFT_INT i = 0; i < count; i++) {
    if (title && i % in_line == 0)
      printf("%6td.\t", i);
    for (int part = 0; part < parts; part++)
      printf("%+.*LE", title ? 1 : 6, (long double)x[i * parts + part]);
    printf("%s,%s", parts == 2 ? "i" : "", (i + 1) % in_line == 0 || i + 1 == count ? "\n" : "");
  }
  (void)fflush(stdout);
}

void X(vpr_double)(real *x, NFFT_INT count, const char *title)
{
  print(x, count, 1, title);
}

void X(vpr_complex)(FFTW(complex) *x, NFFT_INT count, const char *title)
{
  print((const real *)x, count, 2, title);
}

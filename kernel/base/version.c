#include "base/precision.h"

const char *X(package_version)(void)
{
  return NFFT3_VERSION;
}

int X(package_version_number)(void)
{
  return NFFT3_VERSION_NUMBER;
}

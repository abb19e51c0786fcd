/* The message behind nfft_last_error(). */
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

#include "base/precision.h"

enum {
  MESSAGE_LENGTH = 256
};

/* Records a message for this thread; the value is the status. */
#define REPORT(status, ...) (X(set_last_error)(__VA_ARGS__), (status))

#endif

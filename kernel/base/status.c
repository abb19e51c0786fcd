#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char message[MESSAGE_LENGTH];

void X(set_last_error)(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
}

const char *X(last_error)(void)
{
  return message;
}

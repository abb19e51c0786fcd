#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[MESSAGE_LENGTH];

void X(set_last_error)(const char *format, ...)
{
  char text[MESSAGE_LENGTH] = ""; /* an argument may be the message so far */
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  memcpy(message, text, sizeof message);
}

const char *X(last_error)(void)
{
  return message;
}

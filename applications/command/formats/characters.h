/* Classes of characters, for strspn and its like.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_CHARACTERS_H
#define COMMAND_CHARACTERS_H

#define BLANKS " \t\f\v"
#define DIGITS "0123456789"

/* Of fields, beside blanks. In this order, "1,5;2,5" is two numbers with decimal commas. */
#define SEPARATORS ";|,"

#endif

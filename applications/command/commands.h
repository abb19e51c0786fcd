/* The subcommands, each in the file of its first word.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_COMMANDS_H
#define COMMAND_COMMANDS_H

#include "options.h"

extern const struct command demo_command, trafo_command, adjoint_command, fit_command,
    periodogram_command, sphere_eval_command, sphere_fit_command, sum_command, mri_command,
    radon_command, iradon_command;

#endif

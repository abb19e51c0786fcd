/* How this code came into the process. */
#ifndef BASE_LOADING_H
#define BASE_LOADING_H

#include "base/precision.h"

/* Whether this process is the child of a fork, and had the library that holds `function` before it
 * had ours. That library may then have a state from the parent. False if the system does not tell.
 */
bool X(may_be_inherited)(void (*function)(void));

#endif

#define MAKE_TRANSFORM make_single_transform
#define SINGLE true
#define IN(module, name) module##f_##name
#include "transforms.h"

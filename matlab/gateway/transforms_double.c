#define MAKE_TRANSFORM make_double_transform
#define SINGLE false
#define IN(module, name) module##_##name
#include "transforms.h"

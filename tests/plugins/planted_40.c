#define PLANTED_SWEEPS 40
#include "tests/plugins/planted.h"

// What most of the shim's files start with.
#include "numeric.hpp"

// What each of the shim's files starts with.
#include "adapter.hpp"

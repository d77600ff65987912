// What some of the shim's files start with. It holds nothing more, since a rule asks what this
// header alone defines.
#include <numeric>

// midpoint refuses pointers to an incomplete type. P0811 makes that a constraint and C++20 a
// mandate, which may be a hard error; so the rule is kept when this file does not compile. The
// probe differs only in that the type is complete, which leaves no other reason to fail.
#include "rule.hpp"

struct element;
#if defined(NUMCERT_PROBE) || !defined(OP_MIDPOINT)
struct element {};
#endif

element *middle(element *a, element *b) { return std::midpoint(a, b); }

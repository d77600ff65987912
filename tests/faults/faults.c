/* The corpus of faulty implementations, and right ones as controls. faults.tsv gives each
 * function's suite, the level that must catch it, the rule that it breaks, and the family of cases
 * that aims at it. Users' compilers see this file through --bind. */
#include "breakage.inc"
#include "fixed.inc"
#include "integer.inc"
#include "lerp.inc"
#include "midpoint.inc"
#include "q.inc"

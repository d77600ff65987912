/* The fixed-point and Q suites that a glob can match. Any other is written when it is named. */
#include "runner/vectors/cases.h"

#include <stdlib.h>

/* Each row is every name made of one word from each column. */
static const char *const products[][3] = {
    {"fixed.", "add sub mul div mod and or xor eq ne lt le gt ge cmp", ".i16e-8.u8e-4"},
    {"fixed.", "add sub mul div mod and or xor", "_assign.i16e-8.i8e-2"},
    {"fixed.", "add mul div lt",
     ".i64e-32.i32e-16 .u32e-8.i8e3 .u64e-4.u16e-9 .i32e-2r10.i16e-1r10"},
    {"fixed.", "add mul div ge", ".i32e-16.i32 .i16e-8.c100 .f32.i32e-16 .i16e-3.i16e-1r10"},
    {"fixed.", "add div mod", ".i64e-8.i64e-4"},
    {"fixed.", "add lt", ".i32e-2r10.f64"},
    {"fixed.", "pos neg not lnot sqrt", ".i32e-16 .u8e-4"},
    {"fixed.", "shl shr", ".i16e-8.i32 .u64e-8.u8 .i16e-8.c3"},
    {"fixed.convert.", "i32e-8 u8e-4 i64e-40 i128e-64 u128e-80 i16 i32e-2r10", ".i32e-16"},
    {"fixed.convert.", "u64e-20.u32e0 i16e-4.i64 u16e2.u64e-8 f32.i64e-32 f32.i32e-2r10", ""},
    {"fixed.convert.", "i32e-2r10.f64 u64e-32.f64", ""},
    {"fixed.convert.", "f16 bf16 f32 f64 f80 f128", ".i32e-16"},
    {"fixed.convert.i32e-16.", "f16 bf16 f32 f64 f80 f128", ""},
    {"fixed.fraction.", "u8.u8 i16.u16 u64e-32.u32.u32", ""},
    {"q.mul.i32e-16. q.div.i32e-16. q.sqrt.i32e-16. q.mul.i16e-15. q.convert.i16e-15.f32.",
     "trunc floor half-up half-away half-even faithful", ".sat"},
    {"q.add. q.sub. q.mul. q.div.", "i32e-16.trunc.", "sat wrap undef"},
    {"q.mul. q.div.", "i8e-7 u8e-8 u16e-16 i32e-31 u32e-16 i64e-32 u64e-32 i32e-2r10",
     ".half-even.sat"},
    {"q.convert.", "i16e-8.i32e-16.", "half-even.sat floor.wrap faithful.wrap trunc.undef"},
};

struct words scaled_suites(void) {
  struct words names = {0};
  for (size_t i = 0; parametric_examples[i]; i++) words_add(&names, parametric_examples[i]);
  for (size_t row = 0; row < sizeof products / sizeof *products; row++) {
    struct words column[3] = {0};
    for (int k = 0; k < 3; k++) {
      words_split(&column[k], products[row][k]);
      if (!column[k].count) words_add(&column[k], "");
    }
    for (size_t a = 0; a < column[0].count; a++)
      for (size_t b = 0; b < column[1].count; b++)
        for (size_t c = 0; c < column[2].count; c++) {
          char *name =
              text_format("%s%s%s", column[0].word[a], column[1].word[b], column[2].word[c]);
          words_add(&names, name);
          free(name);
        }
    for (int k = 0; k < 3; k++) words_free(&column[k]);
  }
  return names;
}

#include "runner/build/scalars.h"

#include "runner/build/c_text.h"
#include "runner/util/text.h"

#include <ctype.h>
#include <string.h>

/* The tokens from `first` to `last` of an expression. */
struct span {
  const struct words *tokens;
  long first, last;
};

/* "" beyond either end. */
static const char *token_at(const struct words *tokens, long i) {
  return i >= 0 && i < (long)tokens->count ? tokens->word[i] : "";
}

static bool is_one_of(const struct words *tokens, long i, const char *const *choices) {
  for (; *choices; choices++)
    if (strcmp(token_at(tokens, i), *choices) == 0) return true;
  return false;
}
#define IS(tokens, i, ...) is_one_of(tokens, i, (const char *const[]){__VA_ARGS__, NULL})

static bool is_number(const struct words *tokens, long i) {
  return isdigit((unsigned char)*token_at(tokens, i));
}

/* The bracket that pairs with the one at `i`, looking in one direction. */
static long partner_of(const struct words *tokens, long i, long step) {
  int depth = 0;
  for (; *token_at(tokens, i); i += step) {
    depth += IS(tokens, i, "(", "[") - IS(tokens, i, ")", "]");
    if (!depth) break;
  }
  return i;
}

/* Whether the token ends a value, so that a parenthesis after it is a call's. */
static bool ends_value(const struct words *tokens, long i) {
  bool is_word = is_name_character(*token_at(tokens, i)) && !IS(tokens, i, "return", "else", "do");
  return is_word || IS(tokens, i, "]");
}

/* Where a cast to a pointer that ends at `i` starts: "(T *)" or "static_cast<T *>". Else -1. */
static long cast_start(const struct words *tokens, long i) {
  if (!IS(tokens, i - 1, "*") && !(IS(tokens, i - 1, "const") && IS(tokens, i - 2, "*"))) return -1;
  if (IS(tokens, i, ")")) return partner_of(tokens, i, -1);
  if (!IS(tokens, i, ">")) return -1;
  while (i >= 0 && !text_ends(token_at(tokens, i), "_cast")) i--;
  return i;
}

/* Takes in one pair of parentheses, or C++'s cast. */
static bool take_parentheses(struct span *s) {
  if (!IS(s->tokens, s->first - 1, "(") || !IS(s->tokens, s->last + 1, ")")) return false;
  long before = s->first - 2, cast = cast_start(s->tokens, before);
  bool is_call = ends_value(s->tokens, before) || IS(s->tokens, before, ")", ">");
  if (is_call && cast < 0) return false;
  s->first = IS(s->tokens, before, ">") ? cast : s->first - 1;
  s->last++;
  return true;
}

/* Takes in one thing that leaves a pointer a fixed one: a cast, or an offset in parentheses. */
static bool take_pointer_part(struct span *s) {
  const struct words *tokens = s->tokens;
  if (IS(tokens, s->last + 1, "[", "++", "--")) return false; /* these bind more tightly */
  bool may_be_call = IS(tokens, s->first, "(") && cast_start(tokens, s->first - 1) < 0;
  if (IS(tokens, s->first - 1, ")") && !may_be_call) {
    s->first = partner_of(tokens, s->first - 1, -1);
    return true;
  }
  bool has_offset = IS(tokens, s->last + 1, "+") && is_number(tokens, s->last + 2);
  struct span wider = {tokens, s->first, s->last + (has_offset ? 2 : 0)};
  if (!take_parentheses(&wider)) return false;
  *s = wider;
  return true;
}

/* Takes in the * or the constant subscript that gives an element. */
static bool take_element(struct span *s) {
  const struct words *tokens = s->tokens;
  if (IS(tokens, s->last + 1, "[")) {
    s->last += 3;
    return is_number(tokens, s->last - 1) && IS(tokens, s->last, "]");
  }
  return !IS(tokens, s->last + 1, "++", "--") && IS(tokens, --s->first, "*");
}

/* Whether the parentheses that close at `i` may hold a type. A name in capitals is a macro's value.
 */
static bool may_be_cast(const struct words *tokens, long i) {
  long open = partner_of(tokens, i, -1);
  if (ends_value(tokens, open - 1)) return false;
  for (long k = open + 1; k < i; k++)
    if (is_number(tokens, k)) return false;
  const char *last = token_at(tokens, i - 1);
  return IS(tokens, i - 1, "*") || strpbrk(last, "abcdefghijklmnopqrstuvwxyz");
}

static bool reads_one_element(const struct words *tokens, long operand) {
  struct span s = {tokens, operand, operand};
  while (take_pointer_part(&s)) continue;
  if (!take_element(&s)) return false;
  while (take_parentheses(&s)) continue;
  long before = s.first - 2;
  return !IS(tokens, s.first - 1, "&") || ends_value(tokens, before) ||
         (IS(tokens, before, ")") && !may_be_cast(tokens, before));
}

/* The last token of the operand of the `sizeof` at `i`, or of its like. */
static long unevaluated_end(const struct words *tokens, long i) {
  for (i++; IS(tokens, i, "*", "&");) i++;
  if (IS(tokens, i, "(")) i = partner_of(tokens, i, 1);
  while (IS(tokens, i + 1, "[")) i = partner_of(tokens, i + 1, 1);
  return i;
}

unsigned scalars_in(const char *expression) {
  struct words tokens = {0};
  for (const char *at = expression; *at; at = token_end(at))
    if (!isspace((unsigned char)*at) && !text_starts(at, "/*"))
      words_take(&tokens, text_format("%.*s", (int)(token_end(at) - at), at));
  unsigned single = 0, whole = 0;
  for (long i = 0; i < (long)tokens.count; i++) {
    bool is_member =
        IS(&tokens, i - 1, ".") || (IS(&tokens, i - 1, ">") && IS(&tokens, i - 2, "-"));
    if (IS(&tokens, i, "sizeof", "typeof", "__typeof__", "__typeof", "decltype", "alignof",
           "_Alignof", "__alignof__"))
      i = unevaluated_end(&tokens, i);
    else if (IS(&tokens, i, "a", "b", "t") && !is_member)
      *(reads_one_element(&tokens, i) ? &single : &whole) |= 1u << strcspn("abt", tokens.word[i]);
  }
  words_free(&tokens);
  return single & ~whole;
}

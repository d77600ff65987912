#include "runner/build/users_text.h"

#include "runner/util/files.h"
#include "runner/util/map.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>

enum owner { OWNER_USER, OWNER_KIT, OWNER_IMPLEMENTATION };

struct splitter {
  FILE *alone, *with_includes;
  const char *kit; /* its folder */
  enum owner owner;
  int depth, depth_of_header; /* of the implementation's header that it is in, or 0 */
  const char *include;        /* a line of the user's whose file has not been entered yet */
  struct words users_files;
};

bool marker_read(const char *line, struct marker *marker) {
  if (!text_starts(line, "# ") || !isdigit((unsigned char)line[2])) return false;
  const char *open = strchr(line, '"'), *close = strrchr(line, '"');
  if (open == close) return false;
  *marker = (struct marker){strtoul(line + 2, NULL, 10),
                            KEPT("%.*s", (int)(close - open - 1), open + 1), close + 1};
  return true;
}

static bool is_standard_header(const struct marker *marker) {
  static const char pattern[] =
      "*/@(lib/gcc*/*|lib/clang/*|include/c++/*|include/*(*-linux-*/)sys/*|include/"
      "@(assert|complex|"
      "ctype|endian|errno|features|fenv|inttypes|limits|math|pthread|setjmp|signal|stdc-predef|"
      "stdint|stdio|stdlib|string|strings|tgmath|time|unistd|wchar).h)";
  return strchr(marker->flags, '3') && fnmatch(pattern, marker->file, FNM_EXTMATCH) == 0;
}

/* The limits and the types of numbers follow from the machine, whichever way they are written. */
static bool may_tell_compilers_apart(const char *definition) {
  static const char pattern[] =
      "__@(VERSION__|@(FLT|DBL|LDBL|BFLT)*([0-9])_@(MAX|MIN|EPSILON|DENORM_MIN|NORM_MAX)__|"
      "@(SCHAR|SHRT|INT|LONG|LONG_LONG|SIZE|PTRDIFF|?(U)INT+([0-9]))_@(MAX__|C\\(*))*";
  return text_starts(definition, "__") && fnmatch(pattern, definition, FNM_EXTMATCH) != 0;
}

/* A file that was not entered had been included before. Another compiler's headers may not have
 * done that, so the line stays unless the file is the user's. */
static void end_include(struct splitter *s) {
  if (!s->include) return;
  const char *name = s->include + strcspn(s->include, "<\"") + 1;
  name = basename(KEPT("%.*s", (int)strcspn(name, ">\""), name));
  if (!words_hold(&s->users_files, name)) fprintf(s->with_includes, "%s\n", s->include);
  s->include = NULL;
}

/* Whatever the implementation's headers include is theirs too. */
static void take_marker(struct splitter *s, const struct marker *marker) {
  bool enters = text_starts(marker->flags, " 1");
  s->depth += enters - text_starts(marker->flags, " 2");
  if (s->depth < s->depth_of_header) s->depth_of_header = 0;
  if (enters && !s->depth_of_header && is_standard_header(marker)) s->depth_of_header = s->depth;
  s->owner = text_starts(marker->file, s->kit) ? OWNER_KIT : OWNER_USER;
  if (s->depth_of_header || text_equal(marker->file, "<built-in>")) s->owner = OWNER_IMPLEMENTATION;
  if (enters && s->include && s->owner != OWNER_USER) fprintf(s->with_includes, "%s\n", s->include);
  if (enters) s->include = NULL;
  if (s->owner != OWNER_USER) return;
  if (enters) words_add_once(&s->users_files, basename(marker->file));
  fprintf(s->alone, "#line %lu \"%s\"\n", marker->line, marker->file);
  fprintf(s->with_includes, "#line %lu \"%s\"\n", marker->line, marker->file);
}

static void take_users_line(struct splitter *s, const char *line) {
  end_include(s);
  if (text_starts(line, "#include")) s->include = line;
  fprintf(s->alone, "%s\n", s->include ? "" : line);
  if (!s->include) fprintf(s->with_includes, "%s\n", line);
}

static void take_other_line(const struct splitter *s, const char *line) {
  static const char *const of_macro[] = {"#define ", "#undef ", NULL};
  if (text_starts_any(line, of_macro) &&
      (s->owner == OWNER_KIT || may_tell_compilers_apart(strchr(line, ' ') + 1)))
    fprintf(s->alone, "%s\n", line);
}

struct users_text users_text_in(char *output) {
  struct text alone, with_includes;
  struct splitter s = {text_open(&alone), text_open(&with_includes), data_path("shims/include/"),
                       .owner = OWNER_USER};
  fputs(
      "#undef __FILE__\n#undef __BASE_FILE__\n#undef __LINE__\n#undef __DATE__\n#undef __TIME__\n",
      s.alone);
  for (const char *line; (line = strsep(&output, "\n"));) {
    struct marker marker;
    if (marker_read(line, &marker))
      take_marker(&s, &marker);
    else if (s.owner == OWNER_USER)
      take_users_line(&s, line);
    else
      take_other_line(&s, line);
  }
  end_include(&s);
  words_free(&s.users_files);
  return (struct users_text){text_close(&alone), text_close(&with_includes)};
}

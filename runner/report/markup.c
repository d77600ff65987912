#include "runner/report/markup.h"
#include "runner/util/text.h"

#include <stdlib.h>

void put_escaped(FILE *out, const char *raw) {
  static const char special[] = "<>&\"";
  static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;"};
  char *text = text_clean(raw);
  for (const char *c = text; *c; c++)
    if (strchr(special, *c))
      fputs(entities[strchr(special, *c) - special], out);
    else
      fputc(*c, out);
  free(text);
}

#include "runner/report/pictures.h"

#include "runner/report/markup.h"
#include "runner/report/phrases.h"

#include <math.h>

enum { CELL = 3, SIDE = CELL * MAP_SIDE, LEFT = 44, TOP = 6 };

static void label(FILE *out, int x, int y, const char *anchor, const char *text) {
  fprintf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">", x, y, anchor);
  put_escaped(out, text);
  fputs("</text>\n", out);
}

/* Row 0, which holds the least values, is at the bottom. */
static void put_cells(FILE *out, const uint64_t map[MAP_SIDE]) {
  fprintf(out,
          "<path class=\"cells\" shape-rendering=\"crispEdges\" "
          "transform=\"translate(%d %d) scale(%d)\" d=\"",
          LEFT, TOP, CELL);
  for (int row = 0; row < MAP_SIDE; row++) {
    uint64_t cells = map[row];
    for (int column = 0, run; column < MAP_SIDE; column += run + 1) {
      for (run = 0; column + run < MAP_SIDE && cells >> (column + run) & 1;) run++;
      if (run) fprintf(out, "M%d %dh%dv1h-%dz", column, MAP_SIDE - 1 - row, run, run);
    }
  }
  fputs("\"/>\n", out);
}

/* The values at an axis's start, middle and end. */
static const char *const *ticks(struct type type) {
  static const char *const floats[] = {"-inf", "0", "+inf"}, *const signs[] = {"min", "0", "max"},
                           *const naturals[] = {"0", "", "max"};
  return type_is_float(type) ? floats : type_is_signed(type) ? signs : naturals;
}

static void put_axes(FILE *out, const struct operation *op) {
  static const char *const anchors[] = {"start", "middle", "end"};
  for (int i = 0; i < 3; i++) {
    label(out, LEFT - 4, TOP + SIDE - i * (SIDE - 8) / 2, "end", ticks(op->operand[0])[i]);
    if (op->arity > 1)
      label(out, LEFT + i * SIDE / 2, TOP + SIDE + 13, anchors[i], ticks(op->operand[1])[i]);
  }
  label(out, 4, TOP + SIDE / 2 + 4, "start", "a");
  label(out, LEFT + SIDE / 2, TOP + SIDE + 27, "middle", op->arity > 1 ? "b" : "a, within its row");
}

void picture_map(FILE *out, const struct fault *fault) {
  const struct suite *suite = &fault->outcome->suite;
  /* A pointer's index is tiny beside its type, so its map would be one dot. */
  if (!fault->has_sums || !fault->finding->examples || suite->descriptor->takes_pointers) return;
  fprintf(out,
          "<figure class=\"map\"><svg viewBox=\"0 0 %d %d\" role=\"img\" "
          "aria-label=\"Where %s fails\">\n"
          "<rect class=\"plane\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n",
          LEFT + SIDE + 4, TOP + SIDE + 32, suite->name, LEFT, TOP, SIDE, SIDE);
  put_cells(out, fault->finding->map);
  put_axes(out, &suite->op);
  fprintf(out, "</svg><figcaption>Red: a failure was seen there%s.%s</figcaption></figure>\n",
          suite->op.arity > 2 ? ", for some t" : "",
          type_is_float(suite->op.operand[0]) ? " Floats are spaced by bit pattern." : "");
}

enum { BAR_LEFT = 84, BAR_LENGTH = 176, BAR_STEP = 18, CHART_WIDTH = 320 };

static const char *range_of(size_t bucket) {
  if (bucket == ERROR_BUCKETS - 1) return "more, or NaN";
  uint32_t start = bucket ? error_limits[bucket - 1] + 1 : 0, limit = error_limits[bucket];
  return start == limit ? text_kept(GROUPED(limit)) : KEPT("%s-%s", GROUPED(start), GROUPED(limit));
}

static void put_bar(FILE *out, size_t i, u128 count, u128 measured) {
  int y = BAR_STEP * (int)i,
      length =
          (int)ceil((double)BAR_LENGTH * fmin(1, log1p((double)count) / log1p((double)measured)));
  label(out, BAR_LEFT - 6, y + 12, "end", range_of(i));
  fprintf(out,
          "<rect class=\"bar\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">"
          "<title>%s cases</title></rect>\n",
          BAR_LEFT, y + 2, length, BAR_STEP - 5, GROUPED(count));
  label(out, BAR_LEFT + length + 4, y + 12, "start", phrase_share(count, measured));
}

void picture_histogram(FILE *out, const struct outcome *outcome) {
  u128 measured = accuracy_measured(&outcome->tally.accuracy);
  if (!measured) return;
  fprintf(out,
          "<figure class=\"histogram\"><svg viewBox=\"0 0 %d %d\" role=\"img\" "
          "aria-label=\"Histogram of errors\">\n",
          CHART_WIDTH, BAR_STEP * ERROR_BUCKETS);
  for (size_t i = 0; i < ERROR_BUCKETS; i++)
    put_bar(out, i, outcome->tally.accuracy.count[i], measured);
  fputs("</svg><figcaption><b>", out);
  put_escaped(out, outcome->name);
  fputs("</b>: cases by error, in floats. The bars are logarithmic.</figcaption></figure>\n", out);
}

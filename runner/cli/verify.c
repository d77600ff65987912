/* numcert verify */
#include "runner/cli/command.h"
#include "runner/cli/outputs.h"
#include "runner/result/document.h"
#include "runner/util/selection.h"
#include "runner/verify/verifier.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static const char *shown_name(const char *path) {
  return strcmp(path, "-") == 0 ? "standard input" : path;
}

static json_t *new_document(const struct words *files, enum mode mode, bool asked, bool strict) {
  const char *first = shown_name(files->word[0]);
  json_t *name =
      json_take_text(files->count == 1 ? text_format("%s", first)
                                       : text_format("%s and %zu more", first, files->count - 1));
  return document_new(json_pack("{soso}", "target", json_text(files->word[0]), "name", name),
                      json_pack("{sbs[s]sbso}", "strict", strict, "rounding", mode_names[mode],
                                "rounding_asked", asked, "files", json_words(files)));
}

static void take_note(json_t *document, char *text) {
  document_note(document, text);
  free(text);
}

static void add_notes(json_t *document, const char *name, const struct rows *rows) {
  if (rows->titles.count)
    take_note(document,
              text_format("%s:%" PRIu64 ": skipped as a title%s", name, rows->titles.first_line,
                          rows->titles.count > 1 ? ", as was more text before the rows" : ""));
  if (rows->comments.count)
    take_note(
        document,
        text_format("%s:%" PRIu64
                    ": skipped as a comment, though it looks like a row (%s such line%s in all)",
                    name, rows->comments.first_line, GROUPED(rows->comments.count),
                    plural(rows->comments.count)));
  if (rows->unended)
    take_note(document, text_format("%s:%" PRIu64 ": the last row has no line end; if it fails, it "
                                    "may have been cut off",
                                    name, rows->unended));
  if (rows->expected_only)
    take_note(document,
              text_format("%s has no 'result', so its 'expected' values were judged", name));
}

static void verify_file(const char *path, struct rows *rows, json_t *document) {
  const char *name = shown_name(path);
  FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
  if (!stream) die(EXIT_USAGE, "cannot read %s: %s", path, strerror(errno));
  verifier_start_file(rows->context, name);
  if (!rows_read(rows, stream) && !interrupted) {
    if (rows->error_line)
      die(EXIT_USAGE, "%s:%" PRIu64 ": %s", name, rows->error_line, rows->error);
    die(EXIT_USAGE, "%s: %s", name, rows->error);
  }
  if (stream != stdin) fclose(stream);
  add_notes(document, name, rows);
}

static int verify(const struct command *command, char **arguments) {
  static struct words files;
  static struct verifier verifier;
  static json_t *document;
  struct outputs outputs = {.reads_standard_input = true};
  struct rows rows = {.take = verifier_take, .context = &verifier};
  const char *name = NULL, *rounding = NULL;
  bool strict = false;
  const struct option options[] = {
      {"--suite", "NAME", "the suite of rows whose file names none", .text = &name},
      {"--hex", NULL, "every value is a hexadecimal bit pattern, floats too", .flag = &rows.hex},
      {"--rounding", "MODE", "that the results were computed in: nearest, up, down or zero",
       .text = &rounding},
      CONTRACT_OPTIONS(&verifier.contracts),
      {"--strict", NULL, "let advisory rules decide the verdict too", .flag = &strict},
      OUTPUT_OPTIONS(&outputs),
      {0},
  };
  files = outputs_parse(command, options, arguments, &outputs);
  if (!files.count && isatty(STDIN_FILENO)) usage_error(command, "no file is given");
  if (!files.count) words_add(&files, "-");
  verifier.mode = option_mode(command, rounding);
  struct suite usual = name ? suite_or_exit(name) : (struct suite){0};
  rows.usual = name ? &usual : NULL;
  document = new_document(&files, verifier.mode, rounding != NULL, strict);
  contracts_check(&verifier.contracts);
  contracts_record(&verifier.contracts, json_object_get(document, "run"));
  outputs_check_gate(&outputs, json_object_get(document, "run"));
  struct start start = start_now();

  catch_interrupts();
  for (size_t i = 0; i < files.count && !interrupted; i++)
    verify_file(files.word[i], &rows, document);
  if (!interrupted) contracts_require_use(&verifier.contracts, false);
  verifier_finish(&verifier, document);
  document_finish(document, start, !interrupted);
  enum exit_status status = outputs_write(&outputs, document);
  json_decref(document);
  words_free(&files);
  return (int)status;
}

const struct command verify_command = {
    "verify",
    "[FILE]... [OPTION]...",
    "Judge results that were computed elsewhere",
    "A FILE, or standard input, is text, CSV or JSON. In text, 'suite NAME' comes before its "
    "rows,\n"
    "and a row is the operands, then the result. Fixed-point values are given as their reps.",
    "  printf 'suite add_sat.i8\\n127 1 127\\n' | numcert verify\n"
    "  numcert verify results.csv --suite lerp.f32 --html report.html\n"
    "  vvp bench.vvp | numcert verify --hex --suite add_sat.i16\n",
    verify};

/* numcert verify */
#include "runner/cli/command.h"
#include "runner/cli/outputs.h"
#include "runner/util/selection.h"
#include "runner/verify/verifier.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

static const char *shown_name(const char *path) {
  return strcmp(path, "-") == 0 ? "standard input" : path;
}

static void add_notes(struct words *notes, const char *name, const struct rows *rows) {
  if (rows->titles.count)
    words_take(notes,
               text_format("%s:%" PRIu64 ": skipped as a title%s", name, rows->titles.first_line,
                           rows->titles.count > 1 ? ", as was more text before the rows" : ""));
  if (rows->comments.count)
    words_take(
        notes,
        text_format("%s:%" PRIu64
                    ": skipped as a comment, though it looks like a row (%s such line%s in all)",
                    name, rows->comments.first_line, GROUPED(rows->comments.count),
                    plural(rows->comments.count)));
  if (rows->unended)
    words_take(notes, text_format("%s:%" PRIu64 ": the last row has no line end; if it fails, it "
                                  "may have been cut off",
                                  name, rows->unended));
  if (rows->expected_only)
    words_take(notes,
               text_format("%s has no 'result', so its 'expected' values were judged", name));
}

static void verify_file(const char *path, struct rows *rows, struct words *notes) {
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
  add_notes(notes, name, rows);
}

static int verify(const struct command *command, char **arguments) {
  struct result result = result_empty();
  struct settings *settings = &result.settings;
  struct verifier verifier = {0};
  struct outputs outputs = {.reads_standard_input = true};
  struct rows rows = {.take = verifier_take, .context = &verifier};
  const char *name = NULL, *rounding = NULL;
  const struct option options[] = {
      {"--suite", "NAME", "the suite of rows whose file names none", .text = &name},
      {"--hex", NULL, "every value is a hexadecimal bit pattern, floats too", .flag = &rows.hex},
      {"--rounding", "MODE", "that the results were computed in: nearest, up, down or zero",
       .text = &rounding},
      {.settings = settings, .groups = OF_CONTRACT},
      {"--strict", NULL, "let advisory rules decide the verdict too", .flag = &settings->strict},
      OUTPUT_OPTIONS(&outputs),
      {0},
  };
  struct words *files = &settings->files;
  *files = outputs_parse(command, options, arguments, &outputs);
  if (!files->count && isatty(STDIN_FILENO)) usage_error(command, "no file is given");
  if (!files->count) words_add(files, "-");
  result.implementation.target = files->word[0];
  result.implementation.name =
      files->count == 1 ? shown_name(files->word[0])
                        : KEPT("%s and %zu more", shown_name(files->word[0]), files->count - 1);
  verifier.mode = option_mode(command, rounding);
  struct suite usual = name ? suite_or_exit(name) : (struct suite){0};
  rows.usual = name ? &usual : NULL;
  settings->modes = 1u << verifier.mode;
  settings->rounding_asked = rounding;
  verifier.contracts = contracts_read(&settings->tolerances, &settings->conditions, NULL);
  outputs_check_gate(&outputs, settings);
  struct start start = start_now();

  catch_interrupts();
  for (size_t i = 0; i < files->count && !interrupted; i++)
    verify_file(files->word[i], &rows, &result.notes);
  if (!interrupted) contracts_require_use(&verifier.contracts, false);
  verifier_finish(&verifier, &result);
  result_finish(&result, start, !interrupted);
  enum exit_status status = outputs_write(&outputs, &result);
  result_free(&result);
  return (int)status;
}

const struct command verify_command = {
    "verify",
    "[FILE]... [OPTION]...",
    "Judge results that were computed elsewhere",
    "A FILE, or standard input, is text, CSV or JSON. In text, 'suite NAME' comes before its "
    "rows,\n"
    "and a row is the operands, then the result. Fixed-point values are given as their reps."
    "\n\n"
    "What is accepted:\n"
    "\n"
    "  encoding\n"
    "      UTF-8 or UTF-16, with or without a byte-order mark; LF, CRLF or CR\n"
    "  fields\n"
    "      Blanks, tabs, commas or semicolons separate them. A field may be quoted, and may\n"
    "      then hold a line break. The first field may be the suite\n"
    "  other lines\n"
    "      blank rows, '#' and '//' comments, and titles before the first row. The report\n"
    "      notes a skipped title, and a comment that looks like a row. A line that starts\n"
    "      like a row is no title\n"
    "  header\n"
    "      'suite', 'a', 'b', 't', 'result' (or 'got', 'actual', 'output'), and\n"
    "      'result_type', in any order, in upper or lower case. If an operand or the result\n"
    "      has no column of its name, columns with other names supply the missing values in\n"
    "      order. Otherwise those columns are ignored\n"
    "  JSON\n"
    "      what 'vectors' writes, a list of cases, or one case after another. A case has\n"
    "      'operands' (or 'a', 'b', 't') and 'result', as strings or numbers, and may have\n"
    "      its own 'suite'. Members may come in any order\n"
    "  integers, reps\n"
    "      decimal, '+5', or a '0x' bit pattern; '12.0' for an integer but not for a rep;\n"
    "      'true' and 'false' for a comparison\n"
    "  floats\n"
    "      decimal, rounded once to the suite's format, with a point or a comma;\n"
    "      '0x1.8p+0'; 'inf', 'Infinity', 'nan', '-nan'\n"
    "  with --hex\n"
    "      every value is a bit pattern, floats too, with or without '0x'\n"
    "\n"
    "What ends the run with status 2:\n"
    "\n"
    "- A value does not fit its type, or a row is malformed.\n"
    "- A file, or a suite that it names, has no rows.\n"
    "- A number is ambiguous. That means '1,125' where the comma may group thousands, or\n"
    "  '1.125' in a file with decimal commas. A comma counts as decimal if semicolons\n"
    "  separate the fields, or if an earlier comma could be nothing else.\n"
    "- There is no 'result', and 'expected' stands beside an unknown column or member,\n"
    "  which may hold your results.\n"
    "- Only some rows have a 'result'.\n"
    "- The file is cut off. JSON does not close, a row is short of fields, or text has the\n"
    "  line '# numcert-vectors' but not '# end of numcert-vectors'.\n"
    "- The rows are not those that the seal counts, in whatever order, or a column 'seal'\n"
    "  is empty. To verify some rows of a file, delete its seal.\n"
    "- A line or a JSON value has more than 65,536 characters, or there are more than 64\n"
    "  columns, 32 levels of nesting or 65,536 suites.",
    "  printf 'suite add_sat.i8\\n127 1 127\\n' | numcert verify\n"
    "  numcert verify results.csv --suite lerp.f32 --html report.html\n"
    "  vvp bench.vvp | numcert verify --hex --suite add_sat.i16\n",
    verify};

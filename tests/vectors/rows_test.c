/* Files as people save them give the same rows; unclear ones are refused with line and cause. */
#include "oracle/value.h"
#include "runner/util/files.h"
#include "runner/util/text.h"
#include "runner/verify/rows.h"
#include "suites/catalogue.h"
#include "suites/generate/draw.h"
#include "tests/vectors/named.h"

#include <stdlib.h>

static void print_row(void *context, const struct row *row) {
  char text[VALUE_TEXT_SIZE];
  for (int k = 0; k < row->suite->op.arity; k++)
    fprintf(context, "%s ", value_text(row->suite->op.operand[k], row->x[k], text));
  fprintf(context, "%s;", value_text(row_result_type(row), row->got, text));
}

/* The rows as "1 2 3;", or the refusal as "LINE: CAUSE"; it lasts until the next call. */
static const char *outcome(const char *name, bool hex, const char *bytes, size_t size) {
  static char *text;
  free(text);
  struct text printed;
  struct suite suite = suite_named(name ? name : "add_sat.i8");
  struct rows rows = {name ? &suite : NULL, hex, print_row, text_open(&printed), .count = 0};
  FILE *stream = fmemopen((char *)bytes, size, "r");
  bool sound = rows_read(&rows, stream);
  text = text_close(&printed);
  if (!sound) {
    free(text);
    text = text_format("%u: %s", (unsigned)rows.error_line, rows.error);
  }
  fclose(stream);
  return text;
}

#define ADD "add_sat.i8"
#define MID "midpoint.f32"
#define SUM "5 -2 3;"
#define HALVES "0x1p-1 0x1.8p+0 0x1p+0;"

/* A refusal is matched by its start, and rows in full. */
static const struct {
  const char *suite, *file, *outcome;
} samples[] = {
    {NULL, "\xef\xbb\xbf# note\r\n\r\nsuite saturating_add.i8\r\n +5\t0XFE  3 # why\r\n", SUM},
    {NULL,
     "suite add_sat.i8\r5 \xe2\x88\x92"
     "2\xc2\xa0"
     "3\r\x1a",
     SUM},
    {NULL, "\"suite add_sat.i8 -> i8\",,\n,,\n\"5\",\"-2\",\"3\",,\n", SUM},
    {NULL, "Suite;add_sat.i8;\n;5;-2;3\n", SUM},
    {NULL, "add_sat.i8, 5, -2, 3", SUM},
    {NULL, "sep=;\nRun of 2031-01-02;;\nResult;B;Suite;A;Time\n3;-2;add_sat.i8;5;0,1\n", SUM},
    {ADD, "Results of a run\nx y sum\n5 -2 3\n", SUM},
    {ADD, "result,lhs,rhs\n3,5,-2\n", SUM},
    {ADD, "a\tb\tt\tsum\n5\t-2\t\t3\n", SUM},
    {ADD, ",a,b,expected,actual\n0,5,-2,99,3\n", SUM},
    {ADD, "a,b,result,note\n5,-2,3,\"so, \"\"fine\"\"\"\na,b,result\n'5','-2','3'\n", SUM SUM},
    {ADD, "[{\"result\": 3, \"expected\": \"9\", \"operands\": [5, \"\\u002d2\"], \"x\": [{}]}]",
     SUM},
    {NULL, "{\"a\": 5, \"b\": -2, \"got\": 3, \"suite\": \"add_sat.i8\"}\n", SUM},
    {MID, "0,5;1,5;1\n0,5 1,5 1\n\"0,5\",\"1,5\",1\n.5,15E-1,1.\n", HALVES HALVES HALVES HALVES},
    {MID, "1,125;0;0\n", "0x1.2p+0 0x0p+0 0x0p+0;"},
    {MID, "Inf -Infinity -nan\nNaN 0X1P+0 -nan(ind)\n", "inf -inf -nan;nan 0x1p+0 nan;"},
    /* Rounded to double first, this would become a tie, and then 1. */
    {MID, "1.0000000596046447753906251 0 0\n", "0x1.000002p+0 0x0p+0 0x0p+0;"},
    {ADD, "5.0,-2.0,3\n", SUM},
    {NULL,
     "{\"vectors\": [{\"result\": 3, \"operands\": [5, -2], \"id\": \"add_sat.i8/0\"}], \"suite\": "
     "\"add_sat.i8\"}",
     SUM},
    {"fixed.lt.i8e0.i8e0", "1,2,TRUE\n", "1 2 1;"},
    {"add_sat.u64", "[{\"operands\": [18446744073709551615, 0], \"result\": 9007199254740993}]",
     "18446744073709551615 0 9007199254740993;"},

    {NULL, "\n1 2 3\n", "2: no suite is named"},
    {NULL, "suite add_sat.i900\n", "1: 'add_sat.i900' is not a suite"},
    {NULL, "suite add_sat.i8 -> int\n", "1: 'int' is not a type"},
    {NULL, "suite add_sat.i8 i8\n", "1: a suite line is"},
    {NULL, "suite add_sat.i8\n1 2 3\nsuite sub_sat.i8\n", "3: no row follows"},
    {NULL, "# numcert-vectors 2: level compact\n", "1: format version 2 is later"},
    {NULL, "{\"format\": \"numcert-result\"}", "1: this file's format is"},
    {ADD, "# only\n\n", "0: there are no rows"},
    {ADD, "1 2 3\n1 2\n", "2: this row has 2 fields"},
    {ADD, "1,,3\n", "1: the i8 operand is missing"},
    {ADD, "1 2 3\nerror\n", "2: this row has 1 field"},
    {ADD, "one 2 3\n1 2 3\n", "1: the i8 operand 'one' is not an integer"},
    {ADD, "1,2,3\n#NUM!,2,3\n", "2: #NUM! is a spreadsheet's error"},
    {ADD, "0x100 0 0\n", "1: the i8 operand '0x100' does not fit"},
    {ADD, "1 2 3.5\n", "1: the i8 result '3.5' is not an integer"},
    {ADD, "1,\"2,3\n", "1: a quote is not closed"},
    {ADD, "a,b,expected,mine\n1,2,3,4\n", "2: the header on line 1 has 'expected' and"},
    {ADD, "a,b,got,result\n", "1: the column 'got' and a later one"},
    {ADD, "a,b,u,v\n1,2,3,4\n", "2: the header on line 1 does not show"},
    {ADD, "a,b,result\n1,2,3,4\n", "2: this row has 4 fields"},
    {ADD, "a,b,t,result\n1,2,3,4\n", "2: add_sat.i8 has no operand t"},
    {ADD, "[{\"operands\": [1, 2], \"expected\": 3, \"mine\": 4}]",
     "1: this case has no \"result\""},
    {ADD, "{\"a\": 1, \"b\": 2, \"result\": 3}\n{\"a\": 1, \"b\": 2, \"expected\": 3}",
     "2: this row has no result"},
    {ADD, "a,b,result\n1,2,3\n,error,a\n", "3: the i8 operand is missing"},
    {ADD, "[{\"operands\": [1], \"result\": 3}]", "1: add_sat.i8 takes 2 operands"},
    {ADD, "[{\"operands\": [1, 2], \"result\": null}]", "1: the i8 result 'null' is not"},
    {ADD, "[{\"a\": +5, \"b\": -02, \"result\": 0x3, \"note\": \"\\\"[\\u00e9\\\\\"}]", SUM},
    {"lerp.f32", "{\"a\": -Infinity, \"b\": NaN, \"t\": 0.5, \"result\": NaN}",
     "-inf nan 0x1p-1 nan;"},
    {NULL,
     "[{\"vectors\": [{\"a\": 5, \"b\": -2, \"result\": 3}], \"suite\": \"add_sat.i8\"},\n"
     "{\"vectors\": [{\"a\": 500}], \"suite\": \"add_sat.i8\"}]",
     "2: add_sat.i8 takes 2"},
    {ADD, "{a : 5, \"b\": -2, \"result\": 3}", "1: not JSON"},
    {ADD, "[{\"a\": 5, \"b\": -2, \"result\": 3},\n]", "2: not JSON"},
    {ADD, "[{\"a\": 5, \"b\": -2,\n\"result\": 3", "2: the JSON is cut off"},
    {ADD, "{\"a\": 5, \"b\": -2, \"result\": 3}\n\"a", "2: the JSON is cut off"},
    {ADD, "{\"a\": 5, \"b\": -2, \"result\": 3}\n{\"a\": 5,\n\n", "2: the JSON is cut off"},
    {ADD, "[5]", "1: a string or a number is where an object should be"},
    {ADD, "{\"x\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "1: JSON may be nested at most 32"},
    {"fixed.neg.i8e-4", "1.0 -1.0\n",
     "1: the i8e-4 operand '1.0' is not an integer; a fixed-point value is"},
    {"add_sat.u8", "-1 0 0\n", "1: the u8 operand '-1' does not fit"},
    {MID, "1e39 0 0\n", "1: the f32 operand '1e39' does not fit"},
    {MID, "0x3f800000 0 0\n", "1: the f32 operand '0x3f800000' could be a bit pattern"},
    {MID, "\"1,125\",0,0\n", "1: '1,125' is ambiguous"},
    {MID, "0,5;1.125;0\n", "1: '1.125' is ambiguous"},
    {MID, "0,5,1,5,1\n", "1: this row has 5 fields"},
};

static void expect(const char *file, const char *got, const char *wanted) {
  if (text_ends(wanted, ";") ? strcmp(got, wanted) != 0 : !text_starts(got, wanted))
    fail_msg("%.200s\ngave: %s\nnot: %s", file, got, wanted);
}

TEST(reads_each_sample) {
  for (size_t i = 0; i < COUNT(samples); i++) {
    const char *file = samples[i].file;
    expect(file, outcome(samples[i].suite, false, file, strlen(file)), samples[i].outcome);
  }
}

TEST(reads_utf16_alike) {
  for (size_t i = 2; i < COUNT(samples); i++) { /* the first two are not ASCII */
    const char *file = samples[i].file;
    for (size_t big = 0, length = strlen(file); big < 2; big++) {
      char wide[512] = {0};
      wide[big] = '\xff';
      wide[!big] = '\xfe';
      for (size_t k = 0; k < length; k++) wide[2 + 2 * k + big] = file[k];
      expect(file, outcome(samples[i].suite, false, wide, 2 + 2 * length), samples[i].outcome);
      expect(file, outcome(samples[i].suite, false, wide + 2, 2 * length), samples[i].outcome);
    }
  }
}

TEST(reads_patterns) {
  static const char *const files[][3] = {
      {ADD, "VCD info: dumping\n05 fe 0x03\n", SUM},
      {MID, "3f000000 3FC00000 3f800000\n", HALVES},
      {"midpoint.f80", "3ffe8000000000000000 3fffc000000000000000 3fff8000000000000000\n", HALVES},
      {ADD, "a b c\n", "10 11 12;"},
      {ADD, "xx xx xx\n05 fe 03\n", "1: the i8 operand 'xx' is not a hexadecimal"},
      {ADD, "105 0 0\n", "1: the i8 operand '105' does not fit"}};
  for (size_t i = 0; i < COUNT(files); i++)
    expect(files[i][1], outcome(files[i][0], true, files[i][1], strlen(files[i][1])), files[i][2]);
}

TEST(limits_a_line) {
  for (int extra = 0; extra < 2; extra++) {
    char *file = text_format("5 -2 %0*d\n", LONGEST_LINE - 5 + extra, 3);
    expect(file, outcome(ADD, false, file, strlen(file)), extra ? "1: a line has at most" : SUM);
    free(file);
  }
}

/* CSV cannot show a cut between two rows. */
TEST(refuses_every_cut) {
  static const char *const extensions[] = {"txt", "json", "csv"};
  for (int i = 0; i < 3; i++) {
    size_t size;
    char *path = text_format("../tests/vectors/version1/vectors.%s", extensions[i]);
    char *file = file_read(path, &size);
    assert_true(text_ends(outcome(NULL, false, file, size), "160 64 10240;"));
    for (size_t cut = 1; cut < size - 1; cut++) {
      bool between_rows = i == 2 && (file[cut] == '\n' || file[cut - 1] == '\n');
      if (!between_rows && text_ends(outcome(NULL, false, file, cut), ";"))
        fail_msg("%s passes when it is cut after %zu bytes", path, cut);
    }
    free(file);
    free(path);
  }
}

TEST(any_bits_round_trip) {
  static const char *const layouts[] = {" ", "\t", ",", ", ", ";", "\";\"", "\",\""};
  for (uint64_t round = 0; round < 5000; round++) {
    struct draw d = draw_start(1, round);
    struct suite suite = suite_named(catalogue_name(catalogue_size() - 1 - round % 40));
    const char *gap = layouts[draw_below(&d, 7)], *quote = *gap == '"' ? "\"" : "";
    char text[VALUE_TEXT_SIZE];
    struct text row, values;
    text_open(&row);
    text_open(&values);
    for (int k = 0; k <= suite.op.arity; k++) {
      bool last = k == suite.op.arity;
      struct type type = last ? suite.op.result : suite.op.operand[k];
      value_text(type, draw_bits(&d, type.width), text);
      fprintf(row.out, "%s%s%s", k ? gap : quote, text, last ? quote : "");
      fprintf(values.out, "%s%s", text, last ? ";" : " ");
    }
    char *file = text_close(&row), *wanted = text_close(&values);
    expect(file, outcome(suite.name, false, file, strlen(file)), wanted);
    free(file);
    free(wanted);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_each_sample), cmocka_unit_test(reads_utf16_alike),
      cmocka_unit_test(reads_patterns),    cmocka_unit_test(limits_a_line),
      cmocka_unit_test(refuses_every_cut), cmocka_unit_test(any_bits_round_trip)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

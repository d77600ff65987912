#include "runner/shim/via_pipe.h"

#include "oracle/value.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { SURPLUS_ROOM = 4096, LONGEST_LINE = 1024, FEW_CASES = 3, POLL_MILLISECONDS = 20 };

static char request_line[LONGEST_LINE];
static char received[CALL_CASES * CALL_ELEMENT + SURPLUS_ROOM];

/* One write for the whole request, since each wakes the other side. If it fails, the program has
 * gone, which the next read shows. */
struct answer via_ask(struct connection *program, const struct via_function *function,
                      const void *const in[3], size_t n) {
  static char message[LONGEST_LINE + 3 * CALL_CASES * CALL_ELEMENT];
  snprintf(request_line, sizeof request_line, "%.900s %zu %s", function->name, n, function->types);
  char *end = stpcpy(stpcpy(message, request_line), "\n");
  for (int i = 0; i < function->arguments; i++) {
    int k = function->operand[i];
    end = mempcpy(end, in[k], n * type_size(function->op.operand[k]));
  }
  write_fully(program->requests, message, (size_t)(end - message));
  return (struct answer){ANSWER_AWAITED, request_line, n * type_size(function->op.result), 0,
                         received};
}

struct answer via_ask_about(struct connection *program, const struct via_function *function,
                            const bits x[3]) {
  bits in[3][FEW_CASES] = {{0}};
  for (int k = 0; k < function->op.arity; k++)
    for (size_t i = 0; i < FEW_CASES; i++) value_store(function->op.operand[k], in[k], i, x[k]);
  return via_ask(program, function, (const void *[]){in[0], in[1], in[2]}, FEW_CASES);
}

static bool is_readable_in_time(const struct connection *program) {
  while (poll(&(struct pollfd){program->replies, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
    if (interrupted || seconds_now() > program->deadline) return false;
  return true;
}

/* It asks for more than is wanted, so a surplus shows at no further cost. */
bool via_read(struct connection *program, struct answer *answer) {
  if (program->deadline != 0 && !is_readable_in_time(program)) return false;
  ssize_t count = read(program->replies, received + answer->got, sizeof received - answer->got);
  if (count < 0 && errno == EINTR) return true;
  answer->got += count > 0 ? (size_t)count : 0;
  answer->state = answer->got > answer->wanted    ? ANSWER_SURPLUS
                  : answer->got == answer->wanted ? ANSWER_WHOLE
                  : count > 0                     ? ANSWER_AWAITED
                                                  : ANSWER_CUT;
  return true;
}

void via_await(struct connection *program, struct answer *answer) {
  while (answer->state == ANSWER_AWAITED && via_read(program, answer)) continue;
}

void via_finish(struct connection *program, struct answer *answer) {
  close(program->requests);
  program->requests = -1;
  for (size_t before = SIZE_MAX; answer->got != before && answer->got < sizeof received;) {
    before = answer->got;
    via_read(program, answer);
  }
}

static size_t text_length(const char *bytes, size_t most) {
  size_t length = 0;
  while (length < most && (isprint((unsigned char)bytes[length]) || bytes[length] == '\n'))
    length++;
  return length;
}

/* Stray text comes before the results or after them, and results may look like text too. */
static const char *text_in(const struct answer *answer) {
  enum { MOST_SHOWN = 120 };
  size_t surplus = answer->got - answer->wanted, first = text_length(answer->bytes, answer->got);
  const char *text = answer->bytes, *last = answer->bytes + answer->wanted;
  bool ends_in_text = text_length(last, surplus) == surplus;
  bool starts_with_line = first >= surplus && memchr(text, '\n', first);
  if (!starts_with_line && ends_in_text) text = last;
  bool is_a_line = starts_with_line || (ends_in_text && last[surplus - 1] == '\n');
  if (!is_a_line && first < answer->got) return "";
  size_t length = starts_with_line && text[surplus - 1] != '\n' ? first : surplus;
  const char *shown = KEPT("%.*s", (int)(length < MOST_SHOWN ? length : MOST_SHOWN), text);
  return KEPT(" The surplus may be the text '%.*s'.", (int)strcspn(shown, "\n"), shown);
}

const char *via_surplus_text(const struct answer *answer) {
  return KEPT("the program wrote more than the %zu bytes of results that '%s' asks for.%s Its "
              "standard output may hold nothing but results, of the type that is asked for; stray "
              "text belongs on standard error",
              answer->wanted, answer->request, text_in(answer));
}

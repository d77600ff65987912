/* What stops a path. */
#include "runner/lift/executor.h"

void executor_event(struct executor *e, enum event_kind kind, term condition, const char *text) {
  if (term_is_zero(term_and(guard_condition(e->path->guard), condition))) return;
  condition = without_other_elements(&e->reaches, e->path->guard, condition);
  const char *function = e->instruction ? code_name(e->code, e->instruction->address) : "";
  bool is_users = *function && !strstr(function, "numcert_");
  size_t sentence = strstr(text, ". ") ? (size_t)(strstr(text, ". ") - text) : strlen(text);
  if (is_users) text = KEPT("%.*s, in %s%s", (int)sentence, text, function, text + sentence);
  *APPEND(e->event, e->events) = (struct event){kind, condition, text, NULL};
}

#include "runner/cli/stored_work.h"

#include "runner/result/document.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool judges_wider_results(const struct request *r) {
  for (const struct check *check = r->checks.check; check < r->checks.check + r->checks.count;
       check++)
    if (r->project.bindings && check->forms &&
        !type_equal(check->form->result, type_carrier(check->suite.op.result)))
      return true;
  return false;
}

/* Where release 1.0.0 did not judge what a user's program gets, its results are worth nothing. */
static const char *first_release_error(const struct request *r) {
  if (r->checks.has_own_environment)
    return "called without the floating-point environment that it sets";
  if (r->file.needs_namespace) return "linked to numcert's libraries in place of its own";
  return judges_wider_results(r) ? "judged by the low bits of its results" : NULL;
}

/* That release knew an implementation by the sum of its binary, so it is built that way once more.
 */
static json_t *as_first_release(const struct request *r) {
  static struct target_options options; /* these are still reachable when an error exits */
  static struct project project;
  static json_t *document;
  if (document) return document;
  options = r->target;
  options.as_first_release = true;
  options.cases_version = 1;
  project = project_open(&options);
  json_t *notes = json_array();
  struct shim_file file = r->file.path ? shim_build(&project, notes) : (struct shim_file){0};
  document = document_new(project_describe(&project, &file), request_run(r));
  json_decref(notes);
  shim_file_free(&file);
  project_free(&project);
  return document;
}

static char *first_release_work_mismatch(const struct request *r, const json_t *stored,
                                         const char *path) {
  char *cause = settings_mismatch(r->document, stored);
  if (cause) return cause;
  if (document_unidentified(r->document))
    return text_format("an implementation that cannot be identified: %s",
                       document_unidentified(r->document));
  if (first_release_error(r))
    return text_format("an implementation that numcert 1.0.0 %s", first_release_error(r));
  struct stat status = {0};
  stat(path, &status);
  const char *newer = identified_newer(&r->files, status.st_mtim);
  if (newer) return text_format("a time before %s last changed", newer);
  return first_release_mismatch(as_first_release(r), stored);
}

char *stored_work_mismatch(const struct request *r, const json_t *stored, const char *path) {
  if (member_is(stored, "numcert", "1.0.0")) return first_release_work_mismatch(r, stored, path);
  return document_mismatch(r->document, stored);
}

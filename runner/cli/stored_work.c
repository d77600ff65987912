#include "runner/cli/stored_work.h"

#include "runner/build/target.h"
#include "runner/result/mismatch.h"

#include <sys/stat.h>

static bool judges_wider_results(const struct request *r) {
  FOR_EACH (check, r->checks.check, r->checks.count)
    if (r->project.bindings.count && check->forms &&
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

/* That release knew an implementation by the sum of its binary, so it is built that way, once. */
static const struct result *as_first_release(const struct request *r) {
  static struct result built;
  if (built.settings.target) return &built;
  built.settings = r->result.settings;
  built.settings.cases_version = 1;
  struct project project = project_open(&built.settings, true);
  struct shim_file file = r->file.path ? shim_build(&project, &built.notes) : (struct shim_file){0};
  built.implementation = project_describe(&project, &file);
  shim_file_free(&file);
  project_free(&project);
  return &built;
}

static const char *first_release_work_mismatch(const struct request *r, const struct result *stored,
                                               const char *path) {
  const char *cause = settings_mismatch(&r->result.settings, &stored->settings);
  if (cause) return cause;
  if (r->file.via || project_has_sections(&r->project)) return "other checks";
  if (result_unidentified(&r->result))
    return KEPT("an implementation that cannot be identified: %s", result_unidentified(&r->result));
  if (first_release_error(r))
    return KEPT("an implementation that numcert 1.0.0 %s", first_release_error(r));
  struct stat status = {0};
  stat(path, &status);
  const char *newer = identified_newer(&r->files, status.st_mtim);
  return newer ? KEPT("a time before %s last changed", newer)
               : first_release_mismatch(as_first_release(r), stored);
}

const char *stored_work_mismatch(const struct request *r, const struct result *stored,
                                 const char *path) {
  if (text_equal(stored->numcert, "1.0.0")) return first_release_work_mismatch(r, stored, path);
  return result_mismatch(&r->result, stored);
}

bool checkpoint_is_outdated(const struct request *r, const struct result *stored) {
  bool has_its_code = text_equal(stored->numcert, "1.0.0") ||
                      text_equal(stored->numcert, "1.5.0") ||
                      text_equal(stored->checkpoint.bundle, bundle_sum());
  return stored->checkpoint.version && !has_its_code && !result_unidentified(&r->result) &&
         implementations_are_asked_alike(&stored->implementation, &r->result.implementation) &&
         !settings_mismatch(&r->result.settings, &stored->settings);
}

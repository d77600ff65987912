#include "runner/build/compile.h"

#include "runner/build/bound_shim.h"
#include "runner/build/by_name.h"
#include "runner/build/cache.h"
#include "runner/build/clang.h"
#include "runner/build/object_key.h"
#include "runner/util/fail.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHOWN_LINES = 40 };

static const char *hint_for(const struct project *project, const char *messages) {
  if (strstr(messages, "numcert_shim") && !project->is_bundled && !project->bound)
    return "\nTo check ordinary functions, name them with --bind SUITE=FUNCTION.";
  if (!strstr(messages, CALL_OF_OPTION " ") && !strstr(messages, CALL_OF_SECTION " ")) return "";
  return KEPT(
      "\nWhat cannot be bound by its name can be bound as an expression, as in %s. For a "
      "function on arrays write 'f(a, b, out, n)', with *b for an operand that is one value.",
      project_has_sections(project) ? "'call = f(a, b)'" : "SUITE='f(a, b)'");
}

/* `title` may be null. */
static _Noreturn void refuse(const struct project *project, const char *title, const char *step,
                             const struct task *task, const char *more) {
  task_require_answer(task);
  const char *end = task->messages;
  for (int line = 0; line < SHOWN_LINES && *end; line++) end += strcspn(end + 1, "\n") + 1;
  die(EXIT_USAGE, "%s does not %s:\n%.*s%s\nThe command was: %s%s%s%s",
      title ? title : project->settings->target, step, (int)(end - task->messages), task->messages,
      *end ? "\n..." : "", words_join(&task->command), project_needs(project),
      hint_for(project, task->messages), more);
}

void build_refuse(const struct project *project, const char *step, const struct task *task) {
  refuse(project, NULL, step, task, "");
}

/* Exits with the messages for the first source that is needed and does not compile, if one is. */
static void require_needed(const struct project *project, const struct task *tasks, size_t count) {
  const char *others = "";
  size_t first = count;
  for (size_t i = 0; i < count; i++) {
    const struct source *source = &project->source[i];
    if (tasks[i].done || source->optional) continue;
    if (first < count && source->title) task_require_answer(&tasks[i]);
    if (first < count && source->title)
      others = KEPT("%s\n%s does not compile either.", others, source->title);
    if (first == count) first = i;
  }
  if (first < count)
    refuse(project, project->source[first].title, "compile", &tasks[first], others);
}

struct words source_command(const struct project *project, const struct source *source,
                            const char *step) {
  struct words command = project_command(project, source);
  words_split(&command, step);
  words_split(&command, source->language == LANGUAGE_C ? "-x c" : "-x c++");
  words_add(&command, source->path);
  return command;
}

/* A bundled shim is mostly macros. GCC expands them in half the time if it does not note where each
 * token came from, which only its diagnostics need. */
#define UNTRACKED "-ftrack-macro-expansion=0"

static bool reads_untracked(const struct project *project) {
  if (!project->is_bundled) return false;
  char *answer =
      compiler_answer(&project->compiler[project->language], UNTRACKED " -x c -E /dev/null");
  bool is_known = answer;
  free(answer);
  return is_known;
}

/* Returns the place in the cache of each source that has no object yet. It is null for the others,
 * and for one that cannot be cached. */
static char **find_places(const struct project *project, char *const *objects, bool untracked) {
  struct task *tasks = allocate(project->sources, sizeof *tasks);
  char **places = allocate(project->sources, sizeof *places), key[SUM_TEXT_SIZE];
  struct words outputs = {0};
  for (size_t i = 0; i < project->sources; i++) {
    words_take(&outputs, text_format("%s/%zu.i", work_folder(), i));
    if (objects[i]) continue;
    tasks[i].command = source_command(project, &project->source[i], "-E -dD -v");
    if (untracked && project->source[i].language == project->language)
      words_add(&tasks[i].command, UNTRACKED);
    tasks[i].stdout_path = outputs.word[i];
  }
  tasks_run(tasks, project->sources, project->settings->jobs);
  for (size_t i = 0; i < project->sources; i++) {
    if (!objects[i] && tasks[i].done && object_key(&tasks[i], key))
      places[i] = text_format("%s/%s.o", cache_folder(), key);
    unlink(outputs.word[i]);
    task_free(&tasks[i]);
  }
  words_free(&outputs);
  free(tasks);
  return places;
}

static void free_paths(char **paths, size_t count) {
  for (size_t i = 0; i < count; i++) free(paths[i]);
  free(paths);
}

static void keep_object(const char *fresh, const char *place) {
  int fd = open(fresh, O_RDONLY | O_CLOEXEC);
  char *staged = text_format("%s.kept", fresh);
  if (fd >= 0 && fchmod(fd, 0600) == 0 && fsync(fd) == 0 && link(fresh, staged) == 0)
    rename(staged, place);
  if (fd >= 0) close(fd);
  free(staged);
}

static void note_refusal(struct words *notes, const char *subject, const struct task *task) {
  const char *error = strstr(task->messages, "error");
  words_take(notes, text_format("%s does not compile, so it is not offered: %.*s", subject,
                                (int)strcspn(error, "\n"), error));
}

static void reduce_to_listing(struct source *source, const struct task *task, struct words *notes) {
  char *flags = words_join(&source->flags);
  char *subject = text_format("%s %s", basename(source->path), flags);
  note_refusal(notes, subject, task);
  free(subject);
  free(flags);
  words_add(&source->flags, "-DNUMCERT_LIST_ONLY");
  source->optional = false;
}

/* Moves the later half of a source's suites to a new source. */
static void split_source(struct project *project, size_t index) {
  const struct source *whole = &project->source[index];
  struct source *later = project_add(project, whole->path, whole->language);
  struct source *earlier = &project->source[index];
  struct words all = earlier->suites;
  size_t kept = all.count / 2;
  earlier->suites = (struct words){0};
  for (size_t i = 0; i < all.count; i++)
    words_add(i < kept ? &earlier->suites : &later->suites, all.word[i]);
  words_free(&all);
  words_extend(&later->flags, &earlier->flags);
  later->optional = true;
  later->refused = earlier->refused >> kept;
  earlier->refused &= ((uint32_t)1 << kept) - 1;
}

/* Gives up the suites that the compiler blames. Where it blames none, halving finds them. */
static void refuse_suites(struct project *project, size_t index, const struct task *task,
                          struct words *notes) {
  struct source *source = &project->source[index];
  size_t count = source->suites.count;
  uint32_t blamed = (count == 1 ? 1 : by_name_blamed(task->messages, count)) & ~source->refused;
  if (!blamed && count == 1) build_refuse(project, "compile", task);
  if (!blamed) {
    split_source(project, index);
    return;
  }
  source->refused |= blamed;
  const char *first = source->suites.word[__builtin_ctz(blamed)];
  int others = __builtin_popcount(blamed) - 1;
  char *subject =
      others ? text_format("%s, with %d more,", first, others) : text_format("%s", first);
  note_refusal(notes, subject, task);
  free(subject);
}

static void offer_less(struct project *project, size_t index, const struct task *task,
                       struct words *notes) {
  task_require_diagnosis(task);
  if (project->source[index].suites.count)
    refuse_suites(project, index, task, notes);
  else
    reduce_to_listing(&project->source[index], task, notes);
}

/* A name that no earlier object of this run has, since that may be linked into the cache. */
static char *fresh_object(void) {
  static size_t made;
  return text_format("%s/%zu.o", work_folder(), made++);
}

/* Fills in the objects that are missing. An optional source that is refused is made to offer less
 * instead, which may add a source; the result is then false. */
static bool compile_missing(struct project *project, char **objects, struct words *notes) {
  bool is_whole = true;
  size_t count = project->sources;
  bool untracked = reads_untracked(project);
  char **places = find_places(project, objects, untracked);
  struct task *tasks = allocate(count, sizeof *tasks);
  for (size_t i = 0; i < count; i++) {
    if (places[i] && utimensat(AT_FDCWD, places[i], NULL, 0) == 0)
      objects[i] = text_format("%s", places[i]);
    if (objects[i]) continue;
    tasks[i].command = source_command(project, &project->source[i], "-c");
    words_add(&tasks[i].command, "-o");
    words_take(&tasks[i].command, fresh_object());
  }
  tasks_run(tasks, count, project->settings->jobs);
  /* A file may have been edited meanwhile. */
  char **places_now = find_places(project, objects, untracked);
  for (size_t i = 0; i < count; i++) {
    if (!tasks[i].done || objects[i]) continue;
    objects[i] = text_format("%s", tasks[i].command.word[tasks[i].command.count - 1]);
    if (places[i] && text_equal(places[i], places_now[i])) keep_object(objects[i], places[i]);
  }
  require_needed(project, tasks, count);
  for (size_t i = 0; i < count; i++) {
    is_whole &= tasks[i].done;
    if (!tasks[i].done) offer_less(project, i, &tasks[i], notes);
    task_free(&tasks[i]);
  }
  free_paths(places_now, count);
  free_paths(places, count);
  free(tasks);
  return is_whole;
}

struct words compile_all(struct project *project, struct words *notes) {
  size_t most = project->sources * MOST_SUITES_OF_SOURCE; /* if each were split all the way */
  char **objects = allocate(most, sizeof *objects);
  while (!compile_missing(project, objects, notes)) continue;
  struct words paths = {0};
  for (size_t i = 0; i < project->sources; i++) words_add(&paths, objects[i]);
  free_paths(objects, project->sources);
  return paths;
}

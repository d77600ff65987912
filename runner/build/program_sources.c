#include "runner/build/program_sources.h"

#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"

#include <fnmatch.h>
#include <stdlib.h>

static bool matches(const char *pattern, const char *word) {
  return fnmatch(pattern, word, FNM_EXTMATCH) == 0;
}

/* The linker's command compiles any source among its options, with the options beside it. */
static void take_linker_options(struct program_sources *sources, const struct project *project) {
  static const char harmless[] = "-@(lm|pthread|static|static-lib*|s|stdlib=*|fuse-ld=*)",
                    compiles[] =
                        "-@([DUIOfgm]*|std=*|ansi|w|W!([la],*)|i@(nclude|macros|system|quote))",
                    has_argument[] = "-@([DUI]|i@(nclude|macros|system|quote))";
  char *const *words = project->ldflags.word;
  for (size_t i = 0; i < project->ldflags.count; i++) {
    enum language language = language_of(words[i]);
    if (matches(harmless, words[i])) continue;
    if (matches(compiles, words[i])) {
      words_add(&sources->options, words[i]);
      if (matches(has_argument, words[i]) && words[i + 1]) words_add(&sources->options, words[++i]);
    } else if (language < LANGUAGE_RUST && file_is_regular(words[i])) {
      *APPEND(sources->source, sources->count) = (struct source){
          .path = words[i], .language = language == LANGUAGE_C ? project->language : language};
    } else if (!sources->other_code) {
      sources->other_code = words[i];
    }
  }
  for (size_t i = sources->own; i < sources->count; i++)
    sources->source[i].flags = sources->options;
}

static void read_tokens(struct program_sources *sources, const struct project *project) {
  struct reading *readings = allocate(sources->count, sizeof *readings);
  char digest[SUM_TEXT_SIZE];
  struct sum sum = sum_start();
  for (size_t i = 0; i < sources->count; i++)
    readings[i] = (struct reading){project_command(project, &sources->source[i]),
                                   sources->source[i].path, sources->source[i].language};
  sources->tokens = tokens_read(readings, sources->count, project->settings->jobs);
  for (size_t i = 0; i < sources->count; i++) {
    sum_text(&sum, or_empty(sources->tokens[i].text));
    words_free(&readings[i].command);
  }
  sources->digest = text_kept(sum_finish(&sum, digest));
  free(readings);
}

struct program_sources linker_sources_of(const struct project *project) {
  struct program_sources sources = {0};
  take_linker_options(&sources, project);
  return sources;
}

struct program_sources program_sources_of(const struct project *project) {
  struct program_sources sources = {0};
  if (!project->sources || project->language == LANGUAGE_RUST) return sources;
  FOR_EACH (source, project->source, project->sources)
    if (!source->is_host) *APPEND(sources.source, sources.count) = *source;
  sources.own = sources.count;
  take_linker_options(&sources, project);
  read_tokens(&sources, project);
  return sources;
}

void program_sources_free(struct program_sources *sources) {
  for (size_t i = 0; sources->tokens && i < sources->count; i++) tokens_free(&sources->tokens[i]);
  free(sources->tokens);
  free(sources->source);
  words_free(&sources->options);
}

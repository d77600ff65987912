/* numcert digest */
#include "runner/digest/digest.h"
#include "runner/cli/command.h"
#include "runner/util/output.h"
#include "runner/util/selection.h"

#include <sys/stat.h>

static const double seconds_between_saves = 20;

struct job {
  struct words names;
  struct digests digests;
  uint64_t shard, shards;
  uint64_t sample; /* chunks of each domain; 0 for all */
  uint64_t dealt;  /* chunks handed to the shards so far, in turn */
};

static struct domain *domain_at(struct job *job, size_t i) {
  struct suite suite = suite_or_exit(job->names.word[i]);
  return digests_domain(&job->digests, &suite);
}

/* A sample is evenly spaced, from a start that depends on the suite's name. */
static bool takes_chunk(struct job *job, const struct domain *domain, size_t chunk) {
  uint64_t start = 0;
  for (const char *c = domain->suite.name; *c; c++) start = mix(start + (unsigned char)*c);
  if (job->sample && (chunk + start % domain->chunks) * job->sample % domain->chunks >= job->sample)
    return false;
  return job->dealt++ % job->shards == job->shard;
}

static void select_domains(struct job *job, struct words *globs) {
  struct words others = {0};
  words_add_listing(&others, LISTING_DIGESTS);
  selection_check(globs, NULL);
  struct words all = selection_names(globs, &others);
  for (size_t i = 0; i < all.count; i++) {
    struct suite suite = suite_or_exit(all.word[i]);
    if (digest_chunks(&suite))
      words_add(&job->names, suite.name);
    else if (name_index(suite.name, (const char *const *)globs->word, (int)globs->count) >= 0)
      die(EXIT_USAGE, "%s has more than 2^32 cases, too many for a digest", suite.name);
  }
  selection_require(globs, &job->names);
  words_free(&all);
  words_free(&others);
}

static enum exit_status report_missing(struct job *job, size_t missing, size_t first) {
  if (!missing) return EXIT_CONFORMS;
  say("incomplete: %zu chunk%s missing, the first in %s", missing, missing > 1 ? "s are" : " is",
      job->names.word[first]);
  return EXIT_INCOMPLETE;
}

static enum exit_status write_digests(struct job *job, const char *path, bool computes) {
  struct stat status;
  if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size)
    digests_read(&job->digests, path);
  output_check(path);
  catch_interrupts();
  bool resumable = strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
  double saved = seconds_now();
  size_t missing = 0, first = 0;
  for (size_t i = 0; i < job->names.count; i++) {
    struct domain *domain = domain_at(job, i);
    for (size_t k = 0; k < domain->chunks; k++) {
      if (!takes_chunk(job, domain, k) || *domain->digest[k].sum) continue;
      if (!computes || interrupted) {
        if (!missing++) first = i;
        continue;
      }
      domain->digest[k] = digest_compute(&domain->suite, k, NULL);
      if (!resumable || seconds_now() < saved + seconds_between_saves) continue;
      digests_write(&job->digests, path);
      say("%s: chunk %zu of %zu", domain->suite.name, k + 1, domain->chunks);
      saved = seconds_now();
    }
  }
  digests_write(&job->digests, path);
  return report_missing(job, missing, first);
}

static enum exit_status check_digests(struct job *job, const char *path, bool exact) {
  const struct kernels *kernels = exact ? NULL : kernels_select();
  if (!exact && !kernels) die(EXIT_USAGE, "this machine cannot run the set in NUMCERT_SCREENS");
  const char *source = kernels ? kernels->isa : "exact";
  digests_read(&job->digests, path);
  size_t missing = 0, first = 0, agreed = 0, differed = 0;
  for (size_t i = 0; i < job->names.count; i++) {
    const struct domain *domain = domain_at(job, i);
    for (size_t k = 0; k < domain->chunks; k++) {
      if (!takes_chunk(job, domain, k)) continue;
      if (!*domain->digest[k].sum) {
        if (!missing++) first = i;
        continue;
      }
      struct digest digest = digest_compute(&domain->suite, k, kernels);
      bool same = digest_equal(&digest, &domain->digest[k]);
      ++*(same ? &agreed : &differed);
      if (!same)
        printf("%s chunk %zu differs: computed %u %s\n", domain->suite.name, k, digest.outside,
               digest.sum);
    }
  }
  printf("chunks: %zu agree, %zu differ (%s)\n", agreed, differed, source);
  enum exit_status status = report_missing(job, missing, first);
  return differed ? EXIT_FAULTY : status;
}

static int digest(const struct command *command, char **arguments) {
  struct job job = {0};
  struct words parts = {0};
  const char *output = NULL, *check = NULL, *shard = NULL, *sample = NULL, *oracle = NULL;
  const struct option options[] = {
      {"--output", "FILE", "write digests there, keeping the chunks that it has", .text = &output},
      {"--join", "FILE", "compute nothing; take this file's chunks; may be repeated",
       .list = &parts},
      {"--check", "FILE", "compare this file's digests with the screens'", .text = &check},
      {"--oracle", "exact", "with --check: use GMP and MPFR, not the screens", .text = &oracle},
      {"--sample", "N", "take only N chunks of each domain", .text = &sample},
      {"--shard", "I/N", "take the Ith of N equal parts of the chunks", .text = &shard},
      {0},
  };
  struct words globs = options_parse(command, options, arguments);
  if (!output == !check) usage_error(command, "give either --output or --check");
  if (check && parts.count) usage_error(command, "--join goes with --output");
  bool exact = option_choice("--oracle", oracle, (const char *[]){"exact"}, 1, -1) == 0;
  option_shard(shard, &job.shard, &job.shards);
  job.sample = option_number("--sample", sample, 1, UINT32_MAX, 0);
  select_domains(&job, &globs);
  for (size_t i = 0; i < parts.count; i++) digests_read(&job.digests, parts.word[i]);
  enum exit_status status =
      check ? check_digests(&job, check, exact) : write_digests(&job, output, !parts.count);
  digests_free(&job.digests);
  words_free(&job.names);
  words_free(&parts);
  words_free(&globs);
  return (int)status;
}

const struct command digest_command = {
    "digest",
    "[GLOB]... --output FILE | --check FILE [OPTION]...",
    "Hash whole answer tables by GMP and MPFR, or compare the screens with them",
    "With no GLOB: every P0543 and P0811 domain of up to 2^32 cases, and one domain of each\n"
    "fixed-point screen. --output uses one core; stop it at any time, and run it again to go on.\n"
    "Exit status: 1 if a digest differs; 3 if chunks are missing.",
    "  numcert digest --check vectors/digests.txt\n"
    "  numcert digest --shard 1/2 --output part1.txt\n"
    "  numcert digest --join part1.txt --join part2.txt --output digests.txt\n",
    digest};

/* What a run is asked to do. One table says of each setting how it is typed, and whether it is
 * passed on, recorded and compared. */
#ifndef RUNNER_RESULT_SETTINGS_H
#define RUNNER_RESULT_SETTINGS_H

#include "runner/util/members.h"
#include "suites/generate/segment.h"

enum { USUAL_TIMEOUT = 20, USUAL_PROVE_TIMEOUT = 60 };
enum oracle { ORACLE_SCREENED, ORACLE_EXACT, ORACLES };
extern const char *const oracle_names[ORACLES];

/* Any text may be null. A stored result has only the settings that are recorded. */
struct settings {
  const char *target, *contracts, *via, *release, *cc, *cxx, *flags, *ldflags, *exec, *flag,
      *against;
  struct words specifications, only, binds, tolerances, conditions, cases;
  bool strict, prove;
  struct {
    const char *level, *seed, *rounding, *oracle, *jobs, *timeout, *prove_timeout;
  } typed;

  /* What those mean. */
  const struct contract_file *contract_file; /* as build/contract_file.h has it; or null */
  bool has_level; /* the cases are numcert's; verify has no level, seed, oracle or command */
  enum level level;
  uint64_t seed;
  unsigned modes; /* a bit for each rounding mode */
  bool rounding_asked;
  enum oracle oracle;
  int jobs;
  double timeout, prove_timeout;

  int cases_version;
  const char *command;  /* the start of every replay command */
  struct words files;   /* that verify read */
  struct words retired; /* globs of suites that only older cases have */
};

/* The commands that take an option. */
enum setting_group {
  OF_CONTRACT = 1 << 0,  /* also those that judge without a target */
  OF_RUN = 1 << 1,       /* check, matrix and plan */
  OF_TOOLCHAIN = 1 << 2, /* check; the other two take lists of these */
  OF_ONE_RUN = 1 << 3    /* check and matrix */
};

/* What keeps work that was done under two values of a setting from being joined. */
enum setting_effect {
  EFFECT_UNSTATED,
  COMPARED,           /* its record is compared */
  COMPARED_AS_SET,    /* the same, in any order */
  IDENTIFIED,         /* it changes the implementation's identity, which is compared */
  CHANGES_NO_VERDICT, /* nothing need */
};

/* Each that has an option is passed on, as it was typed, to the runs that a command starts. */
struct setting {
  const char *option, *value, *help; /* a flag has no value */
  size_t typed;                      /* the offset of its flag, text or list */
  bool is_list;
  enum setting_group group;
  bool is_replayed;     /* every replay command has it */
  struct member record; /* in a result's "run"; it has no name if it is not recorded */
  bool needs_level;     /* only a run with a level records it */
  enum setting_effect effect;
  const char *meaning; /* for one that is compared */
};
/* It ends with an entry that has neither option nor record. */
extern const struct setting setting_table[];
static inline bool setting_exists(const struct setting *s) { return s->option || s->record.name; }

/* Adds the target and the options as arguments of `check`: all, or those of a replay. */
void settings_add_arguments(const struct settings *settings, bool for_replay,
                            struct words *arguments);
/* The names of some rounding modes; kept. */
const char *modes_text(unsigned modes, const char *separator);
/* "another level: quick, not full", or null; kept. The version of the cases may differ. */
const char *settings_mismatch(const struct settings *a, const struct settings *b);
/* "another MEANING: B, not A", or null if the two are the same. */
const char *difference_text(const char *meaning, const char *a, const char *b);
void settings_free(struct settings *settings);

#endif

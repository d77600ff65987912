/* measure PREFIX numref=FILE.so PEER=FILE.so...
 *
 * Times numref's kernels whose names begin with PREFIX against those of the same name in each peer.
 * A row has, between tabs: name, shape, data, numref's time, its array form's or 0, peer, the
 * peer's time. Times are nanoseconds of thread CPU time for one element, the least of many short
 * interleaved samples, so that other work on the machine matters little. */
#include "data.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_LIBRARIES = 8, LOOP_SAMPLES = 24, CHAIN_SAMPLES = 6, SAMPLE_NS = 60000 };

struct library {
  const char *name;
  const struct kernel *table;
};

struct contender {
  const char *library;
  kernel_function *function;
  int calls;
  double best;
};

static struct data data;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double sample(const struct contender *contender) {
  double start = now();
  for (int i = 0; i < contender->calls; i++)
    contender->function(data.out, data.a, data.b, data.t, data.count);
  return (now() - start) / contender->calls / (double)data.count;
}

static void race(struct contender *contenders, int count) {
  double fastest = 1e9;
  for (struct contender *c = contenders; c < contenders + count; c++) {
    c->calls = 1;
    sample(c);
    c->best = sample(c);
    if (c->best < fastest) fastest = c->best;
  }
  /* Close contenders make equally many calls, so that reading the clock costs each the same. */
  for (struct contender *c = contenders; c < contenders + count; c++)
    c->calls = 1 + (int)((double)SAMPLE_NS / (c->best < 4 * fastest ? fastest : c->best) /
                         (double)data.count);
  for (int round = 0; round < (data.count == CHAIN_COUNT ? CHAIN_SAMPLES : LOOP_SAMPLES); round++)
    for (int i = 0; i < count; i++) {
      struct contender *c = &contenders[(i + round) % count];
      double time = sample(c);
      if (time < c->best) c->best = time;
    }
}

/* Only equal results make a fair comparison, though std::lerp may round otherwise. */
static void require_agreement(const struct kernel *kernel, const struct contender *contenders,
                              int count) {
  static _Alignas(64) unsigned char first[LOOP_BYTES];
  bool is_lerp = strncmp(kernel->name, "lerp", 4) == 0;
  size_t bytes = (data.count == CHAIN_COUNT ? 1 : data.count) * kernel->result_size;
  for (int i = 0; i < count; i++) {
    if (is_lerp && strstr(contenders[i].library, "++")) continue;
    memset(data.out, 0, bytes);
    contenders[i].function(data.out, data.a, data.b, data.t, data.count);
    if (i == 0) memcpy(first, data.out, bytes);
    /* An x87 number has padding, so only its first is compared. */
    if (memcmp(first, data.out, strstr(kernel->name, "f80") ? 10 : bytes) == 0) continue;
    fprintf(stderr, "measure: %s disagrees on %s\n", contenders[i].library, kernel->name);
    exit(1);
  }
}

static void compare(const struct kernel *kernel, const struct library *libraries, int library_count,
                    bool chain, bool saturating) {
  struct contender contenders[MAX_LIBRARIES + 1];
  contenders[0] = (struct contender){"numref", chain ? kernel->chain : kernel->loop, 0, 0};
  int count = 1;
  for (int i = 1; i < library_count; i++)
    for (const struct kernel *k = libraries[i].table; k->name; k++)
      if (strcmp(k->name, kernel->name) == 0)
        contenders[count++] =
            (struct contender){libraries[i].name, chain ? k->chain : k->loop, 0, 0};
  int peers_end = count;
  if (!chain && kernel->array)
    contenders[count++] = (struct contender){"array", kernel->array, 0, 0};
  require_agreement(kernel, contenders, count);
  race(contenders, count);
  for (int i = 1; i < peers_end; i++)
    printf("%s\t%s\t%s\t%.5f\t%.5f\t%s\t%.5f\n", kernel->name, chain ? "chain" : "loop",
           saturating ? "saturating" : "random", contenders[0].best,
           count > peers_end ? contenders[peers_end].best : 0, contenders[i].library,
           contenders[i].best);
}

static struct library load(char *argument) {
  char *equals = strchr(argument, '=');
  void *library = equals ? dlopen(equals + 1, RTLD_NOW) : NULL;
  void *symbol = library ? dlsym(library, "kernels") : NULL;
  if (!symbol) {
    fprintf(stderr, "measure: %s: %s\n", argument, equals ? dlerror() : "expected NAME=FILE");
    exit(2);
  }
  *equals = '\0';
  return (struct library){argument, ((const struct kernel *(*)(void))symbol)()};
}

int main(int argc, char **argv) {
  int count = argc - 2;
  if (count < 2 || count > MAX_LIBRARIES) {
    fputs("usage: measure PREFIX numref=FILE.so PEER=FILE.so...\n", stderr);
    return 2;
  }
  struct library libraries[MAX_LIBRARIES];
  for (int i = 0; i < count; i++) libraries[i] = load(argv[i + 2]);
  for (const struct kernel *kernel = libraries[0].table; kernel->name; kernel++) {
    if (strncmp(kernel->name, argv[1], strlen(argv[1])) != 0) continue;
    for (int saturating = 0; saturating <= (strstr(kernel->name, "sat") != NULL); saturating++) {
      fill(&data, kernel, saturating);
      compare(kernel, libraries, count, false, saturating);
      lengthen(&data, kernel);
      compare(kernel, libraries, count, true, saturating);
    }
  }
  return 0;
}

#include "runner/util/cores.h"

#include "runner/util/files.h"
#include "runner/util/text.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>

static int lesser_limit(int a, int b) { return a && (!b || a < b) ? a : b; }

/* A number in one of a group's files, counting from 0. A missing file, or "max", gives 0. */
static double read_setting(const char *folder, const char *name, int index) {
  char *path = text_format("%s/%s", folder, name), *text = file_read(path, NULL), *rest = text;
  double number = 0;
  for (int i = 0; rest && i <= index; i++) number = strtod(rest, &rest);
  free(text);
  free(path);
  return number;
}

static int quota_of(const char *folder, bool unified) {
  double quota = read_setting(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0),
         period = read_setting(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
  return quota > 0 && period > 0 ? (int)fmin(ceil(quota / period), INT_MAX) : 0;
}

/* A container may see only the end of its group's path, as the root; so every ancestor is tried. */
static int quota_on_path(const char *mount, const char *controllers, char *group) {
  int least = 0;
  for (char *slash = strchr(group, 0); slash; slash = strrchr(group, '/')) {
    *slash = 0;
    char *folder = text_format("%s/%s%s", mount, controllers, group);
    least = lesser_limit(least, quota_of(folder, !*controllers));
    free(folder);
  }
  return least;
}

/* A line is NUMBER:CONTROLLERS:GROUP. Version 2 of control groups lists no controllers. */
int cores_in_quota(const char *membership, const char *mount) {
  char *text = file_read(membership, NULL), *rest = text;
  int least = 0;
  for (char *line; (line = strsep(&rest, "\n"));) {
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (!line) continue;
    char *list = text_format(",%s,", controllers);
    if (!*controllers || strstr(list, ",cpu,"))
      least = lesser_limit(least, quota_on_path(mount, controllers, line));
    free(list);
  }
  free(text);
  return least;
}

int cores_available(void) {
  cpu_set_t cores;
  int allowed = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  return lesser_limit(allowed, cores_in_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
}

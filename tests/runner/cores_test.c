/* A container's CPU quota, in both versions of control groups. */
#include "runner/util/cores.h"
#include "tests/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void put(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  fputs(text, file);
  fclose(file);
}

static int cores_for(const char *membership) {
  put("membership", membership);
  return cores_in_quota("membership", ".");
}

TEST(the_least_quota_on_the_path_counts) {
  mkdir("outer", 0700);
  mkdir("outer/inner", 0700);
  put("cpu.max", "max 100000\n");
  put("outer/cpu.max", "max 100000\n");
  put("outer/inner/cpu.max", "max 100000\n");
  assert_int_equal(cores_for("0::/outer/inner\n"), 0);
  put("outer/inner/cpu.max", "400000 100000\n");
  assert_int_equal(cores_for("0::/outer/inner\n"), 4);
  put("outer/cpu.max", "150000 100000\n");
  assert_int_equal(cores_for("0::/outer/inner\n"), 2);
  put("cpu.max", "20000 100000\n");
  assert_int_equal(cores_for("0::/a/path/that/only/the/host/has\n"), 1);
}

TEST(version_1_has_a_folder_for_each_controller) {
  mkdir("cpu,cpuacct", 0700);
  put("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  put("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  assert_int_equal(cores_for("4:cpu,cpuacct:/docker/1\n"), 0);
  put("cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  assert_int_equal(cores_for("5:cpuset:/docker/1\n4:cpu,cpuacct:/docker/1\n"), 3);
  assert_int_equal(cores_in_quota("missing", "."), 0);
}

int main(void) {
  mkdir("groups", 0700);
  if (chdir("groups") != 0) return 1;
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_quota_on_the_path_counts),
                                     cmocka_unit_test(version_1_has_a_folder_for_each_controller)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

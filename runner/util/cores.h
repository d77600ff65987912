/* How many processes can really run at once. */
#ifndef RUNNER_UTIL_CORES_H
#define RUNNER_UTIL_CORES_H

/* The cores that this process may use, or fewer if its control group has a CPU quota. */
int cores_available(void);

/* The least quota on the way from a process's control group to the root, in whole cores rounded up;
 * 0 if there is none. The arguments are usually /proc/self/cgroup and /sys/fs/cgroup. */
int cores_in_quota(const char *membership, const char *mount);

#endif

/* The processes that numcert starts. None outlives it, even if numcert is killed: each leads a
 * process group, and a guardian ends the groups that are left when numcert has gone. */
#ifndef RUNNER_UTIL_CHILDREN_H
#define RUNNER_UTIL_CHILDREN_H

#include <sys/types.h>

/* As fork does, but it exits if it fails. The child is out of Ctrl-C's way. */
pid_t child_fork(void);
/* The same for a child that stays in its parent's group, and leaves no process of its own behind.
 */
pid_t child_fork_tied(void);
/* Takes charge of a child that was started as the leader of a group in some other way. */
void child_adopt(pid_t child);
/* Kills a child and all that it started. It is needed after one has ended, too. */
void child_end(pid_t child);

/* For a child that is about to run foreign code, which must not reach the list of groups. */
void children_let_go(void);
/* Closes each file from number `least` on, but for two. */
void close_other_files(int least, int first, int second);

#endif

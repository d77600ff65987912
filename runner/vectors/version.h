/* What the writers and the readers of vectors agree on. */
#ifndef RUNNER_VECTORS_VERSION_H
#define RUNNER_VECTORS_VERSION_H

/* Of all six formats and the manifest. Every earlier version stays readable. */
enum { VECTORS_VERSION = 1 };

/* A text file that has the first comment is cut off unless the second follows. */
#define VECTORS_NAME "numcert-vectors"
#define VECTORS_END "end of " VECTORS_NAME
/* Starts a comment, and names a column and a member, that holds a specification. */
#define VECTORS_SPECIFICATION "specification"
/* The first line of CSV, which a column for the seal may follow. */
#define VECTORS_COLUMNS "id,suite,a,b,t,expected,result_type,accept,reason,format_version"

#endif

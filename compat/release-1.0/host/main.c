/* The host program that --exec runs: this folder, linked with the shim. */
#include "serve.h"

#include <unistd.h>

int main(void) {
  /* The wire moves out of the way, so that the shim can neither read nor write it by accident. */
  FILE *requests = fdopen(dup(STDIN_FILENO), "rb"), *replies = fdopen(dup(STDOUT_FILENO), "wb");
  if (!requests || !replies || !freopen("/dev/null", "r", stdin) ||
      dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
    perror("numcert's host program");
    return 1;
  }
  static char buffers[2][1 << 16];
  setvbuf(requests, buffers[0], _IOFBF, sizeof buffers[0]);
  setvbuf(replies, buffers[1], _IOFBF, sizeof buffers[1]);
  serve(numcert_shim, NULL, requests, replies);
  return 0;
}

#!/usr/bin/env bash
# --via, with programs that keep the protocol and programs that break it.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >program.c <<'END'
/* Negates bytes. Its first argument says what it does wrong, and a second, on which operand. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define DOES(what) (!strcmp(argv[1], what) && is_hit)
int main(int argc, char **argv) {
  static signed char a[65536];
  char line[200], name[50];
  int is_hit = 1, error = 0;
  FILE *setting = fopen("setting", "r");
  if (setting) fscanf(setting, "%d", &error);
  if (DOES("greet")) puts("hello there");
  if (DOES("fork") && !fork()) execlp("sleep", "sleep", "987.654", NULL);
  for (size_t n; fgets(line, sizeof line, stdin) && sscanf(line, "%49s %zu", name, &n) == 2;) {
    fread(a, 1, n, stdin);
    is_hit = argc < 3 || memchr(a, atoi(argv[2]), n);
    if (strcmp(name, "negate") || DOES("exit")) return fputs("no such luck\n", stderr), 3;
    if (DOES("hang")) fputs("stuck\n", stderr), pause();
    if (DOES("late") && (setting = fopen("module", "r"))) fscanf(setting, "%d", &error), fclose(setting);
    if (DOES("print")) puts("debugging");
    for (size_t i = 0; i < n; i++) a[i] = a[i] == -128 ? 127 : -a[i] + (a[i] == 50) * error;
    if (DOES("tail") && n % 8) a[n - 1]++;
    fwrite(a, 1, n - DOES("short"), stdout);
    if (!DOES("buffer")) fflush(stdout);
    if (DOES("once")) break;
  }
}
END
cc -w program.c -o program
negation=(--bind q.neg.i8.floor.sat=negate --timeout 1)

# It needs no compiler.
CC=false check 0 --via './program fork' "${negation[@]}"
holds '.suites[0].exhaustive'
! pgrep -f 'sleep 987.654' >output || fail "a process was left running"
check 1 --via './program tail' "${negation[@]}"
says 'only at some lengths'
echo 1 >setting
check 1 --via './program well' "${negation[@]}"
holds '.suites[0].findings[0] | .count == 1 and .examples[0].operands == ["50"]'
replays
check 0 --via './program well' "${negation[@]}" --tolerance 1
rm setting

# refused ARGUMENTS WORDS
refused() {
  check 2 --via "./program $1" "${negation[@]}"
  says "$2"
}
refused greet 'hello there'
refused print debugging
refused 'print 77' debugging
refused exit 'no such luck'
refused once 'exited with status 0'
refused short 'is short: it wrote 2 of 3 bytes'
refused buffer 'flush its output'
check 2 --via ./missing "${negation[@]}"
says 'not found'
check 2 --via './program well' "${negation[@]}" --rounding up
check 2 --via './program well' "${negation[@]}" --prove
check 2 --via './program well' --bind 'q.neg.i8.floor.sat=negate(a + 1)'

check 1 --via './program exit 77' "${negation[@]}"
holds '.suites[0].findings[0] | .rule == "crash" and .examples[0].operands == ["77"] and (.detail | test("status 3.*no such luck"))'
check 1 --via './program short 77' "${negation[@]}" --timeout 1
holds '.suites[0].findings[0] | .rule == "timeout" and (.detail | test("short"))'

# A file that the program reads is part of it, and its command runs in the contract file's folder.
strace -o /dev/null true 2>output || { echo "skipped: strace does not work" && exit 77; }
mkdir inner
mv program inner
echo 0 >inner/setting
printf 'via = ./program well\n[negate]\nsuite = q.neg.i8.floor.sat\n' >inner/negate.ini
check 0 inner/negate.ini --checkpoint saved
check 0 inner/negate.ini --checkpoint saved
says 'holds the finished run'
echo 1 >inner/setting
check 2 inner/negate.ini --checkpoint saved
says 'another file setting'

# So is one that it first reads on a rare input, and that work is not used again.
echo 'via = ./program late 77' | cat - <(tail -n +2 inner/negate.ini) >inner/late.ini
echo 0 >inner/module
check 0 inner/late.ini --checkpoint late
echo 1 >inner/module
check 2 inner/late.ini --checkpoint late
says 'during a call'

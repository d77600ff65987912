#!/usr/bin/env bash
# Outputs destroy nothing, outlive a closed pipe, and never say pass for a run that did not.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

kit_shim shim.c sub_sat.u8 uint8_t 'a > b ? a - b : 0'
reports=(--json r.json --junit r.xml --markdown r.md --html r.html)
passing() { exits 0 numcert check shim.c "${reports[@]}"; }
none_passes() {
  exits "$1" numcert report r.json
  grep -q '<error' r.xml || fail "r.xml shows no error"
  ! grep -q PASS r.md r.html || fail "an older report still says PASS"
}

echo 'no C' >broken.c
for call in 'check broken.c' 'check missing.c' 'check shim.c --levle quick' 'check shim.c --only x.y' \
  'check shim.c --baseline missing.txt' 'check shim.c --checkpoint no/folder' 'verify missing.txt' \
  'merge missing.json' 'report broken.c'; do
  read -ra words <<<"$call"
  passing
  exits 2 numcert "${words[@]}" "${reports[@]}"
  none_passes 2
done
passing
echo '#include <signal.h>
#include <unistd.h>' >kills.c
exits 137 numcert check kills.c --bind 'sub_sat.u8=kill(getppid(), SIGKILL)' "${reports[@]}"
none_passes 3

# spared FILE COMMAND...: the command is refused, and the file is as it was.
spared() {
  cp "$1" before
  exits 2 "${@:2}" && says overwrite
  cmp "$1" before
}
passing
exits 0 numcert check shim.c --checkpoint state --write-baseline known.txt
mkdir folder
ln -s r.json soft && ln r.json hard
for spelling in r.json ./r.json "$PWD/r.json" folder/../r.json soft hard; do
  spared r.json numcert merge r.json --json "$spelling"
done
spared r.json bash -c 'numcert report - --html r.json <r.json'
echo '# Conformance of my library' >notes.md
for option in --json --junit --markdown --html --write-baseline; do
  spared notes.md numcert check shim.c $option notes.md
  spared state numcert check shim.c $option state
done
spared known.txt numcert check shim.c --markdown known.txt
spared r.json numcert check shim.c --write-baseline r.json
ln -s new.json dangling
for second in '--html folder/../new.json' '--junit dangling' '--checkpoint ./new.json' '--write-baseline new.json'; do
  read -ra words <<<"$second"
  exits 2 numcert check shim.c --json new.json "${words[@]}" && says "two outputs"
done

# One output that fails costs no other, and the status shows it.
mkfifo pipe
exec 3<>pipe
exec 4>pipe 3<&-
for redirection in '>&4' '>&-' '>/dev/full' '--markdown /dev/full' '--write-baseline /dev/full' '--markdown - >&4'; do
  rm -f kept.json kept.xml
  exits 2 bash -c "numcert check shim.c --json kept.json --junit kept.xml $redirection"
  holds '.verdict == "pass"' kept.json
  [[ -s kept.xml ]] || fail "a report was lost with $redirection"
done
for command in list 'eval add_sat.i8 1 1' 'vectors add_sat.i8' 'plan shim.c' --version; do
  exits 2 bash -c "numcert $command >/dev/full"
done

# These need mounts of their own, which not every machine allows.
unshare -rm mount -t tmpfs none folder 2>/dev/null || exit 0
passing
exits 2 unshare -rm sh -c 'mount --bind r.json r.json && numcert check shim.c --cc no-such-compiler --json r.json'
says "mount point"
exits 2 numcert report r.json
noexec='mount -t tmpfs -o noexec,mode=700 none folder && export NUMCERT_CACHE=folder'
exits 0 unshare -rm sh -c "$noexec && numcert check shim.c" && says noexec
exits 2 unshare -rm sh -c "$noexec && TMPDIR=folder numcert check shim.c" && says noexec

# Notes that quote a report are no report.
echo >empty.c
check 0 empty.c --bind midpoint.u8='a + (b - a) / 2' --markdown quoted.md
{ echo '# My analysis' && cat quoted.md; } >analysis.md
check 2 empty.c --bind midpoint.u8='a + (b - a) / 2' --markdown analysis.md
grep -q 'My analysis' analysis.md || fail "the notes were lost"

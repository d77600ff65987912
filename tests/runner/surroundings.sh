#!/usr/bin/env bash
# Packages, a shared cache, library versions, and the manual's recipes for CI and Slurm.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"
root=$here/../..
mkdir mocks
mock() { { echo '#!/usr/bin/env bash' && cat; } >"mocks/$1" && chmod +x "mocks/$1"; }

# No package is ever removed.
mock dpkg-query <<<'exit 1'
mock sudo <<<'exec "$@"'
mock apt-cache <<'END'
echo "Package: ${*: -1}"
END
mock apt-get <<'END'
[[ $* != *--simulate*rival* ]] || echo 'Remv yours [1.0]'
[[ $* != 'install -y '* ]] || echo "$*" >installed
END
PATH=$PWD/mocks:$PATH exits 0 bash -c "set -euo pipefail; source '$root/scripts/packages.sh'; install_packages one rival two"
says "leaving out rival, which would remove yours" && says "installing one two"
grep -q -- '--no-remove .* one two$' installed || fail "it ran: $(cat installed)"

# Another machine's work folder stays, since its lock may not show here; one long dead goes.
export NUMCERT_CACHE=$PWD/cache
mkdir -m 700 cache cache/numcert-work.0123456789abcdef.{1,2}.aaaaaa
touch -d '2 days ago' cache/*.1.aaaaaa
touch -d '40 days ago' cache/*.2.aaaaaa
kit_shim shim.c sub_sat.u8 uint8_t 'a > b ? a - b : 0'
check 0 shim.c
[[ $(echo cache/numcert-work.*) == cache/numcert-work.0123456789abcdef.1.aaaaaa ]] || fail "wrong folders: $(ls cache)"

# MPFR 3 is refused, and Nettle 4's digest function is taken.
mkdir old new new/nettle
printf '#include_next <mpfr.h>\n#undef MPFR_VERSION_MAJOR\n#define MPFR_VERSION_MAJOR 3\n#undef MPFR_VERSION\n#define MPFR_VERSION 0x030106\n' >old/mpfr.h
exits 1 cc -fsyntax-only -I old -I "$root" "$root/oracle/lerp.c" && says "MPFR 4"
echo '#define NETTLE_VERSION_MAJOR 4' >new/nettle/version.h
printf '#include_next <nettle/sha2.h>\n#undef sha256_digest\nvoid sha256_digest(struct sha256_ctx *, uint8_t *);\n' >new/nettle/sha2.h
exits 0 cc -fsyntax-only -Werror -D_GNU_SOURCE -I new -I "$root" "$root/runner/util/sum.c"

# Every numcert command on the CI page works with the baseline that the page's first one writes.
echo 'short my_add(short a, short b) { return a + b; }' >mine.c
sed -z 's/\n *--/ --/g' "$root/docs/ci.md" | sed -n 's/^ *\(- \)\?\(numcert check mine\.c .*\)/\2/p' >commands
(($(wc -l <commands) >= 4)) || fail "the page's commands were not found"
while read -r command; do exits 0 bash -c "$command" </dev/null; done <commands

# The Slurm recipe runs each line of a long plan once, within Slurm's default size of an array.
mock sbatch <<'END'
range=${1#--array=}
((${range#*-} <= 1000)) || exit 1
for id in $(seq "${range%-*}" "${range#*-}"); do SLURM_ARRAY_TASK_ID=$id sh -c "$3"; done
END
seq -f 'echo %g' 10000 >plan.txt
PATH=$PWD/mocks:$PATH exits 0 bash -c "$(grep '^ *sbatch' "$root/docs/clusters.md")"
sort -n output | cmp - <(seq 10000)

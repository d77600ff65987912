# shellcheck shell=bash
# The longest sweeps are thinned, except under ./run test --all.
runs_all() { [[ -n ${NUMCERT_ALL_TESTS:-} ]]; }

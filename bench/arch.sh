# shellcheck shell=bash
# The processor that the benchmarks compile for. It follows NUMCERT_SCREENS=avx2, so that a machine
# with AVX-512 can also measure what most users run.
bench_arch() {
  if [[ ${NUMCERT_SCREENS:-} == avx2 ]]; then echo x86-64-v3; else echo native; fi
}

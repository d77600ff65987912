#!/usr/bin/env bash
# PoCL conforms, and the lack of a platform is a failed set-up.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header CL/cl.h cc -x c
require test -e /etc/OpenCL/vendors/pocl.icd

OCL_ICD_VENDORS=/etc/OpenCL/vendors/pocl.icd POCL_CACHE_DIR=$scratch/pocl check 0 opencl
count_is pass '' 96

# A device with small work-groups, and shards, whose kernels the runtime compiles for itself.
export OCL_ICD_VENDORS=/etc/OpenCL/vendors/pocl.icd
for shard in 1 2; do
  POCL_CACHE_DIR=$scratch/pocl$shard POCL_MAX_WORK_GROUP_SIZE=24 check 0 opencl --only 'add_sat.?8' --shard $shard/2
  mv "$result" "$scratch/$shard.json"
done
"$numcert" merge "$scratch"/[12].json >"$scratch/log" 2>&1 || fail "the shards do not merge"

mkdir "$scratch/no-vendors"
OCL_ICD_VENDORS=$scratch/no-vendors check 2 opencl
grep -q 'no OpenCL platform' "$scratch/log" || fail "the cause is not named"

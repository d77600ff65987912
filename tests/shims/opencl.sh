#!/usr/bin/env bash
# PoCL conforms, and the lack of a platform is a failed set-up.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header CL/cl.h cc -x c
require test -e /etc/OpenCL/vendors/pocl.icd

OCL_ICD_VENDORS=/etc/OpenCL/vendors/pocl.icd POCL_CACHE_DIR=$scratch/pocl check 0 opencl
count_is pass '' 66

mkdir "$scratch/no-vendors"
OCL_ICD_VENDORS=$scratch/no-vendors check 2 opencl
grep -q 'no OpenCL platform' "$scratch/log" || fail "the cause is not named"

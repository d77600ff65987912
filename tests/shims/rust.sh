#!/usr/bin/env bash
# Rust's saturating methods conform, through the ABI as written in Rust.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require rustc --version

check 0 rust
passed {add,sub,mul,div}_sat.{i,u}{8,16,32,64,128}

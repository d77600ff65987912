#!/usr/bin/env bash
# The manual's example runs as it is written there, and fails once it is made wrong.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

need python3
awk '/^```/ { inside = $0 == "```python"; next } inside' "$root/docs/vectors.md" >model.py
command=$(grep -m 1 'python3 model.py' "$root/docs/vectors.md")
expect 0 "" bash -o pipefail -c "$command --json result.json"
holds '[.suites[].cases] | length == 5 and min > 100'
sed -i 's/a + b/a + b - 1/' model.py
expect 1 "" bash -c "$command"

#!/usr/bin/env bash
# The manual's links work in the source tree. tarball.sh checks them in an installed copy.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/../report/common.sh"
check_links=$root/tests/package/check-links

# First, the checker finds each kind of broken link, and no other.
mkdir docs
echo '[a](docs/page.md#fixed_point-p0037) [b](docs/page.md#twice-1) [c](https://example.org/#c)' >README.md
echo '[a](docs/gone.md) [b](#nowhere)' >REPORT.md
cat >docs/page.md <<'END'
# `fixed_point`: P0037
## Twice
## Twice
[up](../README.md) [here](#twice) `table[i](x)` [comment](#fenced)
```sh
# fenced
table[i](y)
```
[defined]: ../vectors
END
exits 1 "$check_links" .
same "$(<out)" 'REPORT.md: docs/gone.md: no such file
REPORT.md: #nowhere: no such heading
docs/page.md: #fenced: no such heading
docs/page.md: ../vectors: no such file'

exits 0 "$check_links" "$root"

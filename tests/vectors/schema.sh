#!/usr/bin/env bash
# JSON vectors keep to the published schema, and the schema refuses what it should.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

for python in python3 /usr/bin/python3 none; do
  if $python -c 'import jsonschema' 2>/dev/null; then break; fi
done
need "$python"
validate() {
  $python -c 'import json, jsonschema, sys
jsonschema.validate(json.load(sys.stdin), json.load(open(sys.argv[1])))' "$root/vectors/vectors.schema.json"
}

numcert vectors add_sat.u128 midpoint.ptr midpoint.f80 lerp.f16 fixed.lt.i32e-16.f64 \
  fixed.add.f32.i32e-16 q.convert.i16e-8.i32e-16.faithful.wrap --count 20 --output vectors.json
validate <vectors.json
validate <"$here/version1/vectors.json"
jq '.suites[0].vectors[0].expected = 0' "$here/version1/vectors.json" | expect 1 ValidationError validate
jq 'del(.suites[0].vectors[0].reason)' "$here/version1/vectors.json" | expect 1 ValidationError validate

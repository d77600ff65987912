"""validate.py SCHEMA FILE...: the schema allows unknown members, but numcert must write none."""
import json
import sys

import jsonschema


def close(node):
    if isinstance(node, dict):
        if "properties" in node and "$ref" not in node:
            node["additionalProperties"] = False
        for child in node.values():
            close(child)


with open(sys.argv[1]) as file:
    published = json.load(file)
jsonschema.Draft202012Validator.check_schema(published)
closed = json.loads(json.dumps(published))
close(closed)
definitions = closed["$defs"]
for owner in sorted({"accuracy", "finding"} & set(definitions)):
    definitions["example"]["properties"].update(definitions[owner]["properties"]["worst"]["properties"])

errors = 0
for path in sys.argv[2:]:
    with open(path) as file:
        document = json.load(file)
    for schema in published, closed:
        for error in jsonschema.Draft202012Validator(schema).iter_errors(document):
            print(f"{path}: {list(error.absolute_path)}: {error.message[:200]}")
            errors += 1
sys.exit(errors > 0)

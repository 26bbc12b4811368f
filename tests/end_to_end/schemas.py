"""Holds JSON files, and the program's readers, to the schemas in docs/schemas. schemas_test.sh runs it.

Usage: schemas.py PROGRAM CHECK FILE...

Each CHECK is a function in CHECKS. It prints its faults, and the exit status is 1 if there are any.
"""

import copy
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import jsonschema

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "schemas"
SCHEMAS = {path.name: json.loads(path.read_bytes()) for path in FOLDER.glob("*.schema.json")}
REMOVED = object()


class LocalResolver(jsonschema.RefResolver):
    def resolve_remote(self, uri):
        raise LookupError(f"{uri} is not in {FOLDER}")


def schema_name_of(document):
    return "solution.schema.json" if "instance" in document else "instance.schema.json"


def schema_fault(document, name, schema=None):
    """Why the schema of that name, or a part of it, refuses the document; None if it does not."""
    store = {(FOLDER / each).as_uri(): content for each, content in SCHEMAS.items()}
    resolver = LocalResolver((FOLDER / name).as_uri(), SCHEMAS[name], store=store)
    validator = jsonschema.Draft202012Validator(schema or SCHEMAS[name], resolver=resolver)
    error = next(validator.iter_errors(document), None)
    return error and f"{list(error.absolute_path)}: {error.message[:200]}"


def program_fault(program, document, name):
    """The message with which the program refuses to read the document; None if it reads it."""
    Path("probe.json").write_text(json.dumps(document))
    command = ["verify"] if name == "solution.schema.json" else ["solve", "--check"]
    result = subprocess.run([program, *command, "probe.json"], capture_output=True, text=True, check=False)
    if result.returncode not in (0, 1, 2):
        raise RuntimeError(f"status {result.returncode}: {result.stderr}")
    return (result.stderr + result.stdout).strip() if result.returncode else None


def load(file):
    return json.loads(Path(file).read_bytes())


@dataclass
class Example:
    """An object within a valid document, and the part of a schema that names its keys."""

    document: dict
    path: tuple
    value: dict
    schema_name: str
    schema: dict

    def with_key(self, key, value):
        """A copy of the whole document, in which this object's key has that value or is REMOVED."""
        document = target = copy.deepcopy(self.document)
        for step in self.path:
            target = target[step]
        if value is REMOVED:
            del target[key]
        else:
            target[key] = value
        return document


def examples_within(document, path, value, name, schema):
    if "$ref" in schema:
        file, _, pointer = schema["$ref"].partition("#")
        target = SCHEMAS[file or name]
        for step in pointer.split("/")[1:]:
            target = target[step]
        yield from examples_within(document, path, value, file or name, target)

    for choice in schema.get("anyOf", []):
        yield from examples_within(document, path, value, name, choice)

    if isinstance(value, list) and "items" in schema:
        for index, element in enumerate(value):
            yield from examples_within(document, (*path, index), element, name, schema["items"])

    if isinstance(value, dict) and names_keys(schema):
        yield Example(document, path, value, name, schema)
        for key in value:
            yield from examples_within(document, (*path, key), value[key], name, schema["properties"].get(key, {}))


def names_keys(schema):
    """Whether it defines an object. A condition may have "properties" too, but has no "type"."""
    return schema.get("type") == "object" and "properties" in schema


def examples_in(files):
    """The smallest files come first, since they are the quickest to read again."""
    for file in sorted(files, key=lambda each: (Path(each).stat().st_size, each)):
        document = load(file)
        name = schema_name_of(document)
        yield from examples_within(document, (), document, name, SCHEMAS[name])


def example_of_each_key(files):
    examples = {}
    for example in examples_in(files):
        for key in example.value:
            examples.setdefault((id(example.schema), key), example)
    return examples


def object_schemas(schema=SCHEMAS, place=""):
    """Each definition of an object in the schemas, with its place."""
    if isinstance(schema, dict) and names_keys(schema):
        yield place, schema
    if isinstance(schema, (dict, list)):
        for step, inner in schema.items() if isinstance(schema, dict) else enumerate(schema):
            yield from object_schemas(inner, f"{place}/{step}")


def well_formed(_program, _files):
    """The schemas follow their draft, and describe each key."""
    for schema in SCHEMAS.values():
        jsonschema.Draft202012Validator.check_schema(schema)
    for place, schema in object_schemas():
        yield from (f"{place}: {key} has no description" for key, each in schema["properties"].items()
                    if "description" not in each)


def valid(_program, files):
    if not files:
        yield "there are no files"
    for file in files:
        document = load(file)
        if fault := schema_fault(document, schema_name_of(document)):
            yield f"{file}: {fault}"


def refused(program, files):
    """Both refuse each NAME.json, and the program's message holds the text of NAME.message."""
    for file in files:
        document = load(file)
        name = schema_name_of(document)
        expected = Path(file).with_suffix(".message").read_text().strip()
        if not schema_fault(document, name):
            yield f"the schema accepts {json.dumps(document)}"
        if expected not in (message := program_fault(program, document, name) or "nothing"):
            yield f"the program says {message}, and not {expected}, of {json.dumps(document)}"


def same_keys(program, files):
    """The files use every key of the schemas and no other. A reader that meets an unknown key lists the same ones."""
    examples = example_of_each_key(files)
    for place, schema in object_schemas():
        named = set(schema["properties"])
        used = {key: example for (owner, key), example in examples.items() if owner == id(schema)}
        if named != set(used):
            yield f"{place}: only the schema or only the files have {sorted(named ^ set(used))}"
            continue

        # The schema lets any value pass in some of the stats, so `valid` does not hold these to their definitions.
        for example in used.values():
            if fault := schema_fault(example.value, example.schema_name, schema):
                yield f"{place}: {fault}"

        known = set()
        for example in {id(each): each for each in used.values()}.values():
            message = program_fault(program, example.with_key("misspelt", 1), schema_name_of(example.document)) or ""
            known.update(filter(None, message.partition("the keys here are ")[2].split(", ")))
        expected = named if schema.get("additionalProperties") is False else set()
        if known != expected:
            yield f"{place}: only the schema or only the reader knows {sorted(known ^ expected)}"


def disagreements(program, example, key, values):
    """Gives the key each value. The program must refuse all that the schema does, and the schema what is wrong alone.

    The program's other refusals concern several keys at once, or geometry.
    """
    wrong_alone = re.compile("expected |is missing|must be|must not|not a whole number|is past the limit")
    name = schema_name_of(example.document)
    for value in values:
        document = example.with_key(key, value)
        by_schema = schema_fault(document, name)
        by_program = program_fault(program, document, name) or ""

        change = f"{[*example.path, key]} {'removed' if value is REMOVED else f'as {value}'}"
        if by_schema and not by_program:
            yield f"{change}: only the schema refuses it: {by_schema}"
        if not by_schema and wrong_alone.search(by_program):
            yield f"{change}: only the program refuses it: {by_program}"


def same_required(program, files):
    for (_, key), example in example_of_each_key(files).items():
        yield from disagreements(program, example, key, [REMOVED])


def same_types(program, files):
    for (_, key), example in example_of_each_key(files).items():
        yield from disagreements(program, example, key, [None, "odd"])


def same_ranges(program, files):
    for (_, key), example in example_of_each_key(files).items():
        if type(example.value[key]) in (int, float):
            is_bounded_by_a_list = key in ("pen", "pinned")  # which a schema cannot say
            yield from disagreements(program, example, key, [-1, 0, 0.5] + ([] if is_bounded_by_a_list else [2e12]))


CHECKS = {check.__name__: check
          for check in (well_formed, valid, refused, same_keys, same_required, same_types, same_ranges)}

if __name__ == "__main__":
    faults = list(CHECKS[sys.argv[2]](sys.argv[1], sys.argv[3:]))
    sys.exit("\n".join(faults) or 0)

"""Describes what a program can rely on: Python names, flags and JSON keys.

Run this file to print the description. Each `surface-*.json` beside it is what a release printed.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import shlex
import sys
import tempfile
from pathlib import Path

import draftgame
from draftgame import theory
from draftgame.cli.main import _COMMANDS, _app, main

ROOT = Path(__file__).resolve().parents[2]
PROTOCOLS = ("__len__", "__iter__", "__getitem__")
JSON_COMMANDS = [
    "solve {pools}/two-tasks.csv --json --explain",
    "solve {pools}/three-tasks.csv --json --commit --must-fill",
    "analyze {pools}/two-tasks.csv --json",
    "analyze {pools}/three-tasks.csv --json --commit --must-fill",
    "inspect {pools}/baseball.csv --json",
    "split {pools}/three-tasks.csv --json --must-fill",
    "orders {pools}/three-tasks.csv --json --must-fill",
    "qbf {root}/examples/formula.qdimacs --solve --json",
    "mean {pools}/two-tasks.csv --taken X --copies 2 --json",
    "hypergraph {pools}/two-tasks.csv --threshold 3 --json",
    "generate dense --count 1 --order snake --commit",
    "batch {root}/tests/batch/fixtures/drafts-version-1.jsonl --line --values --workers 1",
    "batch {root}/tests/batch/fixtures/drafts-version-1.jsonl --output out.jsonl --json",
    "bench --grade easy --json",
]


def parameters(function):
    """Each parameter as its name, its kind and, unless it is required, its default."""
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [_default(p.default)])]
        for p in inspect.signature(function).parameters.values()
        if not p.name.startswith("_")
    ]


def _default(value):
    return repr(dict(value) if hasattr(value, "keys") else value)


def python_names():
    """Each public name, with its parameters if it can be called and `None` if it is only read."""
    names = {}
    for module in (draftgame, theory):
        for name in module.__all__:
            path, value = f"{module.__name__}.{name}", getattr(module, name)
            is_plain_error = inspect.isclass(value) and issubclass(value, Exception)
            names[path] = None if is_plain_error else parameters(value)
            if inspect.isclass(value):
                names |= {f"{path}.{member}": about for member, about in _members(value)}
    return names


def _members(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    yield from ((field.name, None) for field in fields if not field.name.startswith("_"))
    for base in kind.__mro__[1:-1]:
        yield f"is {base.__name__}", None
    for name in dir(kind):
        member = getattr(kind, name)
        if name in PROTOCOLS:
            yield name, None
        elif not name.startswith("_"):
            is_ours = inspect.isfunction(member) or inspect.ismethod(member)
            yield name, parameters(member) if is_ours else None


def flags():
    """For each command, each flag and how many values it takes."""
    found = {}
    for command in (name for group in _COMMANDS.values() for name in group):
        app = _app(command)
        arguments = app[command].assemble_argument_collection(
            default_parameter=app.default_parameter
        )
        found[command] = {
            name: argument.token_count()[0]
            for argument in arguments
            for name in argument.names
            if name.startswith("--") and not argument.children
        }
    return found


def json_keys(command):
    """The path of every key that a command prints, and the kind of value there."""
    paths = {"root": ROOT, "pools": ROOT / "examples" / "pools"}
    printed = io.TextIOWrapper(io.BytesIO(), "utf-8")
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        contextlib.redirect_stdout(printed),
    ):
        assert main([word.format(**paths) for word in shlex.split(command)]) == 0
    printed.seek(0)
    return sorted({path for line in printed for path in _paths(json.loads(line), "")})


def _paths(value, path):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _paths(item, f"{path}.{key}")
    elif isinstance(value, list) and value:
        for item in value:
            yield from _paths(item, f"{path}[]")
    elif value is None or value == []:
        yield path
    else:
        yield f"{path}: {re.sub('int|float', 'number', type(value).__name__)}"


if __name__ == "__main__":
    keys = {command: json_keys(command) for command in JSON_COMMANDS}
    parts = {"python": python_names(), "flags": flags(), "json": keys}
    sections = (
        f'"{title}": {{\n'
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in part.items())
        + "\n}"
        for title, part in parts.items()
    )
    sys.stdout.write("{" + ",\n".join(sections) + "}\n")

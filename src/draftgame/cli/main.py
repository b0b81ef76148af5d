"""The `draftgame` command: finds the subcommand, runs it, and turns failures into statuses."""

import dataclasses
import importlib
import inspect
import io
import os
import sys
import textwrap
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from cyclopts import (
    App,
    CycloptsError,
    Group,
    MissingArgumentError,
    Parameter,
    UnusedCliTokensError,
)

from draftgame import __version__
from draftgame.cli.options import OPTIONS
from draftgame.cli.output import warn
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import nearest

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141

_MODULES = "draftgame.cli.commands"
_COMMANDS = {
    "Find the best pick": {
        "solve": "The best pick, the score under best play and both final lineups.",
        "analyze": "The value of every legal pick, best first.",
        "advise": "The best pick in a league of many teams, and a plan for the later rounds.",
        "inspect": "How the files were read: columns, agents, slots and skipped rows.",
    },
    "Draft live": {
        "serve": "A live draft in the browser.",
        "play": "A live draft in the terminal.",
    },
    "Organise a draft": {
        "split": "Fair teams, with no draft.",
        "orders": "The score under each named pick order.",
    },
    "Research": {
        "qbf": "The draft that decides a quantified Boolean formula.",
        "mean": "A small position's exact mean and temperature.",
        "hypergraph": "A draft's Maker-Breaker hypergraph.",
        "generate": "Seeded families of drafts, as JSON Lines.",
        "batch": "Solve a stream of drafts, on this machine or a cluster.",
        "bench": "Time the search on drafts with known scores.",
    },
}
_OPERANDS = {
    "serve": "[POOL...]",
    "qbf": "FILE",
    "generate": "[FAMILY]",
    "batch": "[DRAFTS]",
    "bench": "",
}
_HELP = """The exact solver and live assistant for drafts: of two sides, of leagues, and fair teams.

Examples:

    draftgame solve examples/pools/two-tasks.csv
    draftgame analyze players.csv --slots football --order snake
    draftgame advise players.csv --slots football --teams 12 --picks 15
    draftgame serve
    draftgame solve --help
"""

# The parser takes a lone dash for a flag, so it travels as text that no argument can hold.
_DASH = "\0"


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit status."""
    _prepare_streams()
    try:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: warn(str(message))
                return _run(sys.argv[1:] if arguments is None else arguments)
        finally:
            sys.stdout.flush()
    except InputError as error:
        warn(str(error), label="error")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return CLOSED_PIPE
    except MemoryError:
        warn("out of memory; lower --memory, or use fewer agents", label="error")
        return FAILED
    except OSError as error:  # Such as a full disk behind standard output.
        _discard_output()
        warn(str(error), label="error")
        return FAILED


def _prepare_streams() -> None:
    """Neither a closed stream nor a letter that its encoding lacks may stop a command."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, io.TextIOWrapper(io.BytesIO()))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _discard_output() -> None:
    """Python flushes once more as it exits, which must not fail again."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run(arguments: Sequence[str]) -> int:
    if arguments and arguments[0] == "help":
        arguments = [*arguments[1:], "--help"]
    tokens = [_DASH if argument == "-" else argument for argument in arguments]
    app = _app(arguments[0] if arguments else "")
    try:
        command, bound, _ = app.parse_args(tokens, print_error=False, exit_on_error=False)
    except CycloptsError as error:
        raise InputError(_usage_problem(error)) from None
    named = {name: _with_dashes(value) for name, value in bound.kwargs.items()}
    status = command(*map(_with_dashes, bound.args), **named)
    return status if isinstance(status, int) else 0


def _usage_problem(error: CycloptsError) -> str:
    name = error.argument.name if error.argument else ""
    if isinstance(error, MissingArgumentError) and name.startswith("--"):
        return f"{name} needs a value; write {name}=VALUE if that starts with a dash"
    path = " ".join(["draftgame", *(error.command_chain or ())])
    if isinstance(error, MissingArgumentError):
        problem = f"{name} is missing."
    elif isinstance(error, UnusedCliTokensError):
        problem = f"{listed(error.unused_tokens or ())} was not expected."
    else:
        problem = " ".join(str(error).replace(_DASH, "-").split())
    return f"{problem} See '{path} --help'."


def _app(first_word: str) -> App:
    """The parser. It imports no command but the one that `first_word` names."""
    app = App(
        name="draftgame",
        version=f"draftgame {__version__}",
        default_parameter=Parameter(negative=(), json_list=False, json_dict=False),
        group_arguments=Group("Arguments", sort_key=-1),
        group_parameters=OPTIONS,
        **_help(_HELP),
    )
    names = [name for commands in _COMMANDS.values() for name in commands]
    if first_word in names:
        command = getattr(importlib.import_module(f"{_MODULES}.{first_word}"), first_word)
        usage = f"Usage: draftgame {first_word} [OPTIONS] {_OPERANDS.get(first_word, 'POOL...')}"
        app.command(command, name=first_word, usage=usage, **_help(inspect.getdoc(command) or ""))
        return app
    if first_word not in ("", *app.help_flags, *app.version_flags):
        raise InputError(f"{quoted(first_word)} is not a command; {_meant(first_word, names)}")
    for rank, (title, commands) in enumerate(_COMMANDS.items()):
        group = Group(title, sort_key=rank)
        for place, (name, summary) in enumerate(commands.items()):
            path = f"{_MODULES}.{name}:{name}"
            app.command(path, name=name, help=summary, group=group, sort_key=place)
    app["--help"].group = app["--version"].group = Group("Help", sort_key=len(_COMMANDS))
    return app


def _meant(word: str, commands: Sequence[str]) -> str:
    if "." in word:
        return f"did you mean {quoted(f'draftgame solve {word}', 200)}?"
    if close := nearest(word, commands):
        return f"did you mean {close[0]!r}?"
    return f"start with one of {', '.join(commands)}"


def _help(docstring: str) -> dict[str, Any]:
    """A command's description, and its examples to go under the flags."""
    description, _, examples = docstring.partition("\nExamples:\n")
    lines = textwrap.dedent(examples).strip()
    return {"help": description, "help_epilogue": lines and f"**Examples**\n```text\n{lines}\n```"}


def _with_dashes(value: Any) -> Any:
    if isinstance(value, str | Path) and str(value) == _DASH:
        return type(value)("-")
    if type(value) in (list, tuple):
        return type(value)(map(_with_dashes, value))
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {name: _with_dashes(field) for name, field in vars(value).items()}
        return dataclasses.replace(value, **fields)
    return value

"""What only a whole process shows: imports, pipes, encodings, terminals and signals."""

import importlib
import inspect
import os
import subprocess
import sys
from dataclasses import is_dataclass

import pytest

import draftgame as dg
from draftgame.cli.main import _COMMANDS
from draftgame.model import exact_json

COMMANDS = [name for commands in _COMMANDS.values() for name in commands]
DRAFTGAME = [sys.executable, "-m", "draftgame"]


def test_version(run):
    assert run("--version").out.split() == ["draftgame", dg.__version__]


def test_help_lists_every_command(run):
    words = {word for row in run("--help").rows for word in row}
    assert words >= {*COMMANDS, "Examples"}
    assert run("").out == run("help").out == run("--help").out


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_s_help_has_its_own_flags_and_examples(run, command):
    done = run(f"{command} --help")
    flags, _, examples = done.out.partition("Examples")
    assert done.status == 0
    assert f"draftgame {command}" in examples
    function = getattr(importlib.import_module(f"draftgame.cli.commands.{command}"), command)
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind == parameter.KEYWORD_ONLY and not is_dataclass(parameter.default):
            assert f"--{name.replace('_', '-')} " in flags


def test_a_solve_imports_nothing_heavy():
    code = "import sys; from draftgame.cli.main import main; main(); print(*sys.modules)"
    command = [sys.executable, "-c", code, "solve", "two.csv", "--json"]
    modules = set(subprocess.check_output(command, text=True).splitlines()[-1].split())
    assert "draftgame.cli.commands.solve" in modules
    assert not modules & {
        "rich",
        "prompt_toolkit",
        "numpy",
        "starlette",
        "draftgame.cli.commands.analyze",
    }


def test_a_closed_pipe_is_silent():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*DRAFTGAME, "solve", "two.csv"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_encoding_spells_out_what_it_lacks(encoding):
    done = subprocess.run(
        [*DRAFTGAME, "solve", "-"],
        input="name,T\nŁuk,2\nOther,1\n".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": encoding},
    )
    assert done.returncode == 0
    assert done.stdout.startswith(rb"Alice should take \u0141uk")


@pytest.mark.parametrize(
    ("command", "progress", "key"), [("solve", "bounds", "pick"), ("analyze", "proven", "picks")]
)
def test_a_terminal_shows_progress_and_ctrl_c_still_answers(terminal, hard, command, progress, key):
    child = terminal(f"{command} {hard} --time inf --threads 1 --memory 16 --json")
    child.expect(f"{progress}.*best so far")
    child.sendintr()
    rest = child.read()
    answer = exact_json.loads(rest[rest.index('{"') :])
    assert child.wait() == 130
    assert answer[key]
    assert not answer["proven"]


def test_a_pipe_gets_no_progress(run, hard):
    done = run(f"solve {hard} --time 0.7 --threads 1 --json")
    assert "best so far" not in done.err
    assert not done.json["proven"]

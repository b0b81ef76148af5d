"""A program written against any release keeps working. These tests are never weakened."""

import json
from pathlib import Path

import pytest
from released import surface

RELEASES = {
    path.stem: json.loads(path.read_text()) for path in Path(__file__).parent.glob("surface-*.json")
}
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")
each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


def broken_calls(old, new):
    """Why a call that fitted the `old` parameters might not mean the same with the `new`."""
    old_places, new_places = ([p[0] for p in ps if p[1] in POSITIONAL] for ps in (old, new))
    if new_places[: len(old_places)] != old_places:
        yield "positional parameters moved"
    now = {name: rest for name, *rest in new}
    for name, kind, *default in old:
        if name not in now:
            yield f"{name} is gone"
        elif now[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} is passed in another way"
        elif default and now[name][1:] != default:
            yield f"{name} has another default"
    for name, kind, *default in new:
        if not (default or kind.startswith("VAR_") or any(name == p[0] for p in old)):
            yield f"{name} is new and required"


@each_release
def test_python_names_and_signatures(release):
    now = surface.python_names()
    assert set(release["python"]) - set(now) == set()
    broken = {
        name: list(broken_calls(old, now[name]))
        for name, old in release["python"].items()
        if old is not None
    }
    assert {name: why for name, why in broken.items() if why} == {}


@pytest.mark.parametrize(
    "changed",
    [
        lambda b, a=1, *, c=2: None,
        lambda a, b=1: None,
        lambda a, b=5, *, c=2: None,
        lambda a, b=1, /, *, c=2: None,
        lambda a, b=1, *, c=2, d: None,
    ],
)
def test_a_broken_signature_is_noticed(changed):
    old = surface.parameters(lambda a, b=1, *, c=2: None)
    assert list(broken_calls(old, surface.parameters(changed)))
    assert not list(broken_calls(old, surface.parameters(lambda a, b=1, e=0, *, c=2, d=3: None)))


@each_release
def test_flags(release):
    now = surface.flags()
    for command, flags in release["flags"].items():
        assert {flag: now[command].get(flag) for flag in flags} == flags, command


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        pytest.param(command, keys, id=f"{name} {command}")
        for name, release in RELEASES.items()
        for command, keys in release["json"].items()
    ],
)
def test_json_keys(command, keys):
    now = surface.json_keys(command)
    # A key that held nothing then may hold anything now.
    assert [key for key in keys if not any(_extends(path, key) for path in now)] == []


def _extends(path, key):
    return path == key or (":" not in key and path.startswith((f"{key}:", f"{key}[", f"{key}.")))

"""`draftgame generate`: seeded families of drafts, as JSON Lines."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

from draftgame.batch.drafts import RULES, VERSION, draft_from
from draftgame.batch.families import generate_rows
from draftgame.cli.options import DEFAULT_RULES, OUTPUT, POOL, RuleOptions, flag
from draftgame.model.errors import InputError


def generate(
    family: Annotated[str, Parameter(help="dense, one-trick, two-trick or correlated.")] = "dense",
    *,
    agents: Annotated[int, flag("N", "Agents in each pool.", POOL)] = 8,
    tasks: Annotated[int, flag("N", "Tasks in each pool.", POOL)] = 3,
    largest: Annotated[int, flag("N", "Cells run from 1 to N.", POOL)] = 100,
    count: Annotated[int, flag("N", "How many drafts to write.", POOL)] = 10,
    seed: Annotated[int, flag("N", "Each seed gives its own stream of drafts.", POOL)] = 0,
    rules: RuleOptions = DEFAULT_RULES,
    output: Annotated[
        str | None, flag("FILE", "Write here instead of to standard output.", OUTPUT)
    ] = None,
) -> None:
    """Write seeded random drafts, one JSON object a line, for `draftgame batch`.

    In a dense pool every cell is random. A one-trick agent can do one task, and a two-trick
    agent two. A correlated agent has a talent that lifts all its cells. The same flags give the
    same drafts on every machine, and a larger count only adds more.

    Examples:

        draftgame generate dense --agents 8 --tasks 3 --count 100000 > drafts.jsonl
        draftgame generate two-trick --order snake --seed 7 | draftgame batch
    """
    if count < 0:
        raise InputError(f"--count is a whole number from 0 up, not {count}")
    shared = _rule_fields(rules)

    def fields(index: int) -> dict[str, Any]:
        rows: Any = generate_rows(family, agents, tasks, seed, index=index, largest=largest)
        if rules.must_fill or rules.minimize:
            # Under these rules a 0 is a cell like any other, and only a blank bars a task.
            rows = [[cell or None for cell in row] for row in rows]
        identity = f"{family}-{agents}x{tasks}-{seed}-{index}"
        return {"version": VERSION, "id": identity, "rows": rows, **shared}

    draft_from(fields(0), {})  # Refuses bad flags before anything is written.
    encode = json.JSONEncoder(separators=(",", ":")).encode
    _write((encode(fields(index)) + "\n" for index in range(count)), output)


def _rule_fields(rules: RuleOptions) -> dict[str, Any]:
    given = rules.keywords()
    names = [name for name, keyword in RULES.items() if given.pop(keyword, False)]
    fields = {key: list(value) if type(value) is tuple else value for key, value in given.items()}
    return fields | ({"rules": names} if names else {})


def _write(lines: Iterator[str], output: str | None) -> None:
    to_file = output is not None and output != "-"
    try:
        if output is not None and to_file:
            with Path(output).open("w", encoding="utf-8", newline="\n") as file:
                file.writelines(lines)
        else:
            sys.stdout.writelines(lines)
    except BrokenPipeError:
        raise
    except OSError as error:
        name = output if to_file else "standard output"
        raise InputError(f"cannot write {name}: {error.strerror}; choose another place") from None

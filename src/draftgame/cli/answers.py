"""Where the answer of `solve` or `analyze` goes: the screen, JSON, and a file."""

from collections.abc import Callable, Sequence
from typing import Any

from draftgame.cli.output import print_json, say
from draftgame.engines.result import Ranking, Result
from draftgame.model.text import counted


def check_output(output: str | None, files: Sequence[str]) -> None:
    """Refuses a bad `--output` before any time is spent on the search."""
    if output is not None:
        from draftgame.files.saved.export import check_target

        check_target(output, files)


def deliver(
    as_dict: Callable[[], dict[str, Any]],
    print_text: Callable[[], None],
    *,
    json: bool,
    output: str | None,
) -> None:
    """Writes the file and prints the answer. If one fails, the other is still done."""
    try:
        if output is not None:
            from draftgame.files.saved.export import write_answer

            write_answer(output, as_dict())
    finally:
        if json:
            print_json(as_dict())
        else:
            print_text()


def print_effort(answer: Result | Ranking) -> None:
    work = f"{counted(answer.nodes, 'position')} in {answer.seconds:.2f} s"
    hint = "" if answer.proven else " A longer --time proves more."
    say(f"\nSearched {work} with the {answer.engine} engine.{hint}", "dim")

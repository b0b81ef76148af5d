"""A worker's job: input lines in, result records out. See docs/sweeps.md."""

import json
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from hashlib import blake2b
from typing import Any, NamedTuple

from draftgame.batch.drafts import draft_from, parse_line
from draftgame.engines.clock import Clock
from draftgame.engines.dispatch import Engines
from draftgame.engines.result import verdict
from draftgame.model import exact_json
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_DIGITS

VERSION = 1
OPENING = f'{{"version": {VERSION}, "input_line": '
DIGEST_BYTES = 8
CHUNK_SECONDS = 0.2

# A line's number, from 1, and its text without the white space round it.
Line = tuple[int, bytes]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What to work out for each line, and what that may cost."""

    defaults: Mapping[str, Any] = field(default_factory=dict)
    line: bool = False
    values: bool = False
    time_limit: float | None = None
    threads: int = 1
    memory: int = 1024
    engine: str = "auto"

    def engines(self) -> Engines:
        return Engines(threads=self.threads, memory=self.memory, engine=self.engine)

    @cached_property
    def mark(self) -> str:
        """Stands for the settings that change what a proven record says."""
        meaning = json.dumps([self.defaults, self.line, self.values], sort_keys=True)
        return blake2b(meaning.encode(), digest_size=4).hexdigest()


class Solved(NamedTuple):
    """The records of a chunk's first lines, how many of each outcome, and the first error."""

    text: bytes
    outcomes: Counter[str]
    first_error: tuple[int, str] | None
    seconds: float = 0.0


def digest(text: bytes) -> bytes:
    """Ties a record to its input line."""
    return blake2b(text, digest_size=DIGEST_BYTES).digest()


def solve_chunk(lines: Sequence[Line], settings: Settings) -> Solved:
    """Solves the first line, and as many more as fit in a moment.

    Only the first line gets the full time limit. A later one that turns out hard is left for
    another chunk, so that no finished record waits behind it.
    """
    started, limit = time.monotonic(), settings.time_limit
    trial_limit = CHUNK_SECONDS if limit is None else min(limit, CHUNK_SECONDS)
    answers: list[tuple[Line, dict[str, Any]]] = []
    for line in lines:
        answer = _answer(line[1], settings, trial_limit if answers else limit)
        if answers and trial_limit != limit and outcome(answer) == "unproven":
            break
        answers.append((line, answer))
        if time.monotonic() - started > 2 * CHUNK_SECONDS:
            break
    return as_records(answers, settings)._replace(seconds=time.monotonic() - started)


def as_records(answers: Sequence[tuple[Line, dict[str, Any]]], settings: Settings) -> Solved:
    text = "".join(
        f'{OPENING}{number}, "digest": "{digest(source).hex()}-{settings.mark}", '
        f"{exact_json.dumps(answer)[1:]}\n"
        for (number, source), answer in answers
    )
    errors = ((line[0], answer["error"]) for line, answer in answers if "error" in answer)
    outcomes = Counter(outcome(answer) for _, answer in answers)
    return Solved(text.encode(), outcomes, next(errors, None))


def outcome(answer: Mapping[str, Any]) -> str:
    """Which count of the summary an answer or a record belongs to."""
    if "error" in answer:
        return "errors"
    proven = answer["proven"] and all(pick["proven"] for pick in answer.get("picks", ()))
    return "proven" if proven else "unproven"


def _answer(text: bytes, settings: Settings, time_limit: float | None) -> dict[str, Any]:
    identity = {}
    try:
        fields = parse_line(text)
        if fields.get("id") is not None:
            identity["id"] = _checked_id(fields["id"])
        return identity | _solution(draft_from(fields, settings.defaults), settings, time_limit)
    except InputError as error:
        return identity | {"error": str(error)}
    except ImportError:
        raise  # A broken installation is no fault of the line, which must stay open for a rerun.
    except Exception as error:  # Such as a lack of memory. One line must not end the sweep.
        return identity | {"error": f"the draft could not be solved: {error!r:.200}"}


def _checked_id(value: object) -> object:
    if isinstance(value, str | int) or (
        isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < MAX_DIGITS
    ):
        return value
    raise InputError('"id" is text or a number; put anything else under a key of your own')


def _solution(draft: Draft, settings: Settings, time_limit: float | None) -> dict[str, Any]:
    # New engines for each line make its record the same wherever the line falls in a chunk.
    engines = settings.engines()
    result = engines.best_play(draft, Clock(time_limit), line=settings.line)
    answer = verdict(result)
    move = result.move
    answer["to_move"], answer["pick"] = (move.side, move.agent) if move else (None, None)
    if draft.rules.commit:
        answer["slot"] = move and move.slot
    if settings.line:
        whole = result.to_dict()
        answer["line"], answer["teams"] = whole["line"], whole["teams"]
    nodes, seconds = result.nodes, result.seconds
    if settings.values:
        ranking = engines.pick_values(draft, Clock(time_limit))
        answer["picks"] = ranking.to_dict()["picks"]
        nodes, seconds = nodes + ranking.nodes, seconds + ranking.seconds
    answer.update(engine=result.engine, nodes=nodes, seconds=round(seconds, 6))
    return answer

'''The flags that commands share, and the pool or draft that they describe.

A command is a Cyclopts function. It prints with `cli.output`, searches with `cli.progress`, and
raises `InputError` for bad input:

    def example(
        *files: PoolFile, pool: PoolOptions = DEFAULT_POOL, rules: RuleOptions = DEFAULT_RULES,
        search: SearchOptions = DEFAULT_SEARCH,
        top: Annotated[int, flag("N", "How many to show.")] = 5, json: JsonFlag = False,
    ) -> None:
        """One line that says what it does.

        Examples:

            draftgame example players.csv --top 3
        """
        draft = load_draft(files, pool, rules)
        run_search(
            lambda progress: solve(draft, progress=progress, **search.keywords()),
            show=lambda result: print_json(result.to_dict()) if json else say(str(result)),
        )
'''

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Literal

from cyclopts import Group, Parameter, Token

from draftgame.cli.output import warn
from draftgame.cli.resume import resume
from draftgame.files.cautions import cautions, pool_cautions
from draftgame.files.saved.drafts import SavedDraft, looks_saved, parse
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import Pool
from draftgame.model.slots import expand_preset

if TYPE_CHECKING:
    from draftgame.files.reading import Reading

OPTIONS = Group("Options", sort_key=0)
POOL = Group("Pool", sort_key=1)
RULES = Group("Rules", sort_key=2)
POSITION = Group("Position", sort_key=3)
SEARCH = Group("Search", sort_key=4)
OUTPUT = Group("Output", sort_key=5)


def _whole_number(_: object, tokens: Sequence[Token]) -> int:
    """The parser's own conversion would round 1.5 without a word."""
    try:
        return int(tokens[0].value)
    except ValueError:
        raise ValueError("it takes a whole number.") from None


def flag(value: str | None, text: str, group: Group = OPTIONS, **more: Any) -> Parameter:
    """A flag's help. `value` is the word for its value, or `None` for a switch."""
    if value in ("N", "MB"):
        more.setdefault("converter", _whole_number)
    more.setdefault("show_default", None if value else False)
    return Parameter(metavar=value, help=text, group=group, **more)


def _repeatable(value: str, text: str) -> Parameter:
    return flag(value, text, POSITION, show_default=False)


PoolFile = Annotated[
    str,
    Parameter(
        name="POOL", help="Tables that form one pool, `-` for standard input, or a saved draft."
    ),
]
JsonFlag = Annotated[bool, flag(None, "Print one JSON object and nothing else.", OUTPUT)]
TimeFlag = Annotated[float, flag("SECONDS", "The time limit; `inf` for none.", SEARCH)]


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class PoolOptions:
    """How to read the files. The fields are the keywords of `read_pool`."""

    slots: Annotated[
        str | None,
        flag(
            "SPEC",
            "The lineup, such as `QB,RB:2,OP=QB/RB,CPT=ANY@1.5`, or a preset: football, "
            "basketball, baseball, soccer. By default, one slot for each task or position.",
            POOL,
        ),
    ] = None
    name_column: Annotated[str | None, flag("NAME", "The column of names.", POOL)] = None
    position_column: Annotated[str | None, flag("NAME", "The column of positions.", POOL)] = None
    points_column: Annotated[str | None, flag("NAME", "The column of points.", POOL)] = None
    scoring: Annotated[
        str | None,
        flag(
            "RULES",
            "Work the points out from columns: `'Rush Yds=0.1,Rush TD=6'`. A preset may come "
            "first: standard, half-ppr, ppr. `@FILE` reads the rules from a file.",
            POOL,
        ),
    ] = None
    scale: Annotated[
        str | None, flag("WORDS", "Ratings in words: `Beginner=1,Advanced=4`.", POOL)
    ] = None
    task_column: Annotated[
        str | None,
        flag("NAME", "The column of tasks, in a table with a row for each result.", POOL),
    ] = None
    adp: Annotated[
        str | None, flag("FILE", "Average draft positions, joined to the pool by name.", POOL)
    ] = None
    sheet: Annotated[str | None, flag("NAME", "The sheet of a workbook.", POOL)] = None
    rows: Annotated[int | None, flag("N", "Keep the first N agents.", POOL)] = None
    decimals: Annotated[int | None, flag("N", "Round cells to N decimals.", POOL)] = None
    decimal_mark: Annotated[
        str | None, flag("point|comma", "Settles a column such as 1,234.", POOL)
    ] = None

    def keywords(self) -> dict[str, Any]:
        """The flags that were given."""
        return given_flags(self)

    def inputs(self, files: Sequence[str]) -> list[str]:
        """Every file that is read, none of which an answer may overwrite."""
        rules = [text[1:] for text in (self.scoring, self.scale) if text and text.startswith("@")]
        return [*files, *rules, *filter(None, [self.adp])]


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class RuleOptions:
    """The rules and the position. The fields are the keywords of `Draft`."""

    order: Annotated[
        str | None,
        flag(
            "ORDER",
            "alternate (the default), snake, 3rr, lol, dota2, or turns such as ABBA or "
            "`'xA xB A B B A'`, "
            "where x marks a ban.",
            RULES,
        ),
    ] = None
    picks: Annotated[
        str | None,
        flag(
            "N|all",
            "Picks per side in a named order. By default, one for each slot with `--slots`, "
            "and otherwise all.",
            RULES,
        ),
    ] = None
    first: Annotated[str | None, flag("alice|bob", "Who starts a named order.", RULES)] = None
    breaker: Annotated[bool, flag(None, "Bob fields nobody: he only denies.", RULES)] = False
    commit: Annotated[bool, flag(None, "Each pick takes its slot for good.", RULES)] = False
    must_fill: Annotated[
        bool, flag(None, "A blank cannot play, and filling more slots beats any score.", RULES)
    ] = False
    minimize: Annotated[
        bool, flag(None, "Cells are costs or times. Implies `--must-fill`.", RULES)
    ] = False
    taken: Annotated[
        tuple[str, ...],
        _repeatable(
            "NAME",
            "A turn already played; repeat it, in order. `unlisted` is somebody who is not in "
            "the pool. Under `--commit`: NAME@SLOT or NAME@bench.",
        ),
    ] = ()
    alice: Annotated[tuple[str, ...], _repeatable("NAME", "Alice's keeper; repeatable.")] = ()
    bob: Annotated[tuple[str, ...], _repeatable("NAME", "Bob's keeper; repeatable.")] = ()
    exclude: Annotated[tuple[str, ...], _repeatable("NAME", "Leave one out; repeatable.")] = ()

    def keywords(self) -> dict[str, Any]:
        """The flags that were given."""
        return given_flags(self)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class SearchOptions:
    """What a search may spend."""

    time: TimeFlag = 10
    threads: Annotated[int | None, flag("N", "By default, one for each core.", SEARCH)] = None
    memory: Annotated[int, flag("MB", "The most that the table may grow to.", SEARCH)] = 1024
    engine: Annotated[
        Literal["auto", "native", "python"],
        flag("NAME", "auto takes the fastest that is valid.", SEARCH),
    ] = "auto"

    @property
    def time_limit(self) -> float | None:
        return time_limit(self.time)

    def solver_keywords(self) -> dict[str, Any]:
        """The keywords of `Solver`."""
        return {"threads": self.threads, "memory": self.memory, "engine": self.engine}

    def keywords(self) -> dict[str, Any]:
        """The keywords of `solve` and `analyze`."""
        return {"time_limit": self.time_limit, **self.solver_keywords()}


DEFAULT_POOL = PoolOptions()
DEFAULT_RULES = RuleOptions()
DEFAULT_SEARCH = SearchOptions()


def time_limit(seconds: float) -> float | None:
    """The library's time limit for the value of `--time`."""
    if not seconds >= 0:
        raise InputError(f"--time is a number of seconds from 0 up, or inf, not {seconds:g}")
    return None if math.isinf(seconds) else seconds


def row_count(top: str) -> int | None:
    """How many rows to list, or `None` for all of them."""
    if top.casefold() == "all":
        return None
    if not re.fullmatch("[0-9]{1,9}", top) or not int(top):
        raise InputError(f"top is a whole number from 1 up, or all, not {quoted(top)}")
    return int(top)


def load_pool(
    files: Sequence[str],
    pool: PoolOptions,
    *,
    minimize: bool = False,
    exclude: Sequence[str] = (),
    depth: int | None = None,
    **purpose: Any,
) -> Pool:
    """Reads the files, and repeats on stderr whatever could change the answer.

    `depth` is how many agents may matter in a slot, and `purpose` has keywords of `read_tables`.
    """
    found = read_input(files, pool, DEFAULT_RULES, minimize=minimize, **purpose)
    if isinstance(found, SavedDraft):
        return found.draft.pool
    agents = _announced(found, pool)
    gone = set(map(agents.index, exclude))
    depth = len(agents) if purpose.get("roster") else depth
    for caution in pool_cautions(agents, minimize=minimize, gone=gone, depth=depth):
        warn(caution)
    return agents


def load_draft(files: Sequence[str], pool: PoolOptions, rules: RuleOptions) -> Draft:
    """The position that the flags describe, in tables of agents or in a saved draft."""
    return load_named_draft(files, pool, rules)[0]


def load_named_draft(
    files: Sequence[str], pool: PoolOptions, rules: RuleOptions
) -> tuple[Draft, Sequence[str]]:
    """As `load_draft`, with what the two sides are called."""
    found = read_input(files, pool, rules)
    if isinstance(found, SavedDraft):
        draft, names = found.draft, found.names
    else:
        draft, names = Draft(_announced(found, pool), **rules.keywords()), TEAM_NAMES
    for caution in cautions(draft):
        warn(caution)
    return draft, names


def read_input(
    files: Sequence[str], pool: PoolOptions, rules: RuleOptions, **purpose: Any
) -> "SavedDraft | Reading":
    """A saved draft, or the tables as one pool. Each file is read once, as it may be a pipe."""
    from draftgame.files import reading, sources

    uploads = list(map(sources.load, sources.each_source(files)))
    if len(uploads) == 1 and looks_saved(uploads[0].content):
        name, content = uploads[0]
        return resume(parse(content, name), name, pool.keywords(), rules.keywords())
    return reading.read_tables(uploads, **pool.keywords() | {"minimize": rules.minimize} | purpose)


def _announced(reading: "Reading", options: PoolOptions) -> Pool:
    spec = expand_preset(options.slots or "", reading.tasks)
    if options.slots and spec != options.slots and len(reading.pool.slots) > 1:
        warn(f"--slots {options.slots} stands for {spec}")
    for warning in reading.warnings:
        warn(warning)
    return reading.pool


def given_flags(options: object) -> dict[str, Any]:
    return {
        name: value
        for name, value in vars(options).items()
        if value is not None and value is not False and value != ()
    }

"""How `play` and `serve` begin: from the flags to a draft and its adviser."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from draftgame.cli.options import (
    PoolOptions,
    RuleOptions,
    SearchOptions,
    load_named_draft,
    time_limit,
)
from draftgame.cli.resume import resume
from draftgame.engines.solver import Solver
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.live.exact import ExactAdviser


def open_draft(
    files: Sequence[str], pool: PoolOptions, rules: RuleOptions
) -> tuple[SavedDraft, DraftFile | None]:
    """The draft that the flags describe, and its file if it is a saved one."""
    if len(files) == 1 and DraftFile.is_at(files[0]):
        file = DraftFile(files[0])
        return resume(file.load(), files[0], pool.keywords(), rules.keywords()), file
    draft, names = load_named_draft(files, pool, rules)
    return SavedDraft(draft, names=tuple(names)), None


def advisers(search: SearchOptions, **pace: Any) -> Callable[[SavedDraft], ExactAdviser]:
    """What makes a draft's adviser. Bad search options are refused now, before any save."""
    time_limit(search.time)
    new_solver = partial(Solver, **search.solver_keywords())
    new_solver()
    return partial(ExactAdviser, new_solver=new_solver, **pace)

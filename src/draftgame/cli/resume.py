"""A saved draft under the flags that came with it."""

from collections.abc import Mapping
from typing import Any

from draftgame.files.saved.drafts import SavedDraft
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError
from draftgame.model.order import SIDE_NAMES, parse_order


def resume(
    saved: SavedDraft, source: str, pool: Mapping[str, Any], rules: Mapping[str, Any]
) -> SavedDraft:
    """The saved draft, after any further turns `taken`. Other flags must agree with it."""
    if refused := [*pool, *_contradictions(saved.draft, rules)]:
        flags = ", ".join(f"--{name.replace('_', '-')}" for name in refused)
        raise InputError(
            f"{source} is a saved draft, which fixes its own pool and rules; drop {flags}, "
            "or start again from the table of agents"
        )
    draft = saved.draft
    for choice in rules.get("taken", ()):
        draft = draft.pick(choice)
    return saved.advanced(draft)


def _contradictions(draft: Draft, flags: Mapping[str, Any]) -> list[str]:
    found = [rule for rule, on in vars(draft.rules).items() if rule in flags and not on]
    ordering = [name for name in ("order", "picks", "first") if name in flags]
    if ordering and not _same_order(draft, flags):
        found += ordering
    position = position_of(draft)
    kept = [{agent for agent, _ in keepers} for keepers in position.keepers]
    for name, agents in [*zip(SIDE_NAMES, kept, strict=True), ("exclude", position.excluded)]:
        if name in flags and set(map(draft.pool.index, flags[name])) != agents:
            found.append(name)
    return found


def _same_order(draft: Draft, flags: Mapping[str, Any]) -> bool:
    """Whether the flags give the draft's turns. Without `picks`, a named order has its length."""
    return position_of(draft).turns == parse_order(
        flags.get("order"),
        agents=len(position_of(with_steps(draft, ())).free),
        picks=flags.get("picks"),
        default_picks=(len(draft.turns) + 1) // 2,
        first=flags.get("first", "alice"),
    )

"""Fair teams in plain words."""

from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import speller
from draftgame.model.text import counted
from draftgame.report.tables import teams_table
from draftgame.teams.split import Split


def describe_split(split: Split) -> str:
    return f"{headline(split)}\n\n{teams_table(split.pool, split.teams.values(), TEAM_NAMES)}"


def headline(split: Split) -> str:
    """How close the teams are, and how sure that is."""
    gap = speller(split.pool)(split.gap)
    apart = f"are {gap} apart" if split.gap else "have equal totals"
    if split.fill_gap:
        apart = f"differ by {counted(split.fill_gap, 'filled slot')} and {apart}"
    if split.proven:
        return f"The fairest teams {apart}, proven."
    return f"The fairest teams found {apart}. Not proven: a closer split may exist."

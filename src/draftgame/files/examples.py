"""The example pools that ship in the package."""

from dataclasses import dataclass
from pathlib import Path

_FOLDER = Path(__file__).resolve().parents[1] / "examples"


@dataclass(frozen=True, kw_only=True)
class Example:
    """A pool to start from. `slots` is `None` where each task is one slot."""

    name: str
    title: str
    description: str
    slots: str | None = None
    order: str = "alternate"

    @property
    def path(self) -> Path:
        """The pool's file."""
        return _FOLDER / f"{self.name}.csv"


EXAMPLES = (
    Example(
        name="baseball",
        title="Baseball, 2023 season",
        description="Real hitters, from SABR's Lahman Baseball Database (CC BY-SA 3.0).",
        slots="C,1B,2B,3B,SS,OF:3,DH,UTIL",
        order="snake",
    ),
    Example(
        name="two-tasks",
        title="Two tasks",
        description="Three agents: the first example of Galliot, Oijid and Sénizergues.",
    ),
    Example(
        name="three-tasks",
        title="Three tasks",
        description="The only best pick tops no task, from Galliot, Oijid and Sénizergues.",
    ),
)
SQUAD = Example(
    name="squad", title="Example squad", description="Twenty invented players, to put in teams."
)

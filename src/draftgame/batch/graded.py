"""Generated drafts with known scores, graded by the work that a proof takes."""

from typing import NamedTuple

from draftgame.batch.families import generate_rows
from draftgame.model.draft import Draft

GRADES = ("easy", "medium", "hard")


class Graded(NamedTuple):
    """A snake draft gives each side one pick for each task; an alternate one empties the pool."""

    grade: str
    family: str
    agents: int
    tasks: int
    order: str
    score: int

    @property
    def title(self) -> str:
        return f"{self.family} {self.agents}x{self.tasks} {self.order}"

    def draft(self) -> Draft:
        rows = generate_rows(self.family, self.agents, self.tasks, seed=0)
        return Draft(rows, self.order, picks=self.tasks if self.order == "snake" else "all")


DRAFTS = (
    Graded("easy", "dense", 12, 5, "alternate", 43),
    Graded("easy", "dense", 30, 4, "alternate", 2),
    Graded("easy", "correlated", 14, 6, "alternate", 15),
    Graded("easy", "two-trick", 18, 6, "alternate", 17),
    Graded("easy", "dense", 100, 5, "snake", 1),
    Graded("easy", "two-trick", 60, 6, "snake", -1),
    Graded("medium", "dense", 16, 8, "alternate", 12),
    Graded("medium", "dense", 60, 6, "alternate", 2),
    Graded("medium", "correlated", 40, 6, "alternate", 18),
    Graded("medium", "two-trick", 26, 8, "alternate", 28),
    Graded("medium", "correlated", 100, 7, "snake", 2),
    Graded("medium", "two-trick", 100, 8, "snake", -1),
    Graded("hard", "dense", 20, 10, "alternate", 29),
    Graded("hard", "dense", 50, 7, "alternate", 4),
    Graded("hard", "correlated", 22, 11, "alternate", 32),
    Graded("hard", "two-trick", 36, 8, "alternate", 13),
    Graded("hard", "dense", 60, 8, "snake", 3),
    Graded("hard", "one-trick", 100, 12, "snake", 7),
)


def drafts_up_to(grade: str) -> list[Graded]:
    return [graded for graded in DRAFTS if GRADES.index(graded.grade) <= GRADES.index(grade)]

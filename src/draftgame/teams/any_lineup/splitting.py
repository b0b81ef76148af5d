"""`fair_split` with `any_lineup`."""

from dataclasses import replace

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.result import Interrupted
from draftgame.model.errors import InputError
from draftgame.model.rules import scaled_cells
from draftgame.model.text import counted
from draftgame.teams.aims import rows_of
from draftgame.teams.answer import Split, split_of
from draftgame.teams.any_lineup.fair_assignment import FairAssignment
from draftgame.teams.any_lineup.groups import Groups
from draftgame.teams.balancing import NO_TEAMS_IN_TIME
from draftgame.teams.conflict import refusal
from draftgame.teams.hunt import Hunt, with_grace
from draftgame.teams.problem import members_of
from draftgame.teams.request import Request
from draftgame.teams.reserves import Reserves
from draftgame.teams.squad import Squad
from draftgame.teams.wishes import numbered, rules_of, wishes_of


def split_any_lineups(squad: Squad, request: Request, clock: Clock) -> Split:
    slots, warnings = len(squad.pool.slots), list(squad.warnings)
    plain = replace(request, teams=None, size=None, together=(), apart=(), seed=0) == Request()
    wishes = wishes_of(squad, request, 2, warnings)
    reserves = Reserves(squad, request, 2, wishes)
    agents = reserves.shortlist
    rules = rules_of(wishes, agents, 2)
    only_pairs = all(len(group.members) == 2 for group in rules.groups)
    if not (plain and only_pairs and request.team_count(len(squad.agents)) == 2):
        raise InputError(
            "--any-lineup makes two teams with the closest totals, and takes only keepers, "
            "--together, and --apart with exactly two agents; drop it, or the other options"
        )
    if len(agents) < 2 * slots:
        raise InputError(
            f"two full lineups of {counted(slots, 'slot')} need {2 * slots:,} agents, and there "
            f"are {len(agents):,}; use fewer slots"
        )
    hunt = Hunt(rules, seed=0)
    hunt.find_any(with_grace(clock))
    if (sides := hunt.deal) is None:
        if hunt.proven:
            raise refusal(wishes, agents, 2, with_grace(clock))
        raise InputError(NO_TEAMS_IN_TIME)
    cells = scaled_cells(tuple(tuple(squad.cells[agent]) for agent in agents))[1]
    if not squad.rules.must_fill:
        cells = [[cell or 0 for cell in row] for row in cells]
    search = FairAssignment(cells, Groups(rules, sides), sides)

    def answer(*, proven: bool) -> Split:
        if (best := search.best) is None:
            raise InputError(
                "no allowed split can fill every slot of both lineups; use fewer slots, or split "
                "by best lineups"
                if proven
                else "the search ended before it found two full lineups; give it more time"
            )
        team_of = numbered(best.sides, agents, wishes, 2)
        members = [rows_of(team, agents) for team in members_of(list(team_of.values()), 2)]
        lineups = sorted(
            (rows_of(each, agents) for each in best.lineups), key=lambda rows: team_of[rows[0]]
        )
        split = split_of(squad, reserves.joined(members), lineups, "total")
        proven = proven and not (reserves and split.gap)
        lower = split.gap if proven else 0
        return replace(
            split, proven=proven, lower=lower, warnings=tuple(warnings), seconds=clock.elapsed
        )

    try:
        search.run(clock)
    except OutOfTime:
        return answer(proven=False)
    except KeyboardInterrupt:
        raise Interrupted(answer(proven=False)) from None
    return answer(proven=True)

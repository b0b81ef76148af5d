"""Finds the column of positions, and reads where each agent may play."""

from collections.abc import Sequence

from draftgame.files.meaning.table import Column, Table
from draftgame.model import sports
from draftgame.model.written import headings
from draftgame.model.written.position_cells import are_positions, split_positions

Listing = tuple[str, ...]

# Fantasy soccer gives positions as numbers under the heading `element_type`.
_NUMBERED_POSITIONS = {"1": "GK", "2": "DEF", "3": "MID", "4": "FWD", "5": "AM"}
_BENCH = frozenset(["BN", "BE", "BENCH", "IR", "IL"])


def position_column(table: Table, used: Sequence[Column]) -> Column | None:
    """The column with a usual heading, or else one that holds the positions of some sport."""
    free = [column for column in table.columns if column not in used and not column.is_scaled]
    texts = [column for column in free if column.is_text or _is_numbered(column)]
    ranked = [
        (rank, column.number, column)
        for column in texts
        if (rank := headings.position_rank(column.heading)) is not None
    ]
    if ranked:
        return min(ranked)[-1]
    for column in texts:
        # Hands (L, R), results (W, D) and grades are letters too, so a letter proves nothing.
        found = {position for cell in column.sample for position in split_positions(cell)}
        is_plain = any(len(position) > 1 for position in found)
        if is_plain and not headings.is_text(column.heading) and are_positions(column.sample):
            return column
    return None


def positions_of(column: Column) -> list[Listing]:
    """Each row's positions."""
    if _is_numbered(column):
        return [split_positions(_NUMBERED_POSITIONS.get(cell, "")) for cell in column.cells]
    return list(map(split_positions, column.cells))


def eligibility(table: Table, main: Column) -> tuple[Column, list[Listing]] | None:
    """A site's column of the slots that each player may fill, if it adds to his main position."""
    for column in table.columns:
        if (
            column is main
            or not main.is_text
            or not column.is_text
            or not headings.is_eligibility(column.heading)
        ):
            continue
        if not _BENCH.isdisjoint(map(str.upper, set(column.cells))):
            continue  # It says where a manager has put each player today.
        written = set(zip(main.cells, column.cells, strict=True))
        pairs = {(split_positions(own), split_positions(slots)) for own, slots in written}
        sport = sports.sport_of({position for own, _ in pairs for position in own})
        shared = _shared_slots(pairs)
        plays = {pair: _plays(*pair, shared, sport) for pair in pairs}
        if any(set(found) - set(own) for (own, _), found in plays.items()):
            rows = zip(positions_of(main), positions_of(column), strict=True)
            return column, list(map(plays.__getitem__, rows))
    return None


def rating_columns(positions: Column, numeric: Sequence[Column], has_points: bool) -> list[Column]:
    """The columns that rate every agent at each position, where the table has such a set."""
    found = {position.upper() for cell in positions.sample for position in split_positions(cell)}
    labels = {column.label.upper() for column in numeric}
    if len(found & labels) < 2 or 4 * len(found & labels) < 3 * len(found):
        return []
    if has_points and sports.sport_of(found) == "baseball":  # 2B and 3B count hits.
        return []
    return [c for c in numeric if c.label.upper() in found or sports.is_position(c.label)]


def _plays(own: Listing, slots: Listing, shared: set[str], sport: str | None) -> Listing:
    """The positions behind a player's slots. A wide slot, such as `G` or `UTIL`, adds none."""
    found: list[str] = []
    for slot in slots:
        if slot in own or sports.flex_name(slot) or not sports.is_position(slot):
            found += [slot] if slot in own else []
        elif narrower := [each for each in own if _covers(slot, each, sport)]:
            found += narrower
        elif slot not in shared:
            found.append(slot)
    return tuple(dict.fromkeys(found)) or own


def _covers(slot: str, position: str, sport: str | None) -> bool:
    code = sports.code(position, sport)
    return code is not None and code in (sports.code(slot, sport), *sports.covered(slot, sport))


def _shared_slots(pairs: set[tuple[Listing, Listing]]) -> set[str]:
    """The positions of one slot for two, as `C/1B` is: players of either always list both."""
    shared: set[str] = set()
    lone = {own[0]: set(slots) for own, slots in pairs if len(own) == 1}
    for position, slots in lone.items():
        for other in (slots - {position}) & lone.keys():
            if all((position in each) == (other in each) for _, each in pairs):
                shared |= {position, other}
    return shared


def _is_numbered(column: Column) -> bool:
    is_type = headings.words(column.heading) == ("element", "type")
    return is_type and set(column.sample) <= _NUMBERED_POSITIONS.keys()

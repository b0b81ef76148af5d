"""From an example or dropped files, and the set-up form, to a league."""

import secrets
import time
from dataclasses import replace
from functools import lru_cache
from pathlib import PurePath
from typing import Any

from draftgame.engines.league.scouting import scouted
from draftgame.files.cautions import pool_cautions
from draftgame.files.examples import EXAMPLES
from draftgame.files.findings import Reading
from draftgame.files.reading import Upload
from draftgame.files.saved.leagues import SavedLeague, Wishes, parse
from draftgame.files.saved.store import DRAFT_FORMAT, LEAGUE_FORMAT, format_of
from draftgame.live.feeds.sleeper import SleeperDraft
from draftgame.live.league.follower import fed, fetch_draft
from draftgame.model import sports
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.league.league import League
from draftgame.model.league.order import MAX_TEAMS, round_of
from draftgame.model.text import counted
from draftgame.web.body import MOST_UPLOAD_BYTES, Body
from draftgame.web.league.roster import proposed_counters, slots_of
from draftgame.web.pool_view import pool_view
from draftgame.web.shelf import check_fits
from draftgame.web.uploads import problem_view, read, reading_view, uploads_of

Json = dict[str, Any]
_SCORINGS = ("standard", "half-ppr", "ppr")
_AGENTS_SHOWN = 6
_DEEPEST_INJURY = 100
# Every edit of the form makes a preview, and those within this time share one look at Sleeper.
_SLEEPER_SECONDS = 10


def choices() -> Json:
    """What the first screen offers."""
    examples = [
        {"name": example.name, "title": example.title, "description": example.description}
        for example in EXAMPLES
        if example.slots
    ]
    return {"examples": examples, "mostTeams": MAX_TEAMS, "mostBytes": MOST_UPLOAD_BYTES}


def preview(body: Body) -> Json:
    """How the files are read and the league that they make, up to the first problem."""
    found: Json = {}
    try:
        uploads = uploads_of(body)
        if _saved(uploads):
            return {"isSaved": True}
        found["outline"] = _outline(_league(uploads, body, found).league)
    except InputError as error:
        found |= problem_view(error)
    return found


def new_league(body: Body) -> tuple[str, SavedLeague]:
    """A title, and the league to save under it. A dropped saved league comes back as it is."""
    uploads = uploads_of(body)
    title = PurePath(uploads[0].name).stem
    if saved := _saved(uploads):
        return title, saved
    saved = _league(uploads, body, {})
    return f"{title} {'mock' if saved.engine_sides else 'league'}", saved


def _saved(uploads: list[Upload]) -> SavedLeague | None:
    for name, content in uploads:
        if format_of(content) == DRAFT_FORMAT:
            raise InputError(f"{quoted(name)} is a draft of two sides; open it on the start screen")
        if format_of(content) == LEAGUE_FORMAT:
            if len(uploads) > 1:
                raise InputError(f"{quoted(name)} is a saved league; choose it alone")
            return parse(content, quoted(name))
    return None


def _league(uploads: list[Upload], body: Body, found: Json) -> SavedLeague:
    """Adds to `found` what the form should show, as it is learnt."""
    mode, limits = body.text("mode"), body.text("limits")
    draft = _sleeper_draft(body) if mode == "sleeper" else None
    if draft:
        seats = range(1, draft.teams + 1)
        found["sleeperTeams"] = [draft.seat_names.get(seat, "") for seat in seats]
    pool = _reading(uploads, body, draft.slots if draft else body.text("slots"), found).pool
    if draft:
        saved = fed(SavedLeague.of(draft.league(pool, limits)), draft)
    elif mode == "sleeper":
        raise InputError("paste the address of the draft's page on Sleeper")
    else:
        rules: Json = {rule: body.lines(rule) for rule in ("keepers", "trades")}
        teams, order = body.get("teams", int), body.text("order")
        saved = SavedLeague.of(League(pool, teams, order=order, limits=limits, **rules))
    scouted(pool, saved.league.seats)  # It refuses a pool that the planner cannot take.
    if mode == "mock":
        saved = replace(saved, wishes=Wishes(seed=secrets.randbelow(10**6)))
    return saved.seated(body.get("seat", int, 0) or None, mock=mode == "mock")


def _reading(uploads: list[Upload], body: Body, slots: str | None, found: Json) -> Reading:
    options: Json = {}
    if scoring := body.text("scoring_choice"):
        if scoring not in _SCORINGS:  # Other text could name a file on this computer.
            raise InputError(f"{quoted(scoring)} is not a scoring choice; reload the page")
        options["scoring"] = scoring
    counters = body.each("roster", dict)
    if not (slots or counters):
        usual = next((one.slots for one in EXAMPLES if one.name == body.text("example")), None)
        try:
            plain = read(uploads, body, **options, slots=None)
        except InputError:
            found["hasScoring"] = True  # A file of statistics alone has no points without one.
            raise
        counters = found["counters"] = proposed_counters(plain, usual)
    reading = read(uploads, body, **options, slots=slots or slots_of(counters))
    pool = reading.pool
    check_fits(pool)
    found["hasScoring"] = bool(scoring) or sports.sport_of(reading.tasks) == "football"
    found["reading"] = reading_view(reading)
    found["reading"]["warnings"] = [
        *reading.warnings,
        *map(_for_the_page, pool_cautions(pool, depth=_DEEPEST_INJURY)),
    ]
    found["pool"] = pool_view(Draft(pool, picks=1), _AGENTS_SHOWN)
    return reading


def _for_the_page(caution: str) -> str:
    problem, _, fix = caution.partition("; ")
    return (
        f"{problem}; in the draft room you can choose whom to avoid"
        if "--exclude" in fix
        else problem
    )


def _sleeper_draft(body: Body) -> SleeperDraft | None:
    address = body.text("sleeper")
    return _fetched(address, time.monotonic() // _SLEEPER_SECONDS) if address else None


@lru_cache(maxsize=1)
def _fetched(address: str, period: float) -> SleeperDraft:
    return fetch_draft(address)


def _outline(league: League) -> str:
    rounds, picks = round_of(len(league.order), league.seats), len(league.order)
    text = f"{counted(league.seats, 'team')}, {counted(rounds, 'round')}, {counted(picks, 'pick')}."
    if league.taken:
        text += f" {len(league.taken):,} already made."
    if len(league.pool) < picks:
        text += f" The file has only {counted(len(league.pool), 'player')}, so it will run out."
    return text

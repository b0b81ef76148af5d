"""Keeps a live league in step with its draft on Sleeper."""

from dataclasses import replace
from typing import Any, NamedTuple

from draftgame.files.saved.leagues import Feed, SavedLeague, usual_name
from draftgame.live.draft import LiveDraft
from draftgame.live.feeds.following import followed, replayed
from draftgame.live.feeds.polling import SleeperFeed
from draftgame.live.feeds.sleeper import SleeperDraft
from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError


class Freshness(NamedTuple):
    """How far the picks can be trusted to be the latest, in words."""

    text: str
    is_stale: bool = False


class Follower:
    """Polls in the background from the start, for as long as the league names a feed."""

    def __init__(self, live: LiveDraft[SavedLeague, Any], thinker: Thinker) -> None:
        self._live, self._thinker = live, thinker
        self._feed: SleeperFeed | None = None
        if (feed := live.saved.feed) and not live.saved.league.is_over:
            self._feed = SleeperFeed(feed.id)
            self._feed.start(self._take)

    @property
    def freshness(self) -> Freshness | None:
        if (feed := self._feed) is None:
            return None
        status = feed.status
        if status.problem:
            age = "" if status.age is None else f" Its last answer was {_span(status.age)} ago."
            retry = f"in {_span(status.retry_in)}" if status.retry_in >= 1 else "now"
            problem = status.problem.partition("; ")[0]
            return Freshness(
                f"{problem[0].upper()}{problem[1:]}.{age} Trying again {retry}; meanwhile, enter "
                "the picks by hand.",
                is_stale=True,
            )
        if status.age is None:
            return Freshness("Asking Sleeper")
        if feed.latest and (doubt := feed.latest.doubt):
            return Freshness(f"{doubt}. Checked {_span(status.age)} ago.")
        return Freshness(f"Sleeper: {_span(status.age)} ago")

    def stop(self) -> None:
        feed, self._feed = self._feed, None
        if feed:
            feed.stop()

    def _take(self, draft: SleeperDraft) -> None:
        live = self._live
        with self._thinker.turning_to(live), live.lock:
            live.refresh()
            if live.saved.feed is None:
                self.stop()
            elif (saved := fed(live.saved, draft)) != live.saved:
                live.keep(saved)


def fetch_draft(address: str) -> SleeperDraft:
    """One look at the draft with this id or address."""
    feed = SleeperFeed(address)
    try:
        return feed.fetch()
    finally:
        feed.stop()


def fed(saved: SavedLeague, draft: SleeperDraft) -> SavedLeague:
    """A league that follows this draft, brought up to date. Names that the user gave stay."""
    league = saved.league
    if draft.teams != league.seats:
        raise InputError(
            f"the draft on Sleeper has {draft.teams} teams, and this league {league.seats}; "
            "start a new league"
        )
    now = draft.league(league.pool, league.limits, league.excluded)
    try:
        before = replayed(league, saved.feed.picks if saved.feed else ())
    except InputError:  # The keepers have changed since, so the feed alone is believed.
        before = league
    names = tuple(
        draft.seat_names.get(seat, name) if name == usual_name(seat) else name
        for seat, name in enumerate(saved.names, 1)
    )
    after = followed(league, before, now)
    undone = saved.undone if after == league else ()
    return replace(saved, league=after, undone=undone, names=names, feed=Feed(draft.id, now.taken))


def _span(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"

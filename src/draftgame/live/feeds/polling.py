"""Follows a Sleeper draft by asking for it again and again."""

import re
import threading
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from draftgame.live.feeds.sleeper import FeedError, SleeperDraft, check_kind, sleeper_draft
from draftgame.model.errors import InputError, quoted

# About 40 requests a minute, where Sleeper allows 1,000.
_INTERVAL = 2.0
_POLLS_PER_SETTINGS = 5
_PATIENCE = 10.0
_MOST_DOUBLINGS = 4
_STALE_AFTER = 30.0
_SLOWER_WHEN_COMPLETE = 10
_PAGE = re.compile(r"(?:(?:.*/)?(draft|league)s?/(?:[a-z_]+/)?)?([0-9]{1,30})(?:[/?#].*)?")


class FeedStatus(NamedTuple):
    """How old the picks are in seconds, if there are any; why; and when the next try is."""

    age: float | None
    problem: str
    retry_in: float
    stale: bool


class SleeperFeed:
    """A draft on Sleeper, given by its id or by the address of its page or its league's."""

    def __init__(
        self, draft: str, *, interval: float = _INTERVAL, patience: float = _PATIENCE
    ) -> None:
        from draftgame.live.feeds.client import Client

        if not (page := _PAGE.fullmatch(str(draft).strip())):
            raise InputError(
                f"{quoted(draft)} is not a Sleeper draft; give its id, or the address of its "
                "page, such as https://sleeper.com/draft/nfl/1030000000000000001"
            )
        self.id, self._is_league = page[2], page[1] == "league"
        self.latest: SleeperDraft | None = None
        self._client = Client(patience)
        self._interval, self._patience = interval, patience
        self._settings: tuple[Any, Any] | None = None
        self._polls = self._failures = 0
        self._fresh_at: float | None = None
        self._problem, self._next_at = "", 0.0
        self._stopped = threading.Event()

    @property
    def status(self) -> FeedStatus:
        now = time.monotonic()
        age = None if self._fresh_at is None else now - self._fresh_at
        is_old = age is None or (age > _STALE_AFTER and not self._is_complete)
        problem = self._problem or ("Sleeper's replies are running late" if is_old and age else "")
        return FeedStatus(age, problem, max(0, self._next_at - now), is_old or bool(problem))

    def fetch(self) -> SleeperDraft:
        """The draft as it is now. Raises `FeedError` if Sleeper does not give it in time."""
        try:
            self.latest = self._fetch(time.monotonic() + self._patience)
        except FeedError as error:
            self._settings, self._problem = None, str(error)
            self._failures += 1
            pause = self._interval * 2 ** min(self._failures, _MOST_DOUBLINGS)
            self._next_at = time.monotonic() + max(pause, error.wait)
            raise
        self._problem, self._failures = "", 0
        self._fresh_at = time.monotonic() - self._client.age
        pause = self._interval * (_SLOWER_WHEN_COMPLETE if self._is_complete else 1)
        self._next_at = time.monotonic() + pause
        return self.latest

    def start(self, on_change: Callable[[SleeperDraft], None]) -> None:
        """Polls in the background, and calls back whenever the draft differs from `latest`."""
        threading.Thread(target=self._poll, args=(on_change, self.latest), daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()
        self._client.close()

    @property
    def _is_complete(self) -> bool:
        latest = self.latest
        return latest is not None and len(latest.picks) == len(latest.order)

    def _poll(self, on_change: Callable[[SleeperDraft], None], told: SleeperDraft | None) -> None:
        while not self._stopped.wait(max(0, self._next_at - time.monotonic())):
            try:
                if (draft := self.fetch()) != told and not self._stopped.is_set():
                    on_change(draft)
                    told = draft
            except (InputError, OSError) as error:  # The callback may save; it is called again.
                self._problem = str(error)
            except RuntimeError:
                if not self._stopped.is_set():  # Stopping closes the client under a request.
                    raise

    def _fetch(self, deadline: float) -> SleeperDraft:
        if self._is_league:
            self.id, self._is_league = self._newest_draft(deadline), False
        self._polls += 1
        if self._settings is None or self._polls % _POLLS_PER_SETTINGS == 0:
            check_kind(draft := self._needed("", deadline))
            self._settings = draft, self._client.get(f"/draft/{self.id}/traded_picks", deadline)
        draft, trades = self._settings
        return sleeper_draft(draft, self._needed("/picks", deadline), trades)

    def _needed(self, part: str, deadline: float) -> Any:
        if (reply := self._client.get(f"/draft/{self.id}{part}", deadline)) is None:
            raise FeedError(
                f"Sleeper has no such draft as {self.id}; copy the address of the draft's own page"
            )
        return reply

    def _newest_draft(self, deadline: float) -> str:
        match self._client.get(f"/league/{self.id}/drafts", deadline):
            case [{"draft_id": str(newest)}, *_] if newest.isdecimal():
                return newest
        raise FeedError(f"Sleeper has no draft in league {self.id}; give the draft's own address")

"""Asks Sleeper for JSON, within the limits on a reply's size and on the wait for it."""

import json
import os
import threading
import time
from concurrent.futures import Future
from typing import Any

import httpx

from draftgame.live.feeds.sleeper import FeedError
from draftgame.model.errors import quoted

ADDRESS_VARIABLE = "DRAFTGAME_SLEEPER_URL"
MAX_REPLY_BYTES = 20_000_000
_ADDRESS = "https://api.sleeper.app/v1"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_WAIT_AFTER_TOO_MANY = 10
_LONGEST_WAIT = 600


class Client:
    """Only reads, and follows no redirect. `age` is how long the last reply had lain in a cache."""

    def __init__(self, patience: float) -> None:
        address = os.environ.get(ADDRESS_VARIABLE) or _ADDRESS
        try:
            url = httpx.URL(address)
        except httpx.InvalidURL:
            url = httpx.URL()
        if url.scheme not in ("http", "https") or not url.host:
            raise FeedError(f"{ADDRESS_VARIABLE} is {quoted(address)}; give an http address")
        self._http = httpx.Client(
            base_url=url,
            timeout=patience,
            trust_env=url.host not in _LOOPBACK,
            headers={"User-Agent": "draftgame", "Accept-Encoding": "gzip"},
        )
        self._patience = patience
        self._known: dict[str, tuple[str, Any]] = {}
        self.age = 0.0

    def get(self, path: str, deadline: float) -> Any:
        """A reply, or `None` if there is no such thing. `deadline` is on the monotonic clock."""
        # HTTPX times each read alone, so only a thread can bound a reply that trickles in.
        reply: Future[Any] = Future()

        def ask() -> None:
            try:
                reply.set_result(self._ask(path, deadline))
            except Exception as error:
                reply.set_exception(error)

        threading.Thread(target=ask, daemon=True).start()
        try:
            return reply.result(max(0, deadline - time.monotonic()))
        except (TimeoutError, httpx.TimeoutException):
            raise FeedError(f"Sleeper did not answer within {self._patience:g} s") from None
        except httpx.ConnectError:
            raise FeedError("Sleeper cannot be reached; check the connection") from None
        except httpx.HTTPError:
            raise FeedError("Sleeper's reply was cut off") from None

    def close(self) -> None:
        self._http.close()

    def _ask(self, path: str, deadline: float) -> Any:
        tag, known = self._known.get(path, ("", None))
        headers = {"If-None-Match": tag} if tag else {}
        with self._http.stream("GET", path, headers=headers) as response:
            self.age = _seconds(response, "Age")
            if response.status_code == httpx.codes.NOT_MODIFIED and tag:
                return known
            if response.status_code == httpx.codes.NOT_FOUND:
                return None
            if not response.is_success:
                raise _refusal(response)
            body = _body(response, deadline)
        try:
            value = json.loads(body)
        except (ValueError, RecursionError):
            raise FeedError("Sleeper's reply was cut off, or is not JSON") from None
        tag = response.headers.get("ETag", "")
        self._known[path] = tag if tag.isascii() else "", value
        return value


def _body(response: httpx.Response, deadline: float) -> bytearray:
    too_large = FeedError(f"Sleeper's reply is over {MAX_REPLY_BYTES // 10**6} MB, the limit")
    if _whole(response, "Content-Length") > MAX_REPLY_BYTES:
        raise too_large
    body = bytearray()
    for chunk in response.iter_bytes():
        if len(body) + len(chunk) > MAX_REPLY_BYTES:
            raise too_large
        if time.monotonic() > deadline:
            raise TimeoutError
        body += chunk
    return body


def _refusal(response: httpx.Response) -> FeedError:
    wait = _seconds(response, "Retry-After")
    if response.status_code == httpx.codes.TOO_MANY_REQUESTS:
        wait = wait if "Retry-After" in response.headers else _WAIT_AFTER_TOO_MANY
        return FeedError("Sleeper says there are too many requests (429); wait a little", wait)
    return FeedError(f"Sleeper answered with error {response.status_code}", wait)


def _seconds(response: httpx.Response, header: str) -> float:
    return min(_whole(response, header), _LONGEST_WAIT)


def _whole(response: httpx.Response, header: str) -> int:
    text = response.headers.get(header, "")
    return int(text[:18]) if text.isascii() and text.isdigit() else 0

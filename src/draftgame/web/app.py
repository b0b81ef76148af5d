"""The server's routes. They are private to the page, and change with it.

GET  /, /static/NAME         the page
GET  /api/home               the examples and the saved drafts
POST /api/preview            how files or an example are read under some settings
POST /api/drafts             the same request, to start the draft
GET  /api/drafts/KEY         the board; with ?since=STAMP, as soon as it differs from that
POST /api/drafts/KEY         an action
GET  /api/drafts/KEY/file    the saved draft, to download
"""

import asyncio
import json
import time
from collections.abc import Callable
from importlib import resources
from pathlib import PurePath

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from draftgame.files.saved.drafts import ChangedOnDiskError, serialize
from draftgame.live.saving import StaleError
from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError
from draftgame.web import setup
from draftgame.web.actions import act
from draftgame.web.body import MOST_UPLOAD_BYTES, Body, TooLargeError
from draftgame.web.guard import Guard
from draftgame.web.shelf import Board, Shelf, UnknownDraftError
from draftgame.web.view import board_view

_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_STATUSES = {UnknownDraftError: 404, StaleError: 409, ChangedOnDiskError: 409, TooLargeError: 413}
_LONGEST_WAIT_SECONDS = 2
_SECONDS_BETWEEN_LOOKS = 0.03


def make_app(shelf: Shelf, thinker: Thinker, closing: Callable[[], bool]) -> ASGIApp:
    """The whole server. Waiting requests return once `closing` is true."""
    page = _Page(shelf, thinker, closing)
    routes = [
        Route("/", page.static),
        Route("/static/{name}", page.static),
        Route("/api/home", page.home),
        Route("/api/preview", page.preview, methods=["POST"]),
        Route("/api/drafts", page.create, methods=["POST"]),
        Route("/api/drafts/{key}", page.watch),
        Route("/api/drafts/{key}", page.change, methods=["POST"]),
        Route("/api/drafts/{key}/file", page.download),
    ]
    handlers = {InputError: _refusal, ClientDisconnect: _refusal}
    return Guard(Starlette(routes=routes, exception_handlers=handlers))


class _Page:
    def __init__(self, shelf: Shelf, thinker: Thinker, closing: Callable[[], bool]) -> None:
        self._shelf, self._thinker, self._closing = shelf, thinker, closing
        self._reading = asyncio.Lock()  # One upload is in memory at a time.
        self._assets = {
            file.name: (file.read_bytes(), media_type)
            for file in resources.files("draftgame.web").joinpath("static").iterdir()
            if (media_type := _MEDIA_TYPES.get(PurePath(file.name).suffix))
        }

    async def static(self, request: Request) -> Response:
        asset = self._assets.get(request.path_params.get("name", "index.html"))
        return Response(asset[0], media_type=asset[1]) if asset else Response(status_code=404)

    def home(self, request: Request) -> Response:
        drafts = {"drafts": self._shelf.listing(), "folder": str(self._shelf.folder)}
        return _json(setup.choices() | drafts | {"mostBytes": MOST_UPLOAD_BYTES})

    async def preview(self, request: Request) -> Response:
        async with self._reading:
            return _json(await run_in_threadpool(setup.preview, await Body.of(request)))

    async def create(self, request: Request) -> Response:
        async with self._reading:
            title, saved = await run_in_threadpool(setup.new_draft, await Body.of(request))
        return _json({"key": await run_in_threadpool(self._shelf.create, title, saved)})

    async def watch(self, request: Request) -> Response:
        since = request.query_params.get("since", "")
        board = await run_in_threadpool(self._shelf.open, request.path_params["key"])
        if await run_in_threadpool(board.refresh) or not since.startswith(board.game):
            return await run_in_threadpool(self._first_view, board, since)
        deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
        while board.stamp == since:
            if time.monotonic() > deadline or self._closing():
                return Response(status_code=204)
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        return _json(await run_in_threadpool(board_view, board, since))

    async def change(self, request: Request) -> Response:
        body = await Body.of(request)
        return await run_in_threadpool(self._change, request.path_params["key"], body)

    def download(self, request: Request) -> Response:
        board = self._shelf.open(request.path_params["key"])
        headers = {"content-disposition": "attachment"}
        return Response(serialize(board.saved), media_type="application/json", headers=headers)

    def _first_view(self, board: Board, since: str) -> Response:
        with self._thinker.turning_to(board):
            return _json(board_view(board, since))

    def _change(self, key: str, body: Body) -> Response:
        board = self._shelf.open(key)
        with self._thinker.turning_to(board):
            copy = act(self._shelf, board, body)
            return _json({"key": copy} if copy else board_view(board, body.get("since", str, "")))


def _json(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content, separators=(",", ":")), status, None, "application/json")


def _refusal(request: Request, error: Exception) -> Response:
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 400)
    return _json({"error": str(error)}, status)

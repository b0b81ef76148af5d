"""What the routes of every job are made of."""

import asyncio
import json
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from draftgame.live.saving import SharedDraft
from draftgame.live.thinker import Thinker
from draftgame.web.body import Body
from draftgame.web.shelf import Kind, Shelf

_LONGEST_WAIT_SECONDS = 2
_SECONDS_BETWEEN_LOOKS = 0.015
_Board = TypeVar("_Board", bound=SharedDraft[Any, Any])


@dataclass(frozen=True)
class Site:
    """One running server. Waiting requests return once `closing` is true."""

    shelf: Shelf
    thinker: Thinker
    closing: Callable[[], bool]
    _reading: asyncio.Lock = field(default_factory=asyncio.Lock)

    def upload_route(self, path: str, answer: Callable[[Body], object]) -> Route:
        """A POST that may carry files. They are read one request at a time, to bound the memory.

        A request takes its turn only once it has all arrived, so one that stalls holds up no other.
        """

        async def endpoint(request: Request) -> Response:
            body = await Body.of(request)
            async with self._reading:
                return json_response(await run_in_threadpool(answer, body))

        return Route(path, endpoint, methods=["POST"])


@dataclass(frozen=True)
class LiveRoutes(Generic[_Board]):
    """The routes of one kind of live draft.

    `view` draws a board for a page that last saw some stamp. `act` carries out an action, and
    returns a key if that made a copy of the draft.
    """

    site: Site
    kind: type[Kind[_Board]]
    view: Callable[[_Board, str], object]
    act: Callable[[Shelf, _Board, Body], str | None]

    def under(self, path: str) -> list[Route]:
        """GET  PATH/KEY        the board; with ?since=STAMP, as soon as it differs from that
        POST PATH/KEY        an action
        GET  PATH/KEY/file   the saved draft, to download
        """
        return [
            Route(f"{path}/{{key}}", self._watch),
            Route(f"{path}/{{key}}", self._change, methods=["POST"]),
            Route(f"{path}/{{key}}/file", self._download),
        ]

    def _board(self, request: Request) -> _Board:
        return self.site.shelf.open(request.path_params["key"], self.kind)

    async def _watch(self, request: Request) -> Response:
        since = request.query_params.get("since", "")
        board = await run_in_threadpool(self._board, request)
        if await run_in_threadpool(board.refresh) or not since.startswith(board.game):
            return await run_in_threadpool(self._first_view, board, since)
        deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
        while board.stamp == since:
            if time.monotonic() > deadline or self.site.closing():
                return Response(status_code=204)
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        return json_response(await run_in_threadpool(self.view, board, since))

    async def _change(self, request: Request) -> Response:
        return await run_in_threadpool(self._changed, request, await Body.of(request))

    def _download(self, request: Request) -> Response:
        board, headers = self._board(request), {"content-disposition": "attachment"}
        return Response(
            board.file.serialize(board.saved), media_type="application/json", headers=headers
        )

    def _first_view(self, board: _Board, since: str) -> Response:
        with self.site.thinker.turning_to(board):
            return json_response(self.view(board, since))

    def _changed(self, request: Request, body: Body) -> Response:
        board, since = self._board(request), body.get("since", str, "")
        with self.site.thinker.turning_to(board):
            copy = self.act(self.site.shelf, board, body)
            return json_response({"key": copy} if copy else self.view(board, since))


def json_response(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content, separators=(",", ":")), status, None, "application/json")

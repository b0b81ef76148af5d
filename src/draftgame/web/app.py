"""The whole server. Its routes under /api are private to the pages, and change with them."""

from collections.abc import Callable

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from draftgame.files.saved.store import ChangedOnDiskError
from draftgame.live.saving import StaleError
from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError
from draftgame.web import setup
from draftgame.web.actions import act, file_action
from draftgame.web.assets import asset_routes
from draftgame.web.boards import Boards, matches
from draftgame.web.body import MOST_UPLOAD_BYTES, Body, TooLargeError
from draftgame.web.guard import Guard
from draftgame.web.league.routes import routes as league_routes
from draftgame.web.shelf import Shelf, UnknownDraftError
from draftgame.web.site import LiveRoutes, Site, json_response
from draftgame.web.teams.routes import routes as teams_routes
from draftgame.web.view import board_view

_STATUSES = {UnknownDraftError: 404, StaleError: 409, ChangedOnDiskError: 409, TooLargeError: 413}


def make_app(shelf: Shelf, thinker: Thinker, closing: Callable[[], bool]) -> ASGIApp:
    """Waiting requests return once `closing` is true."""
    site = Site(shelf, thinker, closing)
    routes = [
        *_home_routes(site),
        *_two_sided_routes(site),
        *league_routes(site),
        *teams_routes(site),
        *asset_routes(),
    ]
    handlers = {InputError: _refusal, ClientDisconnect: _refusal}
    return Guard(Starlette(routes=routes, exception_handlers=handlers))


def _home_routes(site: Site) -> list[Route]:
    def home(request: Request) -> Response:
        shelf = site.shelf
        unwritable = None if shelf.folder == shelf.wanted else str(shelf.wanted)
        drafts = {"drafts": shelf.listing(), "folder": str(shelf.folder), "unwritable": unwritable}
        return json_response(setup.choices() | drafts | {"mostBytes": MOST_UPLOAD_BYTES})

    async def manage(request: Request) -> Response:
        key, body = request.path_params["key"], await Body.of(request)
        return json_response(
            {"address": await run_in_threadpool(file_action, site.shelf, key, body)}
        )

    return [Route("/api/home", home), Route("/api/saved/{key}", manage, methods=["POST"])]


def _two_sided_routes(site: Site) -> list[Route]:
    def create(body: Body) -> object:
        return {"key": site.shelf.create(*setup.new_draft(body))}

    def search(request: Request) -> Response:
        board = site.shelf.open(request.path_params["key"], Boards)
        return json_response(matches(board, request.query_params.get("text", "")))

    return [
        Route("/api/drafts/{key}/search", search),
        site.upload_route("/api/preview", setup.preview),
        site.upload_route("/api/drafts", create),
        *LiveRoutes(site, Boards, board_view, act).under("/api/drafts"),
    ]


def _refusal(request: Request, error: Exception) -> Response:
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 400)
    return json_response({"error": str(error)}, status)

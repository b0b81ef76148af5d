"""The league page's routes, all under /api/leagues."""

from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from draftgame.files.saved.leagues import LeagueFile
from draftgame.live.feeds.paste import with_pasted
from draftgame.live.league.lookup import matches
from draftgame.web.body import Body
from draftgame.web.league import setup
from draftgame.web.league.actions import act
from draftgame.web.league.boards import LeagueBoard, Leagues
from draftgame.web.league.view import league_view
from draftgame.web.site import LiveRoutes, Site, json_response

_MOST_MATCHES = 40


def routes(site: Site) -> list[Route]:
    """Those that every live draft has, and:

    GET  /choices      the examples
    POST /preview      the league that some files and settings would make
    POST /             the same request, to start it
    GET  /KEY/search   the players whom ?text= may mean
    GET  /KEY/feed     how fresh the picks from Sleeper are
    POST /KEY/paste    adds the picks in a site's results
    """

    def board_of(request: Request) -> LeagueBoard:
        return site.shelf.open(request.path_params["key"], Leagues)

    def create(body: Body) -> object:
        return {"key": site.shelf.create(*setup.new_league(body), LeagueFile)}

    def search(request: Request) -> Response:
        found = matches(board_of(request).saved.league, request.query_params.get("text", ""))
        return json_response(found[:_MOST_MATCHES])

    def feed(request: Request) -> Response:
        found = board_of(request).follower.freshness
        return json_response(found and {"text": found.text, "isStale": found.is_stale})

    def add_pasted(request: Request, text: str) -> dict[str, Any]:
        board = board_of(request)
        with site.thinker.turning_to(board), board.lock:
            board.refresh()
            pasted = with_pasted(board.saved.league, text)
            board.keep(board.saved.advanced(pasted.league))
        return {"added": list(map(str, pasted.added)), "warnings": pasted.warnings}

    async def paste(request: Request) -> Response:
        text = (await Body.of(request)).get("text", str)
        return json_response(await run_in_threadpool(add_pasted, request, text))

    return [
        Route("/api/leagues/choices", lambda _: json_response(setup.choices())),
        site.upload_route("/api/leagues/preview", setup.preview),
        site.upload_route("/api/leagues", create),
        Route("/api/leagues/{key}/search", search),
        Route("/api/leagues/{key}/feed", feed),
        Route("/api/leagues/{key}/paste", paste, methods=["POST"]),
        *LiveRoutes(site, Leagues, league_view, act).under("/api/leagues"),
    ]

"""A stand-in for Sleeper on loopback, which replays a draft pick by pick and can go wrong."""

import json
import threading
import zlib
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

FOOTBALL = {"qb": 1, "rb": 2, "wr": 2, "te": 1, "flex": 1, "k": 1, "def": 1}


class SleeperMock:
    """Use it in a `with`, and set DRAFTGAME_SLEEPER_URL to its `url`.

    `fault` is None, "404", "null", "429", "500", "slow", "cut" or "huge". `requests` lists the
    paths that were asked for. `trades=None` makes that path a 404.
    """

    def __init__(self, draft, picks, trades=()):
        self.draft, self.picks, self.trades = draft, picks, trades
        self.id = draft["draft_id"]
        self.total = sum(not pick.get("is_keeper") for pick in picks)
        self.fault, self.requests, self.headers = None, [], {}
        self.closed = threading.Event()
        self.show(0)

    @classmethod
    def recorded(cls, folder):
        files = [folder / f"{name}.json" for name in ("draft", "picks", "traded_picks")]
        return cls(*(json.loads(file.read_text()) if file.exists() else None for file in files))

    @classmethod
    def generated(cls, pool, teams=12, rounds=15, slots=FOOTBALL, **settings):
        """A snake in which the pool's agents go by their ADP, or else in the pool's order."""
        counts = {f"slots_{kind}": count for kind, count in slots.items()}
        counts["slots_bn"] = max(0, rounds - sum(slots.values()))
        draft = {
            "draft_id": "1030000000000000001",
            "type": "snake",
            "season": "2026",
            "metadata": {"name": "League 1"},
            "settings": {"teams": teams, "rounds": rounds, **counts, **settings},
            "slot_to_roster_id": {str(seat): teams + 1 - seat for seat in range(1, teams + 1)},
        }
        agents = sorted(range(len(pool)), key=lambda agent: pool.details[agent].adp or 10**9)
        picks = []
        for turn, agent in enumerate(agents[: teams * rounds]):
            number, place = divmod(turn, teams)
            seat = teams - place if number % 2 else place + 1
            first, _, last = pool.names[agent].partition(" ")
            details = pool.details[agent]
            position = next(iter(details.positions), "").replace("DST", "DEF")
            about = {"first_name": first, "last_name": last, "position": position}
            picks.append(
                {
                    "pick_no": turn + 1,
                    "round": number + 1,
                    "draft_slot": seat,
                    "roster_id": teams + 1 - seat,
                    "is_keeper": None,
                    "metadata": about | {"team": details.club},
                }
            )
        return cls(draft, picks)

    def show(self, count):
        """Lists the keepers and the first `count` other picks. A smaller count undoes some."""
        self.count = count

    def replies(self):
        """The draft, its picks and its trades, as they stand."""
        made = [pick for pick in self.picks if not pick.get("is_keeper")][: self.count]
        keepers = [pick for pick in self.picks if pick.get("is_keeper")]
        status = "pre_draft" if not made else "drafting" if len(made) < self.total else "complete"
        picks = sorted(made + keepers, key=lambda pick: pick["pick_no"])
        return self.draft | {"status": status}, picks, self.trades

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.mock = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closed.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mock = self.server.mock
        mock.requests.append(self.path)
        draft, picks, trades = mock.replies()
        base = f"/v1/draft/{mock.id}"
        replies = {base: draft, f"{base}/picks": picks, f"{base}/traded_picks": trades}
        replies["/v1/league/77/drafts"] = [draft]
        reply = replies.get(self.path)
        with suppress(ConnectionError):
            self._answer(mock, mock.fault or ("404" if reply is None else None), reply)

    def _answer(self, mock, fault, reply):
        body = b"null" if fault in ("404", "null") else json.dumps(reply).encode()
        tag = f'"{zlib.crc32(body)}"'
        is_known = not fault and self.headers["If-None-Match"] == tag
        self.send_response(304 if is_known else int(fault) if str(fault).isdigit() else 200)
        headers = {"ETag": tag} | ({"Retry-After": "1"} if fault == "429" else {}) | mock.headers
        if fault != "huge":
            headers["Content-Length"] = str(len(body))
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        if fault == "slow":
            for byte in body:
                self.wfile.write(bytes([byte]))
                if mock.closed.wait(0.1):
                    return
        elif fault == "huge":
            for _ in range(25):
                self.wfile.write(b" " * 1_000_000)
        elif not is_known:
            self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    def log_message(self, *_):
        pass

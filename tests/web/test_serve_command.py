import signal
import socket
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest

from draftgame.cli.main import main
from draftgame.files.examples import EXAMPLES
from draftgame.files.saved import drafts as saved
from draftgame.web.server import listen

POOL = next(str(example.path) for example in EXAMPLES if example.name == "two-tasks")
SAVED = Path(__file__).parent / "fixtures" / "draft-version-1.json"


def state_at(url):
    return httpx.get(url.replace("#", "api/drafts/"), trust_env=False, timeout=60).json()


def test_it_listens_on_loopback_only():
    with listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_named_file_is_saved_and_resumed(serve, tmp_path):
    file = tmp_path / "league.json"
    serve(POOL, "--taken", "Y", "--save", file).kill()
    assert [move.agent for move in saved.load(file).draft.history] == ["Y"]
    state = state_at(serve(file, "--taken", "X").url)
    assert (state["path"], state["played"]) == (str(file.resolve()), 2)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_ends_it_quietly(serve):
    server = serve(POOL)
    state_at(server.url)
    server.process.send_signal(signal.SIGINT)
    assert server.process.communicate(timeout=60)[1] == ""
    assert server.process.returncode == 130


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_stalled_requests_block_neither_the_server_nor_ctrl_c(serve):
    server = serve(POOL)
    home, _, key = server.url.partition("#")
    with ExitStack() as stack:
        for path in ("preview", "leagues", "squads/read", f"drafts/{key}", f"saved/{key}"):
            stalled = stack.enter_context(socket.create_connection(("127.0.0.1", server.port), 60))
            stalled.sendall(
                f"POST /api/{path} HTTP/1.1\r\nhost: localhost\r\ncontent-length: 99\r\n"
                "content-type: application/json\r\nexpect: 100-continue\r\n\r\n".encode()
            )
            assert b"100 Continue" in stalled.recv(99)  # The server now waits for the rest.
        request = {"example": "two-tasks"}
        answer = httpx.post(f"{home}api/preview", json=request, trust_env=False, timeout=60)
        assert answer.json()["reading"]["agents"] == 3
        server.process.send_signal(signal.SIGINT)
        assert server.process.communicate(timeout=60)[1] == ""
    assert server.process.returncode == 130


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([POOL, "--save", "{kept}"], "already exists"),
        (["{kept}", "--order", "snake"], "drop --order"),
        (["--slots", "football"], "--slots needs a pool"),
        ([POOL, "--threads", "0"], "threads"),
        ([POOL, "--port", "70000"], "0 to 65535"),
        ([POOL, "--port", "{busy}"], "is in use"),
    ],
)
def test_bad_arguments_get_one_message_and_write_nothing(tmp_path, capsys, arguments, message):
    kept = tmp_path / "kept.json"
    kept.write_bytes(SAVED.read_bytes())
    with socket.create_server(("127.0.0.1", 0)) as busy:
        filled = [argument.format(kept=kept, busy=busy.getsockname()[1]) for argument in arguments]
        port = [] if "--port" in filled else ["--port", "0"]
        assert main(["serve", *filled, *port, "--folder", str(tmp_path)]) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [kept]
    assert kept.read_bytes() == SAVED.read_bytes()

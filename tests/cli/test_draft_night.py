"""Leagues in `play`, saved leagues in every command, and picks from elsewhere."""

import re
import subprocess
import sys
from functools import partial
from itertools import islice
from pathlib import Path
from subprocess import PIPE

import pytest

import draftgame as dg
from draftgame.engines.league import planning
from draftgame.files.saved.drafts import load
from draftgame.files.saved.leagues import LeagueFile
from tests.cli.test_play import see
from tests.draft_night import NAMES, SLOTS, write_players
from tests.sleeper_mock import SleeperMock

PLAY = "play players.csv --slots QB,RB,WR --teams 3 --threads 1 --save game.json"
ADVISE = "advise --drafts 16 --threads 1 --json"


@pytest.fixture(autouse=True)
def players(folder, monkeypatch):
    monkeypatch.setattr(planning, "advise", partial(planning.advise, drafts=16))
    monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", "unset")
    return write_players("players.csv")


@pytest.fixture
def sleeper(players, monkeypatch):
    with SleeperMock.generated(dg.read_pool(players, slots=SLOTS), teams=10) as mock:
        monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", mock.url)
        yield mock


def saved():
    return LeagueFile("game.json").load()


def test_a_league_on_a_terminal_forgives_a_slip_and_survives_being_killed(terminal):
    child = terminal(f"{PLAY} --seat 2")
    see(child, "Seat 2 should hope for")
    child.send("amber avcoet\r")
    child.expect("1.01 Team 1 took Amber Avocet")
    see(child, "Seat 2 should take")
    child.send("bei av")
    see(child, "KC, Q")
    child.send("\r")
    child.expect("1.02 Team 2 took Beige Avocet")
    child.kill(9)
    assert saved().played == tuple(NAMES[:2])


def test_a_mock_draft_runs_to_its_standings(run):
    done = run(
        f"{PLAY} --seat 2 --mock --seed 1", stdin="plan\nbest\nundo\nbest\nteam\nbest\nbest\n"
    )
    assert done.status == 0
    assert saved().league.is_over
    assert ["Rank", "Seat", "Projected"] in [row[:3] for row in done.rows]
    assert "Rivals follow ADP" in done.out
    assert "proven" not in done.out.casefold()
    assert done.out.count("Team 2 picks> best") == 4


def test_picks_are_corrected_pasted_and_marked_at_the_prompt(run):
    lines = [*NAMES[:3], "unlisted New Face", f"fix 1.02 {NAMES[5]}", f"insert 1 {NAMES[6]}"]
    lines += ["remove 1.02", f"avoid {NAMES[9]}", "prefer jade bit", "prefer lilac bit"]
    lines += ["prefer lilac bit", "paste", NAMES[20], NAMES[21], "end", "board", "help", "top"]
    done = run(PLAY, stdin="\n".join(lines))
    assert (done.status, "Added 2 picks" in done.out) == (0, True), done.err
    stranger = dg.Unlisted("New Face")
    assert saved().played == (NAMES[6], NAMES[5], NAMES[2], stranger, *NAMES[20:22])
    assert saved().wishes[1:3] == ((NAMES[9],), ("Jade Bittern",))
    assert ["2.01", "Team", "3", "New", "Face", "unlisted"] in done.rows


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("amber avcoet", "nobody is named"),
        ("avocet", "could be"),
        ("Coral Avocet", "already taken"),
        ("fix 3.01 Amber Avocet", "no pick was made at 3.01"),
        ("fix Amber Avocet", "such as 2.05"),
        ("fix 1.01", "a name is missing"),
        ("best", "not your turn"),
    ],
)
def test_a_doubtful_line_stops_a_script(run, line, words):
    done = run(f"{PLAY} --seat 1", stdin=f"Coral Avocet\n{line}\n{NAMES[7]}\n")
    assert (done.status, saved().played) == (2, ("Coral Avocet",))
    assert "line 2" in done.err
    assert words in done.err


def test_advise_and_play_open_a_saved_league(run):
    flags = ["--avoid", NAMES[2], "--taken", NAMES[0], "--seat", "3", "--market", "0.2"]
    run(PLAY, *flags)
    before = Path("game.json").read_bytes()
    fresh = run(f"{ADVISE} players.csv --slots QB,RB,WR --teams 3", *flags).json
    assert run(f"{ADVISE} game.json").json["options"] == fresh["options"]
    assert run(f"{ADVISE} game.json --seat 1 --taken", NAMES[1]).json["turn"] == 3
    assert Path("game.json").read_bytes() == before
    run("play game.json --threads 1", stdin=NAMES[1])
    assert (saved().played, saved().wishes.seat) == (tuple(NAMES[:2]), 3)
    assert run(f"{ADVISE} game.json --teams 4 --slots QB").refused("--slots, --teams")


@pytest.mark.parametrize("command", ["solve", "analyze", "inspect", "split", "orders"])
def test_other_commands_say_what_opens_a_saved_league(run, command):
    run(PLAY)
    assert run(f"{command} game.json").refused("is a saved league", "advise, play or serve")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--teams 3 --mock", "--seat 4"),
        ("--teams 3 --seat 4", "from 1 to 3"),
        ("--teams 3 --opponent bob", "--mock"),
        ("--teams 3 --commit", "--commit"),
        ("--teams 3 --market 2", "from 0 to 1"),
        ("--teams 3 --picks-from -", "give the picks as a file"),
        ("--seat 1", "--teams 12"),
        ("--teams 2 --avoid X", "exact search"),
    ],
)
def test_flags_that_do_not_fit_are_refused_before_anything_is_saved(run, flags, words):
    assert run(f"play players.csv --slots {SLOTS} --save game.json {flags}").refused(words)
    assert not Path("game.json").exists()


def test_two_teams_get_the_exact_search(run):
    assert run("play two.csv --teams 2").out == run("play two.csv").out
    flags = "--teams 2 --rounds 3 --order snake --keeper 2:X4@1 --trade 3:1:2 --seat 1 --mock"
    done = run(f"play three.csv {flags} --save game.json")
    draft = load("game.json")
    assert "proven" in done.out
    assert "".join(map(str, draft.draft.turns)) == "ABABB"
    assert (draft.draft.teams["bob"].total, draft.engine_sides) == (4, {1})


def test_picks_come_from_a_file_or_standard_input(run):
    command = f"{ADVISE} players.csv --slots QB,RB,WR --teams 3 --picks-from"
    Path("picks.txt").write_text("\n".join(NAMES[:4]))
    assert run(f"{command} picks.txt --taken", NAMES[9]).json["turn"] == 6
    Path("picks.csv").write_text(NAMES[0])
    assert run(f"{command} picks.csv --output picks.csv").status == 2
    assert run(f"{command} -", stdin="\n".join(NAMES[:2])).json["to_move"] == 3


def test_sleeper_gives_the_teams_the_lineup_and_the_picks(run, sleeper):
    sleeper.show(13)
    found = run(f"{ADVISE} players.csv --seat 4 --sleeper {sleeper.id}").json
    assert (found["turn"], found["to_move"], len(found["teams"])) == (14, 7, 10)
    assert len(found["plan"]) == 13
    assert run(f"{ADVISE} players.csv --teams 12 --sleeper {sleeper.id}").refused("drop --teams")
    mock = run(f"play players.csv --seat 4 --mock --sleeper {sleeper.id}")
    assert mock.refused("cannot follow Sleeper")


def test_play_shows_sleepers_picks_as_they_come(terminal, sleeper):
    child = terminal(f"play players.csv --seat 4 --sleeper {sleeper.id} --threads 1 --time 0.1")
    see(child, "Team 1 picks>")
    sleeper.show(3)
    see(child, "Last: 1.03 Team 3 took Coral Avocet")
    see(child, "Seat 4 should take")


@pytest.mark.parametrize("announced", [3, 40])
def test_a_kill_amid_a_stream_of_saves_loses_no_announced_pick(announced):
    flags = f"--slots {SLOTS} --teams 12 --seat 1 --mock --time 0 --threads 1 --save game.json"
    command = [sys.executable, "-u", "-m", "draftgame", "play", "players.csv", *flags.split()]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, text=True) as process:
        process.stdin.write("best\n" * 14)
        process.stdin.flush()
        told = filter(
            None, map(re.compile(r"\d+\.\d+ Team \d+ took (.*) \(").match, process.stdout)
        )
        names = tuple(line[1] for line in islice(told, announced))
        process.kill()
    assert saved().played[:announced] == names
    assert len(names) == announced


def test_two_sides_do_not_need_the_planners_kernel():
    modules = "draftgame.cli.commands.play, draftgame.cli.commands.serve, draftgame.web.server"
    code = f"import sys; sys.modules['draftgame._league'] = None; import {modules}"
    subprocess.run([sys.executable, "-c", code], check=True)

"""Each parser of ours as a function of bytes, with inputs to start a fuzzer from."""

import io
import json
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import draftgame as dg
from draftgame.batch.drafts import draft_from, parse_line
from draftgame.files.cautions import cautions
from draftgame.files.formats.qdimacs import parse_qdimacs
from draftgame.files.reading import read_tables
from draftgame.files.saved import drafts, leagues
from draftgame.files.sources import Upload
from draftgame.live.feeds.paste import with_pasted
from draftgame.live.feeds.picks_file import with_picks_from
from draftgame.live.feeds.sleeper import sleeper_draft

TESTS = Path(__file__).parents[1]
PLAYERS = Upload(
    "players.csv",
    b"Player,Team,Pos,Rush Yds,Rush TD,Rec,FPTS,Level\nAda Quill Jr.,KC,QB,90,2,0,300,high\n"
    b"Ben Rush,SF,RB,900,8,30,250,low\nCy Wide,NE,WR/RB,9,0,80,220,low\nDee End,KC,TE,0,0,50,140,"
    b"high\nEli Boot,SF,K,,,,120,low\nChiefs,KC,DST,,,,110,low\nFay Arm,NE,QB,5,0,0,280,low\n",
)
ODS = TESTS / "files" / "fixtures" / "relay.ods"
TARGETS = {}


def target(*seeds):
    def register(parse):
        TARGETS[parse.__name__] = parse, [s.encode() if isinstance(s, str) else s for s in seeds]

    return register


def survives(name, content):
    """Raises whatever is neither a result nor an `InputError`."""
    with suppress(dg.InputError):
        TARGETS[name][0](content)


def fixtures(pattern):
    return [path.read_bytes() for path in sorted(TESTS.glob(f"*/fixtures/{pattern}"))]


def text(content):
    return content.decode(errors="replace")


@cache
def league():
    return dg.League(read_tables([PLAYERS], slots="QB,FLEX").pool, teams=3, picks=2)


@target(
    PLAYERS.content,
    "Swimmer;Back;Fly\nAda;1:05,10;NT\nBen;1:07,00;0:00\n",
    'QB,Pts,,RB,Pts\n"Doe, Jo",300,,Cy,2.5e2\nBen,28%,,Dee,1/3\n',
    "| name | a | b |\n|--|--|--|\n| X | 4 | 7 |\n| Y | $5 | (5) |\n",
    "name   a   b\nX Y    4   7\nZ      5   5\n",
    '{"players": [{"name": "X", "stats": {"a": 1.5}}, {"name": "Y", "stats": {"a": null}}]}',
    "<table><tr><th>Name<th colspan=2>Pts<tr><td>X<td>4<td>5<tr><td>Y<td>1<td>2</table>",
)
def tables(content):
    cautions(dg.Draft(read_tables([Upload("pool", content)]).pool))


@target(
    "Thursday 7pm\n1. Ada - 8\n2. Ben Sample - 6.5 GK\n3. Cy\nWaiting list:\n4. Dee - 4\n",
    "- Ada (8/10)\n- Ben (6/10)\n",
    "Ada: 8, Ben: 7, Cy: 5",
    "[21/12/2026, 18:02] Ada: I am in\n\u2022 Ben 7 \u2705\n",
)
def lists(content):
    read_tables([Upload("list.txt", content)], roster=True)


@target(zipfile.ZipFile(ODS).read("content.xml"))
def sheets(content):
    packed = io.BytesIO()
    with zipfile.ZipFile(ODS) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(name, content if name == "content.xml" else old.read(name))
    read_tables([Upload("book", packed.getvalue())])


@target(*fixtures("relay.*"))
def workbooks(content):
    read_tables([Upload("book", content)])


@target(
    "ppr,Rush TD=6\0\0", "Rush Yds=0.1,Rec\0\0", "\0high=2,low=1/2\0", "\0\0QB 2RB BN:6,X=ANY@1.5"
)
def options(content):
    scoring, scale, slots, *_ = [*text(content).split("\0"), "", ""]
    # Rules that start with @ would be read from a file.
    given = {"scoring": scoring.replace("@", ""), "scale": scale.replace("@", ""), "slots": slots}
    read_tables([PLAYERS], **{key: value for key, value in given.items() if value})


@target("Player,Team,POS,AVG,Std Dev,Bye\nAda Quill,KC,QB1,1.5,0.4,7\nKansas City,,DST,2.01,1,7\n")
def adp(content):
    read_tables([PLAYERS], adp=Upload("adp", content))


@target("Quill, Ada (KC - QB)", "B. Rush", "Kansas City D/ST")
def names(content):
    league().pool.index(text(content))


@target(
    "1.01 Team A - Ada Quill QB KC\n1.02 Team B - Ben Rush RB SF\n",
    "Round 1\n1\nCy Wide NE, WR\nAda's team\n2\nChiefs D/ST\nOthers\n",
    "Pick,Player,Team\n1,Ben Rush,A\n2,Nobody Known,B\n",
    "Ben Rush\nDee End\n",
)
def picks(content):
    with suppress(dg.InputError):
        with_pasted(league(), text(content))
    with_picks_from(league(), Upload("picks", content))


_SETTINGS = {"teams": 3, "rounds": 2, "slots_qb": 1, "slots_flex": 1, "reversal_round": 3}
_ABOUT = {"first_name": "Ben", "last_name": "Rush", "position": "RB", "team": "SF"}
_REPLIES = [
    {
        "draft_id": "1",
        "type": "snake",
        "settings": _SETTINGS,
        "slot_to_roster_id": {"1": 2, "2": 1},
    },
    [{"pick_no": 1, "round": 1, "draft_slot": 1, "is_keeper": None, "metadata": _ABOUT}],
    [{"round": 2, "roster_id": 1, "owner_id": 2, "previous_owner_id": 1}],
]


@target(json.dumps(_REPLIES))
def feed(content):
    try:
        draft, made, trades = json.loads(content)
    except (ValueError, TypeError, RecursionError):
        return
    sleeper_draft(draft, made, trades).league(league().pool)


@target(*fixtures("draft-version-*.json"))
def saved_drafts(content):
    drafts.serialize(drafts.parse(content, "draft.json"))


@target(*fixtures("league-version-*.json"))
def saved_leagues(content):
    leagues.serialize(leagues.parse(content, "league.json"))


@target(*b"".join(fixtures("drafts-version-*.jsonl")).split()[:3])
def sweep_lines(content):
    draft_from(parse_line(content), {})


@target("c a note\np cnf 2 2\ne 1 0\na 2 0\n1 -2 0\n-1 2 0\n")
def formulas(content):
    parse_qdimacs(text(content))

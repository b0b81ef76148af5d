import pytest

import draftgame as dg
from draftgame.files.findings import Notes
from draftgame.files.meaning.adp import join_adp

POOL = (
    "name,position,points,bye\n"
    "Ada Example Jr.,RB,9,\nBen Sample,QB,8,7\nJets,DST,2,\nD'Cy Trial,WR,5,\n"
)


@pytest.fixture
def join(read):
    def joined(text, name="adp.csv"):
        notes = Notes()
        pool = join_adp(read(POOL).pool, (name, text.encode()), notes)
        return [(each.adp, each.adp_sd, each.bye) for each in pool.details], notes

    return joined


def test_a_download_is_joined_by_name(join):
    market, notes = join(
        "Rank,Player,Team,Bye,POS,AVG,Std Dev\n"
        "1,Ada Example,KC,6,RB1,1.5,0.5\n2,Ben Sample,SF,3,LB1,2,1\n3,Ben Sample,NE,9,QB1,4.5,2\n"
        "4,New York Jets,DST,12,DST1,90,\n5,D,,'Cy Trial,,,WR1,99,9\n6,Dee Other,,,TE1,-,\n"
    )
    assert market == [(1.5, 0.5, 6), (4.5, 2, 7), (90, None, 12), (99, 9, None)]
    assert notes.warnings == ("adp.csv: not matched to anybody in the pool: 'Ben Sample' (ADP 2)",)
    assert "'Ada Example' as 'Ada Example Jr.'" in "".join(notes.texts)


@pytest.mark.parametrize(
    "text",
    [
        "first;last;adp\nAda;Example;1,0\nBen;Sample;2,0\n",
        '{"players": [{"name": "Example, Ada", "adp": 1}, {"name": "B. Sample", "adp": 2}]}',
        "Rank,Player\n1,Ada Example KC (6)\n2,Ben Sample (NE - QB)\n",
        "ADP,Name\n1.01,Ada Example\n1.02,Ben Sample\n",
        "ADP,Overall,Name\n1.01,1.0,Ada Example\n1.03,2.0,Ben Sample\n",
    ],
)
def test_other_shapes(join, text):
    assert [adp for adp, _, _ in join(text)[0]] == [1, 2, None, None]


def test_a_cell_that_is_no_number_is_pointed_out(join):
    market, notes = join("Player,ADP\nAda Example,about 1\nBen Sample,\uff12\uff0e5\nJets,9\n")
    assert [adp for adp, _, _ in market] == [None, 2.5, 9, None]
    assert "'about 1'" in notes.warnings[0]


def test_a_near_miss_is_only_suggested(join):
    market, notes = join("Player,ADP\nAda Exampel,1\nBen Sample,2\n")
    assert market[0][0] is None
    assert "'Ada Exampel' (ADP 1, perhaps 'Ada Example Jr.')" in notes.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Player,Points\nAda Example,200\n", "no column of draft positions"),
        ("Player,ADP\nNobody Known,1\n", "nobody in the pool"),
        ("1,2\n3,4\n", "no column of names"),
    ],
)
def test_refusals(join, text, message):
    with pytest.raises(dg.InputError, match=message):
        join(text)


@pytest.mark.parametrize(
    ("file", "least"),
    [("fantasypros-2024.csv", 437), ("ffcalculator-2024.json", 205), ("underdog-2024.csv", 349)],
)
def test_real_downloads(shared, file, least):
    season = dg.read_pool(shared / "league/seasons/2024.csv", points_column="points")
    pool = dg.Pool.from_positions(
        (name, details.positions, 1)
        for name, details in zip(season.names, season.details, strict=True)
    )
    pool = join_adp(pool, shared / f"league/formats/adp-{file}", Notes())
    ranked = sorted(
        (d.adp, name) for name, d in zip(pool.names, pool.details, strict=True) if d.adp
    )
    assert len(ranked) >= least
    assert ranked[0][1] == "Christian McCaffrey"

import pickle
import subprocess
import sys

import pytest

import draftgame as dg
from draftgame.model.details import Details
from draftgame.model.matching.clubs import same_club
from draftgame.model.matching.search import NameSearch
from draftgame.model.matching.spelling import Mention
from draftgame.model.pool import name_index

PLAYERS = [
    ("Sol Brandt II", "KC", "QB"),
    ("Otis Vane", "JAX", "RB"),
    ("D.J. O'Émile-Ray", "SF", "WR"),
    ("Coil Sr., Wade", "", "RB"),
    ("Rex Hall", "IND", "WR"),
    ("Rex Hall Jr.", "ARI", "WR"),
    ("Jo Twin (BUF)", "BUF", "QB"),
    ("Jo Twin (JAX)", "JAX", "LB"),
    ("Gabriel St. Farr", "", "TE"),
    ("Jets", "", "DST"),
    ("New York Giants", "", "DST"),
    ("Rams D/ST", "", "DST"),
    ("LAC", "", "DST"),
    ("Dallas Umber", "PHI", "TE"),
]
POOL = dg.Pool(
    [[1]] * len(PLAYERS),
    names=[name for name, _, _ in PLAYERS],
    details=[Details(club, (position,)) for _, club, position in PLAYERS],
)


def best(name, club="", position=""):
    mention = Mention(name, club, (position,) if position else ())
    return [POOL.names[agent] for agent in name_index(POOL).best(mention)]


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("Sol Brandt II", "Sol Brandt|Brandt, Sol|Brandt II, Sol|BRANDT,SOL II|Sol Brandt, Jr."),
        ("Sol Brandt II", "S. Brandt|S.Brandt|Brandt, S.|Sol Brandt QB|Brandt, Sol KCC QB"),
        (
            "Otis Vane",
            "Otis Vane Jr.|Otis Vane III|Vane, Otis, Jr.|Otis Vane (Jac - RB)|Otis Vane*",
        ),
        ("D.J. O'Émile-Ray", "DJ OEmile Ray|D. J. O\u2019Emile-Ray|O'Emile-Ray, DJ"),
        ("Coil Sr., Wade", "Wade Coil|Wade Coil Sr|coil, wade|coil sr wade"),
        ("Rex Hall", "rex hall|Hall, Rex IND|Rex Hall Sr."),
        ("Rex Hall Jr.", "Rex Hall Jr|Rex Hall II|Hall Jr., Rex|Rex Hall ARZ"),
        ("Jo Twin (JAX)", "Jo Twin (JAC)|Jo Twin LB|Twin, Jo JAX|jo twin jax"),
        ("Jets", "NYJ|New York Jets|NY Jets Defense|Jets D/ST|Jets DST|NYJ DEF|N.Y. Jets"),
        ("Jets", "New York (NYJ - DEF)|Jets D/ST NYJ, D/ST|Jets Defense/Special Teams"),
        ("New York Giants", "Giants|nyg|Giants D"),
        ("Rams D/ST", "LAR|Los Angeles Rams|L.A. Rams"),
        ("LAC", "Chargers|Los Angeles (LAC - DEF)"),
    ],
)
def test_a_name_as_sites_spell_it(name, spellings):
    assert {text: POOL.names[POOL.index(text)] for text in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), name
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Otis Vain", "did you mean 'Otis Vane'"),
        ("Vane Otis", "did you mean 'Otis Vane'"),
        ("Gabe St. Farr", "did you mean 'Gabriel St. Farr'"),
        ("Sol Brandt III", "nobody is named"),
        ("Wade Coil Jr.", "nobody is named"),
        ("Otis Vane (KC)", "nobody is named"),
        ("Dallas", "nobody is named"),
        ("", "nobody is named"),
        (",", "nobody is named"),
        ("Jo Twin", "could be"),
        ("New York", "could be 'New York Giants', 'Jets'"),
        ("R. Hall", "could be"),
    ],
)
def test_a_near_miss_is_suggested_and_never_taken(text, message):
    with pytest.raises(dg.InputError, match=message):
        POOL.index(text)


def test_club_and_position_tell_namesakes_apart():
    assert best("Rex Hall", "ARI", "WR") == ["Rex Hall Jr."]
    assert best("Rex Hall", "", "WR") == ["Rex Hall"]
    assert best("Jo Twin", "", "OLB") == ["Jo Twin (JAX)"]
    assert best("Otis Vane", "KC", "RB") == ["Otis Vane"]  # He changed clubs.
    assert best("Otis Vane", "", "WR") == ["Otis Vane"]  # Sites differ on such positions.
    assert best("Otis Vane", "", "CB") == best("Otis Vane", "KC", "WR") == []
    assert best("Jets", "", "WR") == []


def test_a_short_first_name_needs_a_fact_on_its_side():
    assert best("Gabe St. Farr", "", "TE") == best("Gab St Farr", "", "TE") == ["Gabriel St. Farr"]
    assert best("Gabe St. Farr") == best("Gabe St. Farr", "", "WR") == []
    assert best("Gary St. Farr", "", "TE") == []


def test_the_surest_pairs_are_made_first():
    mentions = [Mention("Otis Vane Jr."), Mention("Otis Vane"), Mention("Jo Twin")]
    paired = name_index(POOL).pair_up(mentions)
    assert {place: match.agent for place, match in paired.items()} == {1: 1}


def test_titles_are_not_people():
    pool = dg.Pool({"Rocky": [1], "Giants": [1], "?": [1], "!": [1]})
    assert pool.index("!") == 3
    assert not any(map(name_index(pool).knows, ["Rocky II", "New York", "#"]))


def test_clubs():
    assert all(same_club(*pair) for pair in [("GS", "GSW"), ("CWS", "Chicago White Sox")])
    assert same_club("Rovers", "rovers") and same_club("LAC", "LAR") is False


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("ot va", "Otis Vane"),
        ("vane, o", "Otis Vane"),
        ("ov", "Otis Vane"),
        ("twin jac", "Jo Twin (JAX)"),
        ("kc qb", "Sol Brandt II"),
        ("nyj", "Jets"),
        ("brnadt", "Sol Brandt II"),
        ("gabirel st", "Gabriel St. Farr"),
    ],
)
def test_search_forgives(text, first):
    assert POOL.names[NameSearch(POOL).find(text)[0]] == first


def test_search_keeps_to_the_agents_and_order_given():
    search = NameSearch(POOL)
    assert search.find("rex", [5, 4, 0]) == [5, 4]
    assert search.find("brnadt", slips=False) == search.find("zzzzzz") == []


def test_a_pool_that_was_searched_can_be_sent_to_another_process():
    POOL.index("Brandt, Sol")
    assert pickle.loads(pickle.dumps(POOL)).index("Brandt, Sol") == 0


def test_only_a_miss_loads_the_fuzzy_matcher():
    code = (
        "import sys, draftgame as dg; dg.Pool({'Ada Example': [1]}).index('Example, Ada');"
        "assert 'rapidfuzz' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)

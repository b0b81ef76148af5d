"""A file of projections for a whole league."""

from pathlib import Path

from tests.leagues import football

COLOURS = "Amber Beige Coral Denim Ebony Fawn Grey Hazel Indigo Jade Khaki Lilac Mauve Navy"
BIRDS = "Avocet Bittern Curlew Dunlin Egret Finch Grebe Heron Ibis Jackdaw Kestrel Linnet Merlin"
NAMES = [f"{colour} {bird}" for bird in BIRDS.split() for colour in COLOURS.split()]
SLOTS = "QB,RB:2,WR:2,TE,FLEX,K,DST,BN:6"


def write_players(path):
    """182 players, in the order of their ADP and of `NAMES`. The second is marked as injured."""
    pool = football()
    lines = ["name,team,position,points,adp,bye,injury"]
    players = sorted(zip(pool.details, pool.rows, strict=True), key=lambda player: player[0].adp)
    for rank, (name, (details, row)) in enumerate(zip(NAMES, players, strict=True)):
        points = max(cell for cell in row if cell is not None)
        facts = [name, ("BUF", "KC", "SF")[rank % 3], details.positions[0], points]
        facts += [round(details.adp, 2), details.bye, "Q" if rank == 1 else ""]
        lines.append(",".join(map(str, facts)))
    Path(path).write_text("\n".join(lines), encoding="utf-8")
    return path

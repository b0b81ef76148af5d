"""The words that the prompt understands."""

from draftgame.model.pool import Pool, name_index

# Each command's argument, and what it does.
Commands = dict[str, tuple[str, str]]
_TURNS = {
    "best": ("", "play the suggested pick"),
    "undo": ("", "take back the last turn that a person played"),
    "redo": ("", "play an undone turn again"),
}
_HOUSEKEEPING = {
    "save": ("[FILE]", "say where the draft is saved, or save it to a new file"),
    "pick": ("NAME", "take an agent whose name is also a command"),
    "help": ("", "show this list"),
    "quit": ("", "leave; the draft stays saved"),
}
COMMANDS = {
    **_TURNS,
    "top": ("[N]", "list more picks"),
    "teams": ("", "show both lineups as they stand"),
    "line": ("", "show the expected rest of the draft, and its lineups"),
    "review": ("", "show what each turn so far has cost"),
    "engine": ("SIDE", "let the engine play alice, bob, both or none"),
    **_HOUSEKEEPING,
}
LEAGUE_COMMANDS = {
    "unlisted": ("[NAME]", "record a pick of somebody who is not in the pool"),
    **_TURNS,
    "fix": ("PICK NAME", "change an earlier pick, such as 2.05, and keep the later ones"),
    "insert": ("PICK NAME", "add a pick that was missed; the later ones move along"),
    "remove": ("PICK", "drop a pick that never happened; the later ones move up"),
    "paste": ("[FILE]", "add the new picks in a site's results"),
    "avoid": ("[NAME]", "never be advised this player; again, to take it back"),
    "prefer": ("[NAME]", "count this player a tenth higher; again, to take it back"),
    "top": ("", "list more options, and what they rest on"),
    "plan": ("", "show what to look for in the later rounds"),
    "team": ("[SEAT]", "show a roster"),
    "board": ("", "list every pick so far"),
    "standings": ("", "rank the teams by their projected lineups"),
    **_HOUSEKEEPING,
}
_ALIASES = {"?": "help", "exit": "quit", "ban": "pick"}


def parse(line: str, pool: Pool, commands: Commands = COMMANDS) -> tuple[str, str]:
    """The command in a line and its argument. Anything else is a name to `pick`.

    >>> pool = Pool({"Top Hat": [1], "Undo": [2]})
    >>> parse("top 5", pool), parse("top hat", pool), parse("undo", pool)
    (('top', '5'), ('pick', 'top hat'), ('undo', ''))
    """
    line = line.strip()
    word, _, argument = line.partition(" ")
    word = word.casefold().removeprefix("/")
    word = _ALIASES.get(word, word)
    if word not in commands:
        return "pick", line
    if argument and (not commands[word][0] or _is_name(line, pool)):
        return "pick", line
    return word, argument.strip()


def _is_name(line: str, pool: Pool) -> bool:
    return any(map(name_index(pool).knows, (line, line.rpartition("@")[0])))

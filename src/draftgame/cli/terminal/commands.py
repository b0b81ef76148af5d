"""The words that the prompt understands."""

from draftgame.model.pool import Pool, name_index

# Each command's argument, and what it does.
COMMANDS = {
    "best": ("", "play the suggested pick"),
    "undo": ("", "take back the last turn that a person played"),
    "redo": ("", "play an undone turn again"),
    "top": ("[N]", "list more picks"),
    "teams": ("", "show both lineups as they stand"),
    "line": ("", "show the expected rest of the draft, and its lineups"),
    "review": ("", "show what each turn so far has cost"),
    "engine": ("SIDE", "let the engine play alice, bob, both or none"),
    "save": ("[FILE]", "say where the draft is saved, or save it to a new file"),
    "pick": ("NAME", "take an agent whose name is also a command"),
    "help": ("", "show this list"),
    "quit": ("", "leave; the draft stays saved"),
}
_ALIASES = {"?": "help", "exit": "quit", "ban": "pick"}


def parse(line: str, pool: Pool) -> tuple[str, str]:
    """The command in a line and its argument. Anything else is a name to `pick`.

    >>> pool = Pool({"Top Hat": [1], "Undo": [2]})
    >>> parse("top 5", pool), parse("top hat", pool), parse("undo", pool)
    (('top', '5'), ('pick', 'top hat'), ('undo', ''))
    """
    line = line.strip()
    word, _, argument = line.partition(" ")
    word = word.casefold().removeprefix("/")
    word = _ALIASES.get(word, word)
    if word not in COMMANDS:
        return "pick", line
    if argument and (not COMMANDS[word][0] or _is_name(line, pool)):
        return "pick", line
    return word, argument.strip()


def _is_name(line: str, pool: Pool) -> bool:
    return any(map(name_index(pool).knows, (line, line.rpartition("@")[0])))

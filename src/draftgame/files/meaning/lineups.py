"""Notes on how a lineup fits the positions that the files hold."""

from collections.abc import Sequence

from draftgame.files.findings import Notes
from draftgame.files.meaning.agents import Agent
from draftgame.files.meaning.options import Options
from draftgame.model.errors import listed, quoted
from draftgame.model.slots import expand_preset


def note_unplaced(names: Sequence[str], agents: Sequence[Agent], notes: Notes) -> None:
    if unplaced := [name for name, agent in zip(names, agents, strict=True) if not agent.positions]:
        notes.warn(
            f"no position is given for {listed(unplaced, 5)}, who can fill only a slot that takes "
            "anyone, such as ANY; write Any for somebody who plays everywhere"
        )


def preset_note(options: Options, tasks: Sequence[str] = ()) -> str | None:
    if not options.has_preset:
        return None
    return f"the preset {quoted(options.slots)} is {expand_preset(str(options.slots), tasks)}"

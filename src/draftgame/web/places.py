"""Where the page's files can be written, and what they can be called."""

import os
import re
import tempfile
from pathlib import Path

from draftgame.files.saved.store import drafts_folder
from draftgame.model.errors import InputError, quoted

LONGEST_TITLE = 60
# What some system refuses or hides, since a draft may be taken to another computer.
_UNFIT = re.compile(r'[\\/:*?"<>|]|^\.|\.$|^(con|prn|aux|nul|com\d|lpt\d)$', re.IGNORECASE)


def writable_folder(wanted: Path) -> Path:
    """The wanted folder if files can be made there, or else the user's, or a temporary one."""
    usable = next(filter(_can_add_to, (wanted, drafts_folder())), None)
    return Path(usable or tempfile.mkdtemp(prefix="draftgame-")).resolve()


def can_replace(path: Path) -> bool:
    """Whether a file can be saved again, which takes a new one beside it."""
    return _can_add_to(path.parent) and (os.access(path, os.W_OK) or not os.path.lexists(path))


def renamed(path: Path, title: str) -> Path:
    """Gives a file another name in its folder, and never takes that of another file."""
    if _UNFIT.search(title):
        raise InputError(
            f'a file cannot be called {quoted(title)}; leave out \\ / : * ? " < > | and outer dots'
        )
    new = path.with_name(title + (path.suffix or ".json"))
    # Where case is ignored, a change of case alone finds the file itself.
    if os.path.lexists(new) and (new.is_symlink() or not new.samefile(path)):
        raise InputError(f"there is already a file called {quoted(title)}; choose another name")
    return path.rename(new)


def _can_add_to(folder: Path) -> bool:
    """A folder that is not there yet will be made in the nearest that is."""
    folder = folder.absolute()
    nearest = next(filter(os.path.lexists, (folder, *folder.parents)), folder)
    return os.access(nearest, os.W_OK | os.X_OK) and nearest.is_dir()

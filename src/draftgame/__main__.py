"""The process of the `draftgame` command, and of `python -m draftgame`."""

import gc
import sys


def run() -> int:
    # Imports make many objects and no garbage, and nothing need be collected on the way out.
    gc.set_threshold(100_000)
    from draftgame.cli.main import main

    try:
        return main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    sys.exit(run())

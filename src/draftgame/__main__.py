"""`python -m draftgame`."""

import sys

from draftgame.cli.main import main

if __name__ == "__main__":
    sys.exit(main())

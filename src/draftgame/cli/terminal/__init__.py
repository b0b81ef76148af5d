"""The parts of `draftgame play`."""

"""Results in plain words."""

from draftgame.engines.result import Ranking, Result


def describe(result: Result) -> str:
    return repr(result)


def describe_ranking(ranking: Ranking) -> str:
    return repr(ranking)

"""Race times as result sheets write them, and the marks that stand where there is no result."""

import re

_NO_RESULT = re.compile(
    r"(?:nt|ns|nr|nm|nh|np|dq|dsq|disq|dqd|dns|dnf|dnp|dnq|dnc|dfs|scr|wd|wdr|otl|tbd|tba|nd"
    r"|no ?(?:time|mark|height|show|result|score)|did not [a-z]+|disqualified|scratch(?:ed)?"
    r"|foul(?:ed)?|withdr(?:awn|ew)|[59]?9:99(?:[.,:]99?)?|59:59[.,]99|-+:-+(?:[.,]-+)?)"
    r"(?: ?\(.{0,40}\))?|[0-9:.,]{4,12} \(?ds?q\)?|ds?q [0-9:.,]{4,12}"
)
_NOTED = re.compile(
    r"[x*]?(?P<time>(?:[0-9]{1,3}:){1,2}[0-9]{2}(?:[.,][0-9]+)?|[0-9]{1,3}[.,][0-9]{2})"
    r" ?\(?(?:(?P<course>[yls]|scy|scm|lcm)|est\.?|[psw]b|[won]r|pr|[hq*])?\)?",
    re.IGNORECASE,
)
_SECONDS = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?(?:secs?|seconds)|([0-9]+[.,][0-9]+) ?s")
_UNITS = re.compile(
    r"([0-9]{1,3})(?: ?m(?:in)? ?([0-5]?[0-9])(?:[.,]([0-9]+))? ?s(?:ec)?"
    r"|(?:'|(?<![0-9]{2})\.)([0-5][0-9])(?:\"|''|[.,])([0-9]{1,2})\"?)"
)
_COURSES = {"scy": "y", "scm": "s", "lcm": "l"}


def is_no_result(text: str) -> bool:
    """Whether a cell says that there is no result.

    >>> [is_no_result(text) for text in ("NT", "d.n.f.", "Did not start", "58.10 DQ", "DST")]
    [True, True, True, True, False]
    """
    if len(text) > 60:
        return False
    text = re.sub(r"(?<=[a-z]{2})(?:\*+| [yls])$", "", text.lower().replace("'d", "d"))
    return bool(_NO_RESULT.fullmatch(text.replace(".", "") if text[:1].isalpha() else text))


def plain_time(text: str) -> tuple[str, str] | None:
    """A time as a clock shows it or in seconds, and the length of pool that it names, if any.

    >>> [plain_time(text) for text in ("1:05.10Y", "22:36.4est", "1m5.1s", "58.3 sec", "5'11")]
    [('1:05.10', 'y'), ('22:36.4', ''), ('1:05.1', ''), ('58.3', ''), None]
    """
    text = "0" + text if text.startswith(":") else text  # Under a minute: `:59.10`.
    if seconds := _SECONDS.fullmatch(text):
        return seconds[1] or seconds[2], ""
    if noted := _NOTED.fullmatch(text):
        course = (noted["course"] or "").lower()
        return noted["time"], _COURSES.get(course, course)
    if units := _UNITS.fullmatch(text):
        return f"{units[1]}:{units[2] or units[4]:0>2}.{units[3] or units[5] or 0}", ""
    return None

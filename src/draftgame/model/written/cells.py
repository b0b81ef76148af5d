"""Numbers as people and programs write them, read a column at a time."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_DIGITS
from draftgame.model.numbers import Cell, Number, exact, ratio
from draftgame.model.written.times import is_no_result, plain_time

_BLANKS = frozenset(
    ["", "-", "--", "---", "\u2013", "\u2014", "\u2212", "na", "n/a", "#n/a", "n.a.", "<na>"]
) | {"null", "none"}
_PLAIN_SIGNS = str.maketrans(
    {chr(0xFF01 + offset): chr(0x21 + offset) for offset in range(94)}  # Full-width ASCII.
    | {"\u2212": "-", "\u2013": "-", "\u2019": "'"}
)
_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?")
_WRAPPED = re.compile(
    r"(?P<sign>[-+]?) ?[$€£¥]? ?(?P<inner_sign>-?)(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)"
    r"(?P<exponent>[eE][-+]?[0-9]+)? ?(?:(?P<percent>%|pp)|[$€£¥])?(?P<end_sign>-?)"
)
_DIGITS = {
    mark: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{group}' ])(?:[0-9]{{3}}(?P=gap))*[0-9]{{3}}"
        rf"|[1-9][0-9]?(?:,[0-9]{{2}})+,[0-9]{{3}}(?!,))(?:[{mark}][0-9]*)?"
    )
    for mark, group in (".,", ",.")
}
_TIME = re.compile(
    r"(-?)(?:([0-9]{1,9}):(?=[0-5]?[0-9]:))?([0-9]{1,9}):([0-5][0-9](?:[.,][0-9]+)?)"
)
_SUM = re.compile(r"([0-9]{1,3}) ?([-+]) ?([0-9]{1,2})")
_FRACTION = re.compile(r"(-?[0-9]{1,4000})/([1-9][0-9]{0,3999})")
_NOT_FINITE = re.compile(r"[-+]?(?:s?nan|inf|infinity|∞)|#[a-z/0]{3,8}[!?]|#+", re.IGNORECASE)
_MARK_NAMES = {".": "point", ",": "comma"}


class Stored(str):
    """A number that its file stored as a number, so that its point is surely a decimal point."""

    __slots__ = ()


class Numbers(NamedTuple):
    """A column's cells. `remarks` say how they were read, and `doubts` what could be otherwise."""

    cells: list[Cell]
    timed: bool
    remarks: list[str]
    doubts: list[str]


def is_blank(text: str) -> bool:
    return len(text) < 5 and text.lower() in _BLANKS


def is_numeric(text: str) -> bool:
    """Whether a cell is meant as a number, even one that will be refused.

    >>> [is_numeric(text) for text in ("1,204.5", "87+3", "1:05.17", "NaN", "1B", "2023-01-13")]
    [True, True, True, True, False, False]
    """
    if _PLAIN.fullmatch(text):
        return True
    text = _bare(text)
    if (wrapped := _WRAPPED.fullmatch(text)) and _marks(wrapped["digits"]):
        return True
    forms = (_TIME, _SUM, _FRACTION, _NOT_FINITE)
    return any(form.fullmatch(text) for form in forms) or plain_time(text) is not None


def shown_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read in only one way."""
    for text in texts:
        if not isinstance(text, Stored) and len(marks := _marks_of_cell(text)) == 1:
            return marks
    return None


def read_numbers(
    texts: Sequence[str],
    place: Callable[[int], str],
    usual_mark: Callable[[], tuple[str, bool]],
    beside_sums: Callable[[], bool],
    *,
    are_times: bool = False,
    row: Callable[[int], str] | None = None,
) -> Numbers:
    """Reads a column. `place` words a cell's index for a message.

    Where no cell shows the decimal mark, `usual_mark` gives the file's, and whether that is sure.
    `beside_sums` tells whether other columns have cells like `87+3`, which explain `92-1`.
    `are_times` says that plain numbers are seconds too, and `row` is a shorter `place`.
    """
    reader = _ColumnReader(texts, usual_mark)
    known: dict[str, Cell] = dict.fromkeys(texts)
    for text in known:
        try:
            known[text] = reader.read(text)
        except InputError as error:
            are_words = text[0].isalpha() and not any(map(is_numeric, known))
            hint = "; ratings in words need --scale" if are_words else ""
            raise InputError(f"{place(texts.index(text))}: {error}{hint}") from None
    timed, doubts = "time" in reader.examples, reader.doubts(beside_sums)
    if (timed or are_times) and (zeros := {text for text, cell in known.items() if cell == 0}):
        known |= dict.fromkeys(zeros)
        rows = [index for index, text in enumerate(texts) if text in zeros]
        more = f" and {len(rows) - 3:,} more" if len(rows) > 3 else ""
        shown = ", ".join(map(row or place, rows[:3]))
        doubts.append(f"a time of zero is no result, so it is blank in {shown}{more}")
    return Numbers(list(map(known.__getitem__, texts)), timed, reader.remarks(), doubts)


def rounded(value: Cell, decimals: int) -> Cell:
    """Rounds halves away from zero, as a spreadsheet does."""
    if value is None or isinstance(value, int):
        return value
    numerator, denominator = value.as_integer_ratio()
    scale = 10**decimals
    units = (2 * abs(numerator) * scale + denominator) // (2 * denominator)
    return ratio(-units if numerator < 0 else units, scale)


class _ColumnReader:
    def __init__(self, texts: Sequence[str], usual_mark: Callable[[], tuple[str, bool]]) -> None:
        self.examples: dict[str, tuple[str, Cell]] = {}
        self._texts = texts
        self._usual_mark = usual_mark
        self._mark = ""
        self._is_sure = True
        self._courses: set[str] = set()

    def read(self, text: str) -> Cell:
        if text.isascii() and text.isdigit() and len(text) < MAX_DIGITS:
            return self._seen("plain", text, int(text))
        if is_blank(text):
            return self._seen("blank", text, None) if text else None
        if (isinstance(text, Stored) and ":" not in text) or self._is_plain(text):
            return self._seen("plain", text, exact(text))
        bare = _bare(text)
        if (wrapped := _WRAPPED.fullmatch(bare)) and (marks := _marks(wrapped["digits"])):
            kind = "percent" if wrapped["percent"] else "plain"
            return self._seen(kind, text, self._decimal(text, wrapped, marks))
        if is_no_result(bare):
            return self._seen("no result", text, None)
        if time := _TIME.fullmatch(bare):
            minutes = 60 * int(time[2] or 0) + int(time[3])
            seconds = 60 * minutes + Fraction(exact(time[4].replace(",", ".")))
            return self._seen("time", text, exact(-seconds if time[1] else seconds))
        if total := _SUM.fullmatch(bare):
            return self._seen(total[2], text, int(total[1]) + int(total[2] + total[3]))
        if fraction := _FRACTION.fullmatch(bare):
            return self._seen("fraction", text, ratio(int(fraction[1]), int(fraction[2])))
        if (noted := plain_time(bare)) and noted[0] != bare:
            self._courses.add(noted[1])
            return self._seen("time", text, self.read(noted[0]))
        raise _not_a_number(text)

    def remarks(self) -> list[str]:
        shown = {
            "blank": "is a blank",
            "no result": "is no result, so it is a blank",
            "percent": "is {}",
            "time": "is {} seconds",
            "+": "is {}",
            "marked": "is {}",
        }
        return [self._example(kind, shown[kind]) for kind in shown if kind in self.examples]

    def doubts(self, beside_sums: Callable[[], bool]) -> list[str]:
        seen, doubts = self.examples, []
        if not self._is_sure and "either" in seen:
            other = _MARK_NAMES["," if self._mark == "." else "."]
            doubts.append(
                self._example("either", "could have a thousands separator or a decimal mark, ")
                + f"and was read as {seen['either'][1]}; if that is wrong, "
                f"add --decimal-mark {other}"
            )
        if "percent" in seen and "plain" in seen and seen["plain"][1]:
            doubts.append(self._example("percent", "was read as {}, beside cells with no % sign"))
        if "-" in seen and "+" not in seen and not beside_sums():
            doubts.append(self._example("-", "was read as a subtraction, giving {}"))
        if len(self._courses - {""}) > 1:
            doubts.append("the times are from pools of different lengths, and are not converted")
        if "fraction" in seen:
            doubts.append(self._example("fraction", "was read as a fraction"))
        return doubts

    def _is_plain(self, text: str) -> bool:
        """The usual cell, once the column is known to have decimal points."""
        return self._mark == "." and self._is_sure and _PLAIN.fullmatch(text) is not None

    def _example(self, kind: str, wording: str) -> str:
        text, value = self.examples[kind]
        return f"{quoted(text)} {wording.format(value)}"

    def _seen(self, kind: str, text: str, value: Cell) -> Cell:
        if kind not in self.examples:
            self.examples[kind] = text, value
        return value

    def _decimal(self, text: str, wrapped: re.Match[str], marks: str) -> Number:
        digits = wrapped["digits"]
        signs = wrapped["sign"] + wrapped["inner_sign"] + wrapped["end_sign"]
        if len(signs) > 1:
            raise _not_a_number(text)
        has_mark = "." in digits or "," in digits
        mark = self._column_mark() if has_mark else "."
        if mark not in marks:
            raise InputError(
                f"{quoted(text)} does not fit the decimal {_MARK_NAMES[mark]} of the cells above "
                "it; write the whole column in one way"
            )
        if len((wrapped["exponent"] or "").lstrip("eE+-0")) > 9:
            raise InputError(f"a number has more than {MAX_DIGITS:,} digits; shorten its exponent")
        whole, _, decimals = digits.partition(mark)
        kept = whole if whole.isdigit() else re.sub(r"[^0-9]", "", whole)
        point = "." if decimals else ""
        value = exact(f"{signs}{kept}{point}{decimals}{wrapped['exponent'] or ''}")
        if has_mark and len(marks) == 2:
            self._seen("either", text, value)
        if kept != whole or (decimals and mark == ","):
            self._seen("marked", text, value)
        return value

    def _column_mark(self) -> str:
        if not self._mark:
            shown = shown_mark(self._texts)
            self._mark, self._is_sure = (shown, True) if shown else self._usual_mark()
        return self._mark


def _bare(text: str) -> str:
    """A cell in ASCII signs, without the wrapping that accountants and exports add."""
    if not text.isascii():
        text = text.translate(_PLAIN_SIGNS)
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1]
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.removeprefix("'")


def _marks(digits: str) -> str:
    """The decimal marks under which these digits are a number: none, one or both."""
    return "".join(mark for mark, form in _DIGITS.items() if form.fullmatch(digits))


def _marks_of_cell(text: str) -> str:
    wrapped = ("." in text or "," in text or not text.isascii()) and _WRAPPED.fullmatch(_bare(text))
    if not wrapped:
        return ""
    marks = _marks(wrapped["digits"])
    if wrapped["exponent"] and len(marks) == 2:  # Nobody groups thousands before an exponent.
        return "".join(mark for mark in marks if mark in wrapped["digits"])
    return marks


def _not_a_number(text: str) -> InputError:
    if text.startswith("="):
        return InputError(
            f"{quoted(text)} is a formula, not a number; open the file in a spreadsheet and save "
            "it again, or write the value"
        )
    if _NOT_FINITE.fullmatch(text):
        what = "is a spreadsheet error" if text.startswith("#") else "is not a finite number"
        return InputError(f"{quoted(text)} {what}; write a number, or leave the cell blank")
    return InputError(f"{quoted(text)} is not a number; write one such as 12.5, or leave it blank")


def stored(value: int | float | Decimal) -> Stored:
    """A cell for a stored number. A float loses the noise that arithmetic left in its last digits.

    >>> stored(0.1 + 0.2), stored(39.638888888888886), stored(7.0)
    ('0.3', '39.638888888888886', '7')
    """
    if isinstance(value, float):
        short = f"{value:.12g}"
        is_noise = short == f"{value:.15g}" or value.is_integer()
        return Stored(short if is_noise and abs(value) < 1e12 else repr(value).removesuffix(".0"))
    return Stored(value)


def stored_time(value: datetime.timedelta | datetime.time, *, decimals: int) -> Stored:
    """A cell for a stored duration, or for a time of day that stands for one.

    >>> stored_time(datetime.timedelta(seconds=-65.17), decimals=3)
    '-1:05.170'
    """
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value, None) - datetime.datetime.min
    scale = 10**decimals
    minutes, rest = divmod(round(abs(value.total_seconds()) * scale), 60 * scale)
    sign = "-" if value.days < 0 else ""
    return Stored(f"{sign}{minutes}:{rest // scale:02}.{rest % scale:0{decimals}}")

"""Text from bytes in whatever encoding a program saved them."""

import codecs
import re

from draftgame.files.findings import Notes
from draftgame.model.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = (
    (b"%PDF", "is a PDF; copy its table into a spreadsheet, or download it as CSV"),
    (b"\x1f\x8b", "is compressed with gzip; unpack it first"),
    (b"\x89PNG", "is a picture; download the table as CSV"),
    (b"\xff\xd8\xff", "is a picture; download the table as CSV"),
    (b"PAR1\x15", "is a Parquet file; save it as CSV"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "mac_roman")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950")
# What a name seldom holds, unless it was decoded with the wrong Latin code page.
_GARBLED = (
    r"[^\W\d][¡-³µ-¿×÷†‡ˆ‰‹›˜ƒ„‚�][^\W\d]|[¹³¿¾£¥¯¼�]|[a-z][À-ÞŽŠŒŸ]|iæ\b|è[ií]|[ýþð]\w*[ýþð]"  # noqa: RUF001
)
_SAMPLE = 1 << 20


def decode(content: bytes, source: str, notes: Notes) -> tuple[str, str]:
    """The text and the name of its encoding."""
    for start, problem in _OTHER_FORMATS:
        if content.startswith(start):
            raise InputError(f"{source} {problem}")
    if encoding := _wide_encoding(content):
        try:
            return content.decode(encoding), encoding[:6].upper()
        except UnicodeError:
            raise InputError(
                f"{source} is damaged or cut short: it is not whole {encoding[:6].upper()} text; "
                "save it again"
            ) from None
    head = content[:4096]
    if len(re.findall(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]", head)) > 2 + len(head) // 50:
        raise InputError(f"{source} is not text or a spreadsheet; save the table as CSV or xlsx")
    try:
        return content.decode("utf-8-sig"), "UTF-8"
    except UnicodeError:
        text, encoding = _guess(content.removeprefix(codecs.BOM_UTF8))
    example = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[:_SAMPLE])
    notes.warn(
        f"{source} is not UTF-8 and was read as {encoding}"
        + (f", which gives {quoted(example[0])}" if example else "")
        + "; if names look wrong, save it as UTF-8"
    )
    return text, encoding


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside every digit and separator.
    even, odd = content[0:2000:2], content[1:2000:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * zeros.count(0) > len(zeros) > 10 * others.count(0):
            return encoding
    return None


def _guess(content: bytes) -> tuple[str, str]:
    words = re.findall(rb"[A-Za-z\x80-\xff][@-~\x80-\xff]*", content[:_SAMPLE])
    sample = b" ".join(word for word in words if not word.isascii())[:20_000]
    as_utf8 = sample.decode(errors="replace")
    bad = as_utf8.count("\ufffd")
    high = sum(byte > 127 for byte in sample)
    are_alone = not re.search(r"[^\x00-\x7f]\ufffd|\ufffd[^\x00-\x7f]", as_utf8)
    if are_alone and high >= 3 * bad:
        return _mostly_utf8(content), "UTF-8 mixed with cp1252"
    encoding = None
    # Latin scripts have an accent here and there; the others have whole words of high bytes.
    if 2 * sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample))) > high:
        encoding = _other_script(sample)
    encoding = encoding or min(
        _LATIN_PAGES, key=lambda page: len(re.findall(_GARBLED, sample.decode(page, "replace")))
    )
    return content.decode(encoding, "replace"), encoding


def _mostly_utf8(content: bytes) -> str:
    escaped = content.decode(errors="surrogateescape")
    stray = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return escaped.translate(stray)


def _other_script(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # Capitalised Cyrillic words are too short for the detector, and unlike any other page's text.
    words = re.findall(rb"[\x80-\xff]+", sample)
    cyrillic = [re.fullmatch(rb"[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+", word) for word in words]
    if 5 * sum(map(bool, cyrillic)) >= 4 * len(words) and re.search(
        rb"[\xfa-\xff]|^.{,30}$", sample
    ):
        return "cp1251"
    is_hangul = re.fullmatch(rb"(?:[\xb0-\xc8][\xa1-\xfe]|[ -~])*", sample)
    pages = [page for page in _OTHER_PAGES if page != "cp949" or is_hangul or len(sample) > 200]
    best = from_bytes(sample, cp_isolation=pages).best()
    return best.encoding if best else None

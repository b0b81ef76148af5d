"""Exact numbers: what a cell may hold, and how a total is written."""

import numbers
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, InvalidOperation
from fractions import Fraction

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_DIGITS

# An int where the value is whole, a Decimal where its digits end, and otherwise a Fraction.
Number = int | Decimal | Fraction
Cell = Number | None

TOO_WIDE = 10**MAX_DIGITS
_UNROUNDED = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
_TOO_MANY_DIGITS = f"a number has more than {MAX_DIGITS:,} digits, exponent included; shorten it"


def exact(value: object) -> Number:
    """The exact number that a value stands for. A float means its shortest decimal spelling.

    >>> exact(0.1), exact("2.50"), exact(3.0), exact(Fraction(1, 3))
    (Decimal('0.1'), Decimal('2.5'), 3, Fraction(1, 3))
    """
    if isinstance(value, numbers.Rational):
        numerator, denominator = int(value.numerator), int(value.denominator)
        if max(abs(numerator), denominator) >= TOO_WIDE:
            raise InputError(_TOO_MANY_DIGITS)
        return ratio(numerator, denominator)
    if not isinstance(value, str | Decimal | numbers.Real):
        raise InputError(f"{quoted(value)} is not a number; write one such as 12.5")
    text = str(value)
    try:
        decimal = Decimal(text)
    except InvalidOperation:
        raise InputError(f"{quoted(value)} is not a number; write one such as 12.5") from None
    if not decimal.is_finite():
        raise InputError(f"{quoted(value)} is not a finite number; write one, or leave it blank")
    if len(text) > MAX_DIGITS // 2 or abs(decimal.adjusted()) > MAX_DIGITS // 4:
        _, digits, exponent = decimal.as_tuple()
        if max(len(digits) + max(int(exponent), 0), -int(exponent)) > MAX_DIGITS:
            raise InputError(_TOO_MANY_DIGITS)
    whole = int(decimal)
    return whole if whole == decimal else decimal.normalize(_UNROUNDED)


def ratio(numerator: int, denominator: int) -> Number:
    """The quotient, as the plainest type that holds it exactly."""
    if numerator % denominator == 0:
        return numerator // denominator
    fraction = Fraction(numerator, denominator)
    # The digits end only if the denominator is made of twos and fives, fewer than its bits.
    places = fraction.denominator.bit_length()
    digits, remainder = divmod(fraction.numerator * 10**places, fraction.denominator)
    if remainder:
        return fraction
    return Decimal(digits).scaleb(-places, _UNROUNDED).normalize(_UNROUNDED)


def plain(value: Number) -> Number:
    """The same value as the plainest type that holds it."""
    return ratio(*value.as_integer_ratio())


def difference(left: Number, right: Number) -> Number:
    """`left - right` with no rounding; Decimal's own subtraction keeps only 28 digits."""
    return plain(Fraction(left) - Fraction(right))


def product(left: Number, right: Number) -> Number:
    """`left * right` with no rounding."""
    return plain(Fraction(left) * Fraction(right))


def spell(value: Number) -> str:
    """Every digit of a number, with no exponent. Digits that never end are written as `1/3`."""
    if isinstance(value, Decimal) and value:
        return format(value.normalize(_UNROUNDED), "f")
    value = plain(value)
    if isinstance(value, Fraction):
        return f"{spell(value.numerator)}/{spell(value.denominator)}"
    return format(Decimal(value), "f")


def spell_time(seconds: Number) -> str:
    """Seconds as a clock shows them.

    >>> spell_time(Decimal("65.17")), spell_time(3600), spell_time(Decimal("-0.5"))
    ('1:05.17', '1:00:00', '-0.5')
    """
    minutes, rest = divmod(abs(Fraction(seconds)), 60)
    if not minutes:
        return spell(seconds)
    hours, minutes = divmod(minutes, 60)
    lead = f"{spell(hours)}:{minutes:02}" if hours else str(minutes)
    return f"{'-' if seconds < 0 else ''}{lead}:{'0' if rest < 10 else ''}{spell(rest)}"

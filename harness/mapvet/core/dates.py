"""Find the dates in text."""

import re

DATE = "<date>"
"""What stands for a date in undated text."""

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
_WEEKDAY = r"(?:\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
_YEAR = r"(?:19|20)\d\d"
_ZONE = r"(?:Z|[+-]\d\d:?\d\d| (?-i:[A-Z]{2,4}T|UTC)\b)"
_TIME = rf"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[ap]m\b)?{_ZONE}?"
_DAYS = (
    rf"{_YEAR}[-/._]\d\d?[-/._]\d\d?",
    rf"(?<![a-z]){_YEAR}(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])",
    rf"\d\d?[-/.]\d\d?[-/.]{_YEAR}",
    r"(?<=[ (])\d\d?/\d\d?/\d\d",
    rf"\d\d?\.?[ -]{_MONTH},?[ -]{_YEAR}",
    rf"\b{_MONTH} +\d\d?,? (?:{_TIME} )?{_YEAR}",
    rf"\b{_MONTH} {_YEAR}",
)
_DATE = re.compile(
    rf"(?<!\d)(?:{_WEEKDAY}(?:{'|'.join(_DAYS)})(?:(?:T|,? | at ){_TIME})?|\d\d:\d\d:\d\d)(?!\d)",
    re.IGNORECASE,
)
_DIGIT = re.compile(r"\d\d")


def undated(text: str) -> str:
    """Generators write the day of the build into descriptions and copyright notes."""
    # Eight digits alone are a map id.
    return _DATE.sub(DATE, text) if _DIGIT.search(text) and not text.isdigit() else text

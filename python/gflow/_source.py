"""Edits a model's text. Every line keeps its number, so that messages point to the right one."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

from ._errors import ModelError

_COMMENT_OR_STRING = re.compile("#.*|[\"“”„][^\"“”„\n]*[\"“”„]|['‘’][^'‘’\n]*['‘’]")
_OPERATOR = "[-+*/^<>=!≤≥≠−–·×÷]"
_UNFINISHED = re.compile(rf"({_OPERATOR}|,|\.\.|\b(and|or|not|in))\s*\Z")
_GOES_ON = re.compile(rf"\s*({_OPERATOR}|(and|or)\b)")
_AXIS = re.compile(r"\s*axis\s+(.*?)\s+in\b", re.DOTALL)
_FIELD = re.compile(r"\s*field\s+([^\s\[=]+)(?:\s*\[\s*(\S+)\s+in\b(.*?)\])?(\s*=|\Z)", re.DOTALL)


@dataclass(frozen=True)
class Field:
    """A `field` statement, whose `=` and initial state lie from `start` to `end` in the text."""

    name: str
    index: str | None
    bounds: str | None
    start: int
    end: int

    def member(self, output: str) -> int | None:
        """The index of the family's member that outputs call so, as 3 for `eta3`."""
        match = re.fullmatch(re.escape(self.name) + "(0|[1-9][0-9]*)", output)
        return int(match[1]) if match and self.index else None


class Source:
    def __init__(self, text: str) -> None:
        self._text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
        # The same text, with blanks for comments and quotation marks for all of a string.
        self._code = _COMMENT_OR_STRING.sub(
            lambda match: (" " if match[0][0] == "#" else '"') * len(match[0]), self._text
        )

    def axes(self) -> list[str]:
        matches = (_AXIS.match(self._code, *span) for span in self._statements())
        return [_plain(name.strip()) for match in matches if match for name in match[1].split(",")]

    def fields(self) -> list[Field]:
        matches = ((_FIELD.match(self._code, *span), span[1]) for span in self._statements())
        return [
            Field(_plain(match[1]), match[2], match[3], match.start(4), end)
            for match, end in matches
            if match
        ]

    def members(self, family: Field) -> range | None:
        """A family's indices, if its bounds are numbers or the names of numbers."""
        ends = []
        for bound in (family.bounds or "").split(".."):
            named = re.search(
                rf"^\s*let\s+{re.escape(bound.strip())}\s*=\s*([0-9]+)\s*$", self._code, re.M
            )
            ends.append(named[1] if named else bound.strip())
        if len(ends) != 2 or not all(end.isdecimal() for end in ends):
            return None
        return range(int(ends[0]), int(ends[1]) + 1)

    def rewritten(self, folder: Path, starts: Mapping[Field, Mapping[int | None, str]]) -> str:
        """The text for another folder than this one, with formulas for fields or members."""
        pieces, done = [], 0
        for field in sorted(starts, key=lambda field: field.start):
            old = self._anchored(folder, field.start, field.end)
            pieces += [self._anchored(folder, done, field.start), self._start(field, old, starts)]
            done = field.end
        return "".join(pieces) + self._anchored(folder, done, len(self._text))

    def _start(
        self, field: Field, old: str, starts: Mapping[Field, Mapping[int | None, str]]
    ) -> str:
        formulas = dict(starts[field])
        if None in formulas:
            return f" = {formulas[None]}" + "\n" * old.count("\n")
        if set(formulas) == set(self.members(field) or ()):
            state, rest = formulas.popitem()[1], "\n" * old.count("\n")
        elif old:
            state, rest = old.replace("=", "", 1), ""
        else:
            raise ModelError(f"`{field.name}` has no initial state, so give one for every member")
        for member, formula in formulas.items():
            state = f"if({field.index} == {member}, {formula}, {state})"
        return f" = {state}{rest}"

    def _anchored(self, folder: Path, start: int, end: int) -> str:
        """A part of the text with absolute paths. Every string of the language is a path."""

        def anchor(match: re.Match[str]) -> str:
            if match[0][0] == "#" or len(match[0]) == 2:
                return match[0]
            path = (folder / match[0][1:-1]).as_posix()
            for quote in "\"'":
                if quote not in path:
                    return quote + path + quote
            raise ModelError(f"a model cannot name {path}, which has both kinds of quotes")

        return _COMMENT_OR_STRING.sub(anchor, self._text[start:end])

    def _statements(self) -> Iterator[tuple[int, int]]:
        """Where each statement starts and ends, without a comment after it."""
        start = end = -1
        for line in re.finditer(r"\S(.*\S)?", self._code):
            if start >= 0 and not _continues(self._code[start:end], line[0]):
                yield start, end
                start = -1
            start, end = line.start() if start < 0 else start, line.end()
        if start >= 0:
            yield start, end


def _continues(statement: str, line: str) -> bool:
    return (
        sum(map(statement.count, "([")) > sum(map(statement.count, ")]"))
        or sum(map(statement.count, "|‖")) % 2 == 1
        or _UNFINISHED.search(statement) is not None
        or _GOES_ON.match(line) is not None
    )


def _plain(name: str) -> str:
    """Reads c₀ as c0, but keeps φ and ϕ apart, as the language does."""
    return "".join(c if "\u0370" <= c <= "\u03ff" else normalize("NFKC", c) for c in name)

"""The exceptions and the warning of tipres."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Result


class Error(Exception):
    """A request got no whole answer. `partial` is what was finished, if anything was."""

    partial: "Result | None" = None

    def __str__(self) -> str:
        return str(self.args[0])


class Refused(Error, ValueError):
    """Bad input, or a request with no meaning for this algebra."""


class ParseError(Refused):
    """A fault in some text, at `line` and `column`, which count from 1."""

    def __init__(self, message: str, line: int, column: int, cause: str) -> None:
        super().__init__(message, line, column, cause)
        self.line = line
        self.column = column
        self.cause = cause


class Rejected(Error):
    """The independent checker found something false."""


class Stopped(Error):
    """A limit was reached. `limit` is "timeout" or "memory"."""

    def __init__(self, message: str, limit: str) -> None:
        super().__init__(message, limit)
        self.limit = limit


class Interrupted(KeyboardInterrupt):
    """Ctrl-C. `partial` is what was finished; `tipres.last_partial()` has it too."""

    partial: "Result | None" = None


class NotExact(Error):
    """A number was asked for, and only a bound or a part of it is proved."""


class ResultWarning(UserWarning):
    """The input or the result is likely to be misread."""

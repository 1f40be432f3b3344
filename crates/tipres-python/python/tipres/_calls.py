"""Calls into the native module: limits, progress, warnings and partial results."""

import json
import operator
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar

from . import _native
from .errors import Error, Interrupted, Refused, ResultWarning

if TYPE_CHECKING:
    from ._native import _Limits
    from .results import Result

R = TypeVar("R", bound="Result")

#: Work that ends within this many seconds shows no progress.
_QUIET_SECONDS = 1.0

_last_partial: "Result | None" = None


class Limits(TypedDict, total=False):
    """The keywords that every computation takes.

    `timeout` is in seconds, and `max_memory` in bytes of the whole process. `max_degree` bounds
    the internal degree, and the result says how far it holds. `progress` shows long work through
    tqdm; by default it is on in a terminal or a notebook, if tqdm is installed.
    """

    timeout: float | None
    max_memory: int | None
    max_degree: int | None
    progress: bool


def last_partial() -> "Result | None":
    """What the last interrupted computation had finished."""
    return _last_partial


def natural(name: str, value: int | None) -> int | None:
    """`value` as a plain integer that the native module can hold."""
    if value is None:
        return None
    number = operator.index(value)
    if not 0 <= number < 2**63:
        raise Refused(f"{name} must be at least 0 and below 2**63")
    return number


@contextmanager
def native_limits(limits: Limits) -> Iterator["_Limits"]:
    """The limits as the native module takes them, with a progress line for as long as they last."""
    if unknown := set(limits) - Limits.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    timeout = limits.get("timeout")
    if timeout is not None and not timeout >= 0:
        raise Refused("timeout must be a number of seconds, at least 0")
    memory = natural("max_memory", limits.get("max_memory"))
    degree = natural("max_degree", limits.get("max_degree"))
    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    line = _ProgressLine()
    try:
        yield timeout, memory, degree, line.show if limits.get("progress", watched) else None
    finally:
        line.close()


class _ProgressLine:
    """A tqdm bar that appears only when the work lasts."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS
        self._bar: Any = None

    def show(self, line: str) -> None:
        if self._bar is None and time.monotonic() >= self._due:
            try:
                from tqdm import tqdm
            except ImportError:
                self._due = float("inf")
                return
            self._bar = tqdm(bar_format="[{elapsed}] {desc}", leave=False)
        if self._bar is not None:
            self._bar.set_description_str(line or "working")

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def request(kind: str, **fields: object) -> str:
    """A request as JSON. A field that is None keeps its default."""
    given = {name: value for name, value in fields.items() if value is not None}
    return json.dumps({"request": kind, **given}, default=operator.index)


def warn(messages: list[str]) -> None:
    """Issue each message as a warning that points at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, ResultWarning, stacklevel=level)


def perform(
    start: Callable[["_Limits"], _native.Run],
    wrap: Callable[[dict[str, Any], str, _native.Run], R],
    limits: Limits,
) -> R:
    """Run a job, and return its result or raise with the finished part of it."""
    global _last_partial
    with native_limits(limits) as native:
        run = start(native)
    warn(run.warnings)
    output = run.output()
    result = wrap(json.loads(output[0], parse_int=_integer), output[1], run) if output else None
    try:
        run.check()
    except (Error, Interrupted) as error:
        if result is not None:
            result.finished = False
        error.partial = result
        if isinstance(error, Interrupted):
            _last_partial = result
        raise
    assert result is not None, "a finished job has an answer"
    return result


def _integer(digits: str) -> int:
    """Python refuses to read more than a few thousand digits at once."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    sign = -1 if digits.startswith("-") else 1
    return _integer(digits[:-half]) * int(10**half) + sign * _integer(digits[-half:])

"""One job on many algebras, on any executor, with the results in a JSON Lines file.

Only the calling process writes that file, a whole line at a time. Each line has a key made from
the input and the job, so a rerun knows what is done, whatever became of the workers.
"""

import hashlib
import json
import math
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from queue import SimpleQueue
from typing import Any, TypeAlias

from .algebra import Algebra
from .claims import Bound
from .errors import Error, Refused, Stopped
from .results import Result

#: An algebra, the text of a `.quiver` file, or the path of one.
Input: TypeAlias = Algebra | str | os.PathLike[str]
#: The name of a method of `Algebra`, or a function that returns a result or a value for JSON.
Job: TypeAlias = str | Callable[..., object]
#: A line of the file: `name`, `key` and `status`, with `result` or `error`.
Record: TypeAlias = dict[str, Any]

#: A rerun skips these. One that is "stopped" by a limit, or "lost" with its worker, is run again.
_FINAL = ("done", "error")
#: How many batches wait on the executor at one time.
_IN_FLIGHT = 1024


@dataclass(frozen=True)
class _Case:
    name: str
    key: str
    #: The state of an `Algebra`. It is read on the worker, where a fault costs this case alone.
    state: tuple[Any, int | None]


def survey(
    job: Job,
    algebras: Mapping[str, Input] | Iterable[Input],
    output: str | os.PathLike[str],
    *,
    executor: Any = None,
    batch: int = 1,
    steps: str | os.PathLike[str] | None = None,
    **options: Any,
) -> list[Record]:
    """Do `job(algebra, **options)` on each algebra, and return the records in the order given.

    Each record is appended to `output` as it comes. A rerun skips those that are "done" or an
    "error", and replaces the others. `executor` is any `concurrent.futures` executor or a Dask
    client; by default, local threads. `batch` algebras go to a worker together, which pays when
    they are small. With `steps`, a folder that the workers can reach, the job "resolve" keeps its
    steps there and goes on from them.

    A function is known by its name, so use a new file after changing one. Two surveys must not
    write one file at the same time.
    """
    if isinstance(job, str) and not callable(getattr(Algebra, job, None)):
        raise Refused(f"an algebra has no method {job!r}")
    if batch < 1 or (steps is not None and job != "resolve"):
        raise Refused('batch must be at least 1, and only the job "resolve" has steps to keep')
    folder = None if steps is None else Path(steps).absolute()
    if folder is not None:
        folder.mkdir(parents=True, exist_ok=True)
    cases, unread = _cases(_describe(job, options), algebras)
    records = _resume(Path(output), {case.key for case in cases})
    waiting = {case.key: case for case in cases if case.key not in records}
    with ExitStack() as stack:
        file = stack.enter_context(open(output, "a", encoding="utf-8"))
        if executor is None:
            executor = ThreadPoolExecutor(os.cpu_count())
            stack.callback(executor.shutdown, wait=False, cancel_futures=True)
        elif hasattr(executor, "get_executor"):
            executor = executor.get_executor(pure=False)

        def keep(finished: list[Record]) -> None:
            file.writelines(json.dumps(record) + "\n" for record in finished)
            file.flush()
            records.update((record["key"], record) for record in finished)

        keep([unread[key] for key in waiting if key in unread])
        readable = [case for key, case in waiting.items() if key not in unread]
        batches = (readable[i : i + batch] for i in range(0, len(readable), batch))
        _distribute(executor, batches, (job, options, folder), keep)
    return [records[case.key] for case in cases]


def _describe(job: Job, options: Mapping[str, Any]) -> str:
    """What decides the answer. The limits on time and memory do not."""
    name = job if isinstance(job, str) else getattr(job, "__qualname__", None)
    if name is None:
        raise Refused("the job must have a name: use a function, and give its keywords as options")
    deciding = {k: v for k, v in options.items() if k not in ("timeout", "max_memory", "progress")}
    return json.dumps([name, deciding], sort_keys=True, default=repr)


def _cases(
    job: str, algebras: Mapping[str, Input] | Iterable[Input]
) -> tuple[list[_Case], dict[str, Record]]:
    """The cases in their order, and the records of those whose file cannot be read."""
    if isinstance(algebras, str):
        raise TypeError("algebras must be a list or a mapping")
    named = algebras.items() if isinstance(algebras, Mapping) else enumerate(algebras)
    cases, unread = [], {}
    for label, given in named:
        is_path = isinstance(given, os.PathLike)
        name = str(given if is_path and not isinstance(algebras, Mapping) else label)
        state, fault = _state(given, name)
        (text, _, *reading), degree = state
        digest = hashlib.sha256(repr((job, name, text, reading, degree, fault)).encode())
        cases.append(_Case(name, digest.hexdigest()[:32], state))
        if fault is not None:
            unread[cases[-1].key] = _record(cases[-1], "error", error=fault)
    return cases, unread


def _state(given: Input, name: str) -> tuple[tuple[Any, int | None], str | None]:
    if isinstance(given, Algebra):
        return given.__getstate__(), None
    text, fault = b"", None
    try:
        text = given.encode() if isinstance(given, str) else Path(given).read_bytes()
    except (OSError, TypeError, UnicodeError) as error:
        fault = str(error)
    return ((text, name, None, [], False), None), fault


def _resume(path: Path, wanted: set[str]) -> dict[str, Record]:
    """The final records of the file. Lines to be replaced, and a torn last one, are removed."""
    lines = path.read_bytes().splitlines(keepends=True) if path.exists() else []
    records, kept = {}, []
    for number, line in enumerate(lines, 1):
        is_last_unended = not line.endswith(b"\n")
        try:
            record = json.loads(line)
            key, is_final = record["key"], record["status"] in _FINAL
        except (ValueError, LookupError, TypeError):
            if is_last_unended and line[:8] == b'{"name":'[: len(line)]:
                continue
            raise Refused(
                f"{path}, line {number} is not of a survey; it is left as it is"
            ) from None
        if is_final:
            records[key] = record
        if is_final or key not in wanted:
            kept.append(line + b"\n" * is_last_unended)
    if kept != lines:
        target = path.resolve()
        with tempfile.NamedTemporaryFile(dir=target.parent, delete=False) as file:
            file.writelines(kept)
            file.flush()
            os.fsync(file.fileno())
        os.chmod(file.name, target.stat().st_mode)
        os.replace(file.name, target)
    return records


def _distribute(
    executor: Executor,
    batches: Iterator[list[_Case]],
    task: tuple[Job, Mapping[str, Any], Path | None],
    keep: Callable[[list[Record]], None],
) -> None:
    running: dict[Future[list[Record]], list[_Case]] = {}
    ended: SimpleQueue[Future[list[Record]]] = SimpleQueue()
    try:
        while True:
            for cases in islice(batches, _IN_FLIGHT - len(running)):
                try:
                    future = executor.submit(_run_batch, cases, *task)
                except RuntimeError as error:
                    # A pool of processes takes no more work once one of them has died.
                    future = Future()
                    future.set_exception(error)
                running[future] = cases
                future.add_done_callback(ended.put)
            if not running:
                return
            future = ended.get()
            cases = running.pop(future)
            try:
                finished = future.result()
            except Exception as error:
                finished = [_record(case, "lost", error=repr(error)) for case in cases]
            keep(finished)
    finally:
        for future in running:
            future.cancel()


def _run_batch(
    cases: list[_Case], job: Job, options: Mapping[str, Any], folder: Path | None
) -> list[Record]:
    return [_run(case, job, options, folder) for case in cases]


def _run(case: _Case, job: Job, options: Mapping[str, Any], folder: Path | None) -> Record:
    try:
        algebra = Algebra.__new__(Algebra)
        algebra._source, algebra._max_degree = case.state
        algebra._load({"max_degree": algebra._max_degree, "timeout": options.get("timeout")})
        saving = {} if folder is None else {"save": folder / f"{case.key}.json"}
        if isinstance(job, str):
            value = getattr(algebra, job)(**{"progress": False, **options, **saving})
        else:
            value = job(algebra, **options)
        return _record(case, "done", result=json.loads(json.dumps(value, default=_plain)))
    except Error as error:
        partial = {} if error.partial is None else {"partial": error.partial.json}
        status = "stopped" if isinstance(error, Stopped) else "error"
        return _record(case, status, error=str(error), **partial)
    except Exception as error:
        return _record(case, "error", error=repr(error))


def _plain(value: object) -> object:
    """A result as JSON, with its guarantee."""
    if isinstance(value, Result):
        return value.json
    if isinstance(value, Bound):
        return value.lower if value.is_exact and value.lower < math.inf else repr(value)
    raise TypeError(f"a job cannot return {type(value).__name__}: it has no JSON")


def _record(case: _Case, status: str, **more: object) -> Record:
    return {"name": case.name, "key": case.key, "status": status, **more}

"""A search on several ranks: `hyperpack solve --json` under mpirun."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from . import _core
from ._messages import Diagnostic, InputError, Listener

SECONDS_BETWEEN_LOOKS = 0.05
SECONDS_TO_END = 30

# The caller has asked for so many ranks, be it root in a container, or on a machine whose cores have several threads.
LAUNCHER_DEFAULTS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}


def program() -> str:
    """The package's own, or else the system's."""
    found = shutil.which("hyperpack", path=os.path.dirname(__file__)) or shutil.which("hyperpack")
    if found is None:
        raise FileNotFoundError("the program hyperpack is not on the PATH")
    return found


def solve_on_ranks(
    ranks: int,
    files: list[bytes],
    text: bytes | None,
    start: _core.Solution | None,
    options: list[tuple[str, bytes]],
    listener: Listener,
) -> _core.Solution:
    """Does what `_core.solve` does."""
    with tempfile.TemporaryDirectory(prefix="hyperpack-") as folder, tempfile.TemporaryFile() as log:
        if text is not None:
            files = [_stored(Path(folder, "instance.json"), text), *files]
        if start is not None:
            options = [*options, ("from", _stored(Path(folder, "starting plan"), start.to_json()))]
        progress = b"--quiet" if listener.on_plan is None else b"--progress-plans"
        words = [*_core.command_line(files, options), b"--json=true", b"--stop-at-eof=true", progress]

        with _launched(ranks, words, log, listener.is_cancelled) as lines:
            for event, solution in _events(lines):
                if event["event"] == "warning":
                    listener.on_warning(_diagnostic(event, folder))
                elif event["event"] == "error":
                    raise _error(event, folder)
                elif solution == b"null":
                    raise InputError("--check and --show-settings make no plan; call read_instance")
                elif event["event"] == "result":
                    for note in event["notes"]:
                        listener.on_note(note)
                    return _core.Solution.from_json(solution)
                elif listener.on_plan is not None:
                    listener.on_plan(_core.Solution.from_json(solution))

        log.seek(0)
        raise RuntimeError("the ranks ended without a plan:\n" + log.read().decode(errors="replace")[-4000:])


def _stored(path: Path, content: bytes) -> bytes:
    path.write_bytes(content)
    return os.fsencode(path)


def _launcher() -> list[str]:
    if given := os.environ.get("HYPERPACK_MPIRUN"):
        return shlex.split(given)
    return [shutil.which(_core.mpiexec) or "mpirun"]  # another MPI's launcher would not connect the ranks


@contextmanager
def _launched(
    ranks: int, words: list[bytes], log: IO[bytes], is_cancelled: Callable[[], bool] | None
) -> Iterator[IO[bytes]]:
    """Gives the job's output. Closing its input ends the search in good order, as does the death of this process."""
    launcher = [os.fsencode(word) for word in [*_launcher(), "-n", str(ranks), program(), "solve"]]
    # In a session of its own, as Ctrl-C at a terminal would have mpirun kill the ranks.
    job = subprocess.Popen(
        launcher + words,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=log,
        env={**LAUNCHER_DEFAULTS, **os.environ},
        start_new_session=True,
    )
    assert job.stdin is not None and job.stdout is not None
    close_input = job.stdin.close
    is_over = threading.Event()

    def watch() -> None:
        try:
            while not (is_cancelled is not None and is_cancelled()) and not is_over.wait(SECONDS_BETWEEN_LOOKS):
                pass
        finally:
            close_input()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield job.stdout
    finally:
        is_over.set()
        watcher.join()
        job.stdin = None  # it is closed
        try:
            job.communicate(timeout=SECONDS_TO_END)
        finally:
            job.terminate()


def _events(lines: Iterable[bytes]) -> Iterator[tuple[dict[str, Any], bytes]]:
    """Each with the text of its solution, whose numbers would lose digits as floats. A launcher may print lines too."""
    for line in lines:
        if line.startswith(b'{"event"') and line.endswith(b"\n"):
            head, has_solution, rest = line.rstrip().partition(b', "solution": ')
            yield json.loads(head + b"}" if has_solution else head), rest[:-1]


def _diagnostic(fields: dict[str, Any], folder: str) -> Diagnostic:
    """Temporary files get the names that their contents have on one rank."""

    def renamed(text: Any) -> Any:
        return text and text.replace(f"{folder}/instance.json", "instance").replace(f"{folder}/", "")

    return Diagnostic(*(renamed(fields[name]) for name in Diagnostic._fields))


def _error(event: dict[str, Any], folder: str) -> Exception:
    message = _diagnostic(event, folder).message
    if event["status"] == 2:
        return InputError(message, [_diagnostic(fault, folder) for fault in event["faults"]])
    return OSError(message) if event["file"] else RuntimeError(message)

"""misheard from Python. It runs the command, and needs only the standard library.

    >>> import misheard
    >>> misheard.wer("the cat sat down", "the cat sat")
    0.25

Keyword arguments are the command's options: `no_response=["NA"]` is `--no-response NA`. None, NaN and pandas' NA are
empty texts. docs/python-and-r.md says the rest.
"""

import copy
import json
import logging
import math
import os
import shlex
import shutil
import subprocess
import tempfile
import threading
import warnings
import weakref
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from pathlib import Path

__all__ = ["wer", "score", "summarize", "compare", "Live", "MisheardError", "MisheardWarning"]

# None is a hypothesis in which nothing was heard, so it cannot stand for one that was not given.
_NOT_GIVEN = object()


class MisheardError(Exception):
    """The command refused its input or an option, or could not be run. "Line 1" is the first trial."""


class MisheardWarning(UserWarning):
    """The numbers are probably not what was wanted."""


def wer(reference, hypothesis, **options):
    """The word error rate of two strings; or of two lists, as all their errors over all their reference words."""
    if "metrics" in options:
        raise TypeError("wer takes no metrics. For others, use summarize")
    rows = _rows_of(reference=reference, hypothesis=hypothesis)
    if not rows:
        return math.nan
    # The warnings are about a corpus: that one pair is equal, or has nothing heard, is no sign of a mistake.
    summary, _ = _run("score", rows, dict(options, metrics="wer"), warns=not _is_one(reference))
    return float(_or_nan(summary["metrics"]["wer"]["value"]))


def score(trials, hypotheses=_NOT_GIVEN, **options):
    """Each trial with its scores, given a table, or the references and the hypotheses.

    A data frame or a dict of columns gives a new one of its kind; anything else gives a list of dicts.
    """
    rows = _table_of(trials, hypotheses)
    if not rows:
        return copy.copy(trials) if _has_columns(trials) else []
    # These options leave rows out or repeat them, so each must say which it is.
    is_numbered = any(options.get(name) is not None for name in ("where", "key", "per_word"))
    sent = [{**row, _NUMBER: i} for i, row in enumerate(rows)] if is_numbered else rows
    _, answers = _run("score", sent, options, reads_rows=True)
    places = [answer.pop(_NUMBER) for answer in answers] if is_numbered else range(len(rows))
    scored = [_joined(rows[place], answer) for place, answer in zip(places, answers)]
    if not _has_columns(trials):
        return scored
    names = list(scored[0] if scored else rows[0])
    columns = {name: [row[name] for row in scored] for name in names}
    if not hasattr(trials, "assign"):
        return columns if isinstance(trials, Mapping) else type(trials)(columns)
    # A frame of pandas keeps its index, and its columns their types.
    own = [name for name in trials.columns if name in columns]
    added = {name: cells for name, cells in columns.items() if name not in own}
    return trials.take(list(places))[own].assign(**added)


def summarize(trials, hypotheses=_NOT_GIVEN, **options):
    """The corpus figures, groups and intervals of what `score` takes, as `--summary` writes them."""
    return _run("score", _table_of(trials, hypotheses), options)[0]


def compare(references, a, b, **options):
    """Whether system B differs from A, given three lists; or a table, and the names of two of its columns."""
    if isinstance(a, str) and isinstance(b, str) and not _is_one(references):
        return _run("compare", _table_of(references), dict(options, hypothesis=[a, b]))[0]
    rows = _rows_of(reference=references, a=a, b=b)
    return _run("compare", rows, dict(options, hypothesis=["a", "b"]))[0]


class Live:
    """Scores one trial at a time, in a process that stays open. After `close`, `summary` is that of all trials.

    An error ends the process, and the summary with it.
    """

    def __init__(self, **options):
        for name in ("where", "missing", "per_word"):
            if options.get(name):
                raise TypeError(f"a live scorer gives one answer for each trial, so it cannot take {name}")
        self.summary = None
        self._lock = threading.Lock()
        self._has_trials = False
        self._folder = tempfile.TemporaryDirectory()
        try:
            # In one stream, a message is sure to be seen before the answer that follows it.
            arguments = _arguments("score", options, Path(self._folder.name))
            self._process = _start(arguments, stderr=subprocess.STDOUT)
        except BaseException:
            self._folder.cleanup()
            raise
        weakref.finalize(self, _abandon, self._process, self._folder)
        _LIVE.add(self)

    def score(self, *texts, **columns):
        """The trial with its scores, given the reference and the hypothesis, or its columns as keywords, or both."""
        if len(texts) not in (0, 2) or not (texts or columns):
            raise TypeError("give the reference and the hypothesis, or name each column")
        row = {**dict(zip(("reference", "hypothesis"), texts)), **columns}
        line = _json_lines([row])
        with self._lock:
            if self._process.returncode is not None:
                raise MisheardError("this live scorer has ended. Make a new one")
            self._has_trials = True
            try:
                answer, messages = self._ask(line)
            except BaseException:
                # Otherwise the next trial would get this one's answer.
                self._process.kill()
                self._end()
                raise
            if answer is None:
                reason = "a live scorer needs a row for each response, with all its columns from the first"
                was_waiting = self._process.stdin.closed
                self._end()
                raise _failure(messages, reason if was_waiting else _ending(self._process))
        _tell(messages)
        return _joined(row, answer)

    def close(self):
        """Ends the process, and gives the warnings about the whole run."""
        with self._lock:
            if self._process.returncode is not None:
                return
            messages = self._end()
        if self._process.returncode == 0:
            _tell(messages)
        elif self._has_trials or self._process.returncode != _BAD_INPUT:
            raise _failure(messages)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _ask(self, line):
        """The answer, or None if there will be none; and the messages before it."""
        stdin, messages = self._process.stdin, []
        # If the process has ended, its output says why.
        with suppress(OSError):
            stdin.write(line)
            stdin.flush()
        for text in map(_decoded, self._process.stdout):
            if text.startswith("{") and not stdin.closed:
                return json.loads(text), messages
            messages.append(text)
            # No other row will come until this is answered. At its input's end, the command says what is wrong.
            if text.startswith("note: standard input: answers wait for"):
                stdin.close()
        return None, messages

    def _end(self):
        with self._process as process, self._folder as folder:
            with suppress(OSError):
                process.stdin.close()
            messages = [_decoded(line) for line in process.stdout]
            if process.wait() == 0:
                self.summary = json.loads(Path(folder, _SUMMARY).read_bytes())
        return messages


_LIVE = weakref.WeakSet()


def _abandon(process, folder):
    """For a scorer that nobody closed."""
    if process.returncode is None:
        with suppress(OSError), folder, process:
            process.kill()


def _leave_to_parent():
    """While a forked child holds a scorer's pipe, its input cannot end, and `close` would wait for ever."""
    for live in _LIVE:
        live._lock = threading.Lock()
        live._process.returncode = 0
        # Closing the stream would wait for a lock that another thread of the parent may have held.
        if not live._process.stdin.closed:
            with open(os.devnull, "wb") as nothing:
                os.dup2(nothing.fileno(), live._process.stdin.fileno())


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)


# From Python's values to rows of JSON, and back. The caller's own values never make the return trip.

_NUMBER = "misheard row"


def _is_one(value):
    return isinstance(value, (str, bytes)) or not (isinstance(value, Iterable) or _has_columns(value))


def _has_columns(value):
    return isinstance(value, Mapping) or hasattr(value, "columns")


def _rows_of(**columns):
    for name, cells in columns.items():
        if _has_columns(cells) or isinstance(cells, Set):
            raise TypeError(f"{name} must be a string or a list of them, not a {type(cells).__name__}")
    return _zipped({name: [cells] if _is_one(cells) else cells for name, cells in columns.items()})


def _zipped(columns):
    lists = [list(cells) for cells in columns.values()]
    if len(set(map(len, lists))) > 1:
        lengths = ", ".join(f"{name} has {len(cells)}" for name, cells in zip(columns, lists))
        raise ValueError(f"each trial needs one of each, but {lengths}")
    return [dict(zip(columns, cells)) for cells in zip(*lists)]


def _table_of(trials, hypotheses=_NOT_GIVEN):
    if hypotheses is not _NOT_GIVEN and (hypotheses is not None or _is_one(trials)):
        return _rows_of(reference=trials, hypothesis=hypotheses)
    if _has_columns(trials):
        names = list(trials if isinstance(trials, Mapping) else trials.columns)
        if len(set(map(str, names))) < len(names):
            raise ValueError("two columns have the same name. Rename one of them")
        return _zipped({name: [trials[name]] if _is_one(trials[name]) else trials[name] for name in names})
    rows = [trials] if _is_one(trials) else list(trials)
    if not all(isinstance(row, Mapping) for row in rows):
        raise TypeError("give a data frame, a list of dicts, or the references and the hypotheses")
    return rows


def _is_missing(value):
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas' NA is neither true nor false.
        return True


def _plain(value):
    """As JSON can hold it."""
    if isinstance(value, str):
        return value
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(name): _plain(item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    if _is_missing(value):
        return None
    if isinstance(value, float) and math.isfinite(value):
        # One empty cell makes pandas read the response 42 as 42.0.
        return int(value) if value.is_integer() else value
    if isinstance(value, bytes):
        try:
            return value.decode("utf-8")
        except UnicodeDecodeError:  # Such as a recording. As an object it is refused only if it is to be scored.
            return {"bytes": len(value)}
    return value if type(value) is int else str(value)


def _json_lines(rows):
    """In ASCII, which no locale changes, and which can spell half a surrogate pair."""
    return "".join(json.dumps(_plain(row)) + "\n" for row in rows).encode("ascii")


def _or_nan(value):
    return math.nan if value is None else value


def _joined(row, answer):
    own = {str(name): name for name in row}
    return {own.get(key, key): row[own[key]] if key in own else _or_nan(cell) for key, cell in answer.items()}


# Running the command.

_BAD_INPUT = 1
_SUMMARY = "summary.json"
# Nobody reads the notes here, and these two change what a column means.
_GRAVE_NOTES = ("standard input: no row has had", "There is already a column")
_OWN_OPTIONS = {"output", "format", "summary", "input_format", "encoding", "stack", "quiet", "help"}


def _command():
    """From $MISHEARD; or else in the package that this file is part of; or else on the PATH."""
    given = os.environ.get("MISHEARD", "").strip()
    package = Path(__file__).resolve().parent.parent
    if given:
        # On Windows a backslash escapes nothing.
        escaped = given.replace("\\", "\\\\") if os.name == "nt" else given
        name, *rest = [given] if os.path.isfile(given) else shlex.split(escaped)
    elif (package / "dist/cli.js").is_file() and (package / "dist/cli-worker.js").is_file():
        name, rest = str(package / "dist/cli.js"), []
    else:
        name, rest = "misheard", []
    program = name if name.endswith(".js") and os.path.isfile(name) else shutil.which(name)
    if program is None:
        raise MisheardError(f"{name} was not found. Install misheard, or put its path in the variable MISHEARD")
    if program.lower().endswith((".cmd", ".bat")):
        # Windows would hand npm's wrapper to a shell, which would run what an option's text holds.
        places = [Path(program).parent / each / "misheard/dist/cli.js" for each in ("node_modules", "..")]
        program = next((str(place) for place in places if place.is_file()), None)
        if program is None:
            raise MisheardError(f"{name} needs a shell. Put the path of misheard's dist/cli.js in MISHEARD")
    if not program.endswith(".js"):
        return [program, *rest]
    node = shutil.which("node")
    if node is None:
        raise MisheardError("node was not found. Install Node.js 20 or later")
    return [node, os.path.abspath(program), *rest]


def _arguments(subcommand, options, folder):
    arguments = [subcommand, "-", "--input-format=jsonl", f"--summary={folder / _SUMMARY}"]
    for name, value in options.items():
        if name in _OWN_OPTIONS:
            raise TypeError(f"{name} is an option only of the command")
        if name == "key" and not _is_one(value):
            (folder / "key.jsonl").write_bytes(_json_lines(_table_of(value)))
            value = folder / "key.jsonl"
        if name == "no_response" and not _is_one(value) and any("," in str(mark) for mark in value):
            raise ValueError("a mark of no_response cannot hold a comma. Make those responses None")
        flag = "--" + name.replace("_", "-")
        if value is True:
            arguments.append(flag)
        elif value is not None and value is not False:
            arguments += [f"{flag}={each}" for each in ([value] if _is_one(value) else value)]
    # Node reads its arguments as UTF-8, whatever the locale.
    return arguments if os.name == "nt" else [each.encode("utf-8", "surrogateescape") for each in arguments]


def _start(arguments, stderr):
    command = _command()
    try:
        return subprocess.Popen(
            command + arguments,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=stderr,
            env={**os.environ, "FORCE_COLOR": "0"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise MisheardError(f"{command[0]} cannot be run: {error}") from error


def _run(subcommand, rows, options, reads_rows=False, warns=True):
    """The summary, and the rows of the output if they are wanted."""
    lines = _json_lines(rows)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        output = folder / "scored.jsonl"
        arguments = _arguments(subcommand, options, folder)
        if subcommand == "score":
            # With its output in a file a run is not live, so nothing depends on how fast the rows are written.
            arguments += ["--output", str(output)]
        with _start(arguments, stderr=subprocess.PIPE) as process:
            try:
                messages = [_decoded(line) for line in process.communicate(lines)[1].splitlines()]
            except BaseException:
                process.kill()
                raise
        if process.returncode != 0:
            raise _failure(messages, _ending(process))
        answers = [json.loads(line) for line in output.read_bytes().splitlines()] if reads_rows else None
        summary = json.loads((folder / _SUMMARY).read_bytes())
    if warns:
        _tell(messages, stacklevel=4)
    return summary, answers


def _decoded(line):
    return line.decode("utf-8", "replace").rstrip("\r\n")


def _ending(process):
    return f"the command ended with status {process.returncode}"


def _failure(messages, otherwise="the command ended without a result"):
    for text in messages:
        if text.startswith(("misheard: ", "error: ")):
            return MisheardError(text.split(": ", 1)[1])
    return MisheardError("\n".join([otherwise, *(text for text in messages if "Error" in text)]))


def _tell(messages, stacklevel=3):
    for level, _, text in (message.partition(": ") for message in messages):
        if level == "warning" or (level == "note" and text.startswith(_GRAVE_NOTES)):
            warnings.warn(text, MisheardWarning, stacklevel)
        elif level == "note":
            logging.getLogger("misheard").info("%s", text)

"""Runs Python rules for one worker of hcf. Protocol/Pipes.cs and Protocol/Messages.cs describe the messages."""
from __future__ import annotations

import ast
import contextlib
import faulthandler
import functools
import importlib.machinery
import importlib.util
import inspect
import json
import math
import os
import signal
import struct
import sys
import textwrap
import traceback
from types import ModuleType
from typing import Any, BinaryIO, Callable, Dict

import numpy as np

Json = Dict[str, Any]

LENGTHS = struct.Struct("<ii")
SET_PIPE_SIZE = 1031
TYPES: dict[str, type] = {"Real": np.float64, "Whole": np.int64, "Truth": np.bool_, "Complex": np.complex128}


class Refusal(Exception):
    """A fault that this host has found. Its text is complete."""


class Folders:
    """Gives each rule its own working folder and its own helper modules, even if their names are equal."""

    def __init__(self) -> None:
        self.current = ""
        self.modules: dict[str, dict[str, ModuleType]] = {}
        sys.path[0] = ""

    def enter(self, folder: str) -> None:
        os.chdir(folder)
        if folder == self.current:
            return
        if self.current and not helper_names(self.current).isdisjoint(sys.modules):
            own = [name for name in sys.modules if name.partition(".")[0] in helper_names(self.current) and self.is_own(sys.modules[name])]
            self.modules[self.current] = {name: sys.modules.pop(name) for name in own}
        sys.modules.update(self.modules.pop(folder, {}))
        sys.path[:] = [folder, *(entry for entry in sys.path if entry != self.current)]
        self.current = folder

    def is_own(self, module: ModuleType) -> bool:
        return self.current in repr(getattr(module, "__file__", None) or getattr(module, "__path__", ""))


@functools.lru_cache(maxsize=None)
def helper_names(folder: str) -> frozenset[str]:
    return frozenset(name.partition(".")[0] for name in os.listdir(folder))


@functools.lru_cache(maxsize=None)
def load_module(path: str) -> ModuleType:
    name = f"hcf_rule_{load_module.cache_info().misses}"
    loader = importlib.machinery.SourceFileLoader(name, path)
    module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(name, loader, origin=path))
    module.__file__ = path
    sys.modules[name] = module
    loader.exec_module(module)
    return module


@functools.lru_cache(maxsize=None)
def load_function(folder: str, file: str, name: str) -> tuple[Callable[..., Any], dict[str, inspect.Parameter]]:
    """Returns the function, and its arguments by their names in lower case, because the keys of a study have no case."""
    members = {key: value for key, value in vars(load_module(os.path.join(folder, file))).items() if callable(value)}
    function = members.get(name) or next((value for key, value in members.items() if key.lower() == name.lower()), None)
    if function is None:
        known = ", ".join(key for key, value in members.items() if getattr(value, "__module__", "").startswith("hcf_rule_"))
        raise Refusal(f'{file} has no function "{name}". It has {known or "none"}. Name one with the key "function".')
    return function, {key.lower(): argument for key, argument in inspect.signature(function).parameters.items()}


def return_line(function: Callable[..., Any], folder: str) -> Json:
    """The place of the function's only return statement, or else of its first line."""
    try:
        function = inspect.unwrap(function)
        lines, first = inspect.getsourcelines(function)
        returns = [node.lineno for node in ast.walk(ast.parse(textwrap.dedent("".join(lines)))) if isinstance(node, ast.Return)]
        return {"file": os.path.relpath(inspect.getfile(function), folder), "line": first + (returns[0] - 1 if len(returns) == 1 else 0)}
    except (OSError, TypeError, SyntaxError, ValueError):
        return {}


def describe(request: Json) -> Json:
    function, arguments = load_function(request["folder"], request["file"], request["function"])
    named = {name: each for name, each in arguments.items() if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)}
    return {
        "lists": list(named),
        "requires": [name for name, each in named.items() if each.default is each.empty],
        "takes_any": any(each.kind == each.VAR_KEYWORD for each in arguments.values()),
        **return_line(function, request["folder"]),
    }


def call(request: Json, kept: dict[str, Any]) -> Any:
    function, arguments = load_function(request["folder"], request["file"], request["function"])
    given = json.loads(request["parameters"])
    for name in request["names"]:
        value = kept[name]
        if name == "rng":
            given[name] = np.random.default_rng(value.astype(np.uint32))
        else:
            # A copy, because the rule may change its arguments, and hcf sends an unchanged one only once.
            given[name] = value.copy() if value.ndim else value.item()
    result = function(**{arguments[name].name if name in arguments else name: value for name, value in given.items()})
    try:
        answer = np.asarray(result)
    except ValueError:
        answer = np.asarray(None)
    if answer.dtype.kind not in "biufc":
        raise Refusal(f"it gives {textwrap.shorten(repr(result), 80) if result is not None else 'None'}, which is not an array of numbers.")
    return answer


def explain(error: BaseException, folder: str) -> Json:
    """The error, with the innermost line that belongs to the rule."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    text = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno))
        text = error.msg
    own = [{"file": os.path.relpath(file, folder), "line": line or 0} for file, line in places if file.startswith(folder)]
    cause = text if isinstance(error, Refusal) else f"it raised {type(error).__name__}{': ' if text else ''}{text[:500]}"
    return {"error": cause, "is_missing": isinstance(error, ModuleNotFoundError), **(own[-1] if own else {})}


def keep(heads: list[Json], values: bytes, kept: dict[str, Any]) -> None:
    start = 0
    for head in heads:
        sent = np.dtype("<c16" if head["kind"] == "Complex" else "<f8")
        array = np.frombuffer(values, sent, math.prod(head["shape"]), start)
        start += array.nbytes
        kept[head["name"]] = array.reshape(head["shape"]).astype(TYPES[head["kind"]], copy=False)


@functools.lru_cache(maxsize=64)
def parse(text: bytes) -> Json:
    request: Json = json.loads(text)
    return request


@functools.lru_cache(maxsize=64)
def head_of(shape: tuple[int, ...], is_complex: bool) -> bytes:
    return json.dumps({"shape": shape, "is_complex": is_complex}).encode()


def set_alarm(seconds: float) -> None:
    """The alarm only prints the line that is running. hcf then ends this process."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)


def respond(request: Json, folders: Folders, kept: dict[str, Any]) -> tuple[bytes, bytes]:
    """Returns the JSON and the values of the reply."""
    try:
        set_alarm(request["timeout_s"])
        folders.enter(request["folder"])
        if "names" not in request:
            return json.dumps(describe(request)).encode(), b""
        answer = call(request, kept)
        is_complex = answer.dtype.kind == "c"
        return head_of(answer.shape, is_complex), answer.astype("<c16" if is_complex else "<f8", copy=False).tobytes()
    except BaseException as error:
        traceback.print_exc()
        return json.dumps(explain(error, request["folder"])).encode(), b""
    finally:
        set_alarm(0)


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    folders = Folders()
    kept: dict[str, Any] = {}
    replies.write(b"\x01hcf-host-ready\n")
    replies.flush()
    while lengths := requests.read(LENGTHS.size):
        text_bytes, count = LENGTHS.unpack(lengths)
        request = parse(requests.read(text_bytes))
        keep(request["arrays"], requests.read(8 * count), kept)
        text, values = respond(request, folders, kept)
        replies.write(LENGTHS.pack(len(text), len(values) // 8) + text)
        replies.write(values)
        replies.flush()


def enlarge(pipe: BinaryIO) -> None:
    """With a larger pipe, a batch of blocks crosses in one step. Only Linux has this setting, and it may refuse."""
    if sys.platform == "linux":
        import fcntl
        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, SET_PIPE_SIZE, 1 << 19)


def main() -> None:
    # The pipes move to other descriptors, so that nothing that a rule prints or reads can disturb them.
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    enlarge(requests)
    enlarge(replies)
    faulthandler.enable(all_threads=False)
    if sys.platform != "win32":
        faulthandler.register(signal.SIGALRM, all_threads=False)
    serve(requests, replies)


if __name__ == "__main__":
    main()

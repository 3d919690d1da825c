"""Every mistake is an exception.

Left alone, a guard in C logs and returns some value, an exception in a callback is printed and
forgotten, and 2.7 passes as the index 2.
"""

import functools
import operator
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from gi import _gi
from gi.repository import Gio, GLib

from .raw import Hups

INTEGERS = {getattr(_gi.TypeTag, f"{sign}INT{bits}") for sign in ("", "U") for bits in (32, 64)}

# What went wrong inside a call, by thread. The library's own threads share the key None.
faults: dict[int | None, BaseException] = {}
callers: dict[int, int] = {}


def keep(fault: BaseException) -> None:
    thread = threading.get_ident()
    faults.setdefault(thread if callers.get(thread) else None, fault)


def call(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    thread = threading.get_ident()
    callers[thread] = callers.get(thread, 0) + 1
    try:
        return function(*arguments, **keywords)
    finally:
        callers[thread] -= 1
        if faults and (fault := faults.pop(thread, None) or faults.pop(None, None)):
            faults.pop(None, None)
            raise fault from None


def catching(function: Callable[..., Any], fallback: Any) -> Callable[..., Any]:
    """For what C calls: its exception is raised when C returns."""
    @functools.wraps(function)
    def callback(*arguments: Any) -> Any:
        try:
            return fallback if threading.get_ident() in faults else function(*arguments)
        except BaseException as fault:
            keep(fault)
            return fallback
    return callback


def interruptible(function: Callable[..., Any], place: int) -> Callable[..., Any]:
    """Python sees Ctrl-C only outside C, so the main thread waits while another one works."""
    @functools.wraps(function)
    def wait(*arguments: Any, **keywords: Any) -> Any:
        given = arguments[place] if place < len(arguments) else keywords.get("cancellable")
        if given is not None or threading.current_thread() is not threading.main_thread():
            return function(*arguments, **keywords)
        cancellable = Gio.Cancellable()
        if place < len(arguments):
            arguments = (*arguments[:place], cancellable, *arguments[place + 1:])
        else:
            keywords["cancellable"] = cancellable
        with ThreadPoolExecutor(1) as pool:
            try:
                return pool.submit(function, *arguments, **keywords).result()
            finally:
                cancellable.cancel()
    return wait


def on_log(domain: str, level: Any, message: str) -> None:
    keep((IndexError if "there is no" in message else ValueError)(message))


def guard(info: Any, function: Callable[..., Any]) -> Callable[..., Any]:
    types = {argument.get_name(): argument.get_type() for argument in info.get_arguments()}
    integers = {name for name, kind in types.items() if kind.get_tag() in INTEGERS}
    callbacks = {name for name, kind in types.items()
                 if isinstance(kind.get_interface(), _gi.CallbackInfo)}
    # The signature leaves out what PyGObject fills in, such as the lengths of arrays.
    signature = info.__doc__.split("(", 1)[1].split(")")[0]
    names = [word.split(":")[0].split("=")[0] for word in signature.split(", ")]

    def check(name: str, value: Any) -> Any:
        if name in callbacks and callable(value):
            return catching(value, 0)
        return operator.index(value) if name in integers else value

    def guarded(*arguments: Any, **keywords: Any) -> Any:
        checked = [*map(check, names, arguments), *arguments[len(names):]]
        return call(function, *checked, **{name: check(name, keywords[name]) for name in keywords})

    guarded.__name__, guarded.__doc__ = info.get_name(), info.__doc__
    return interruptible(guarded, names.index("cancellable")) if "cancellable" in names else guarded


def install() -> None:
    levels = GLib.LogLevelFlags
    GLib.log_set_handler("hups", levels.LEVEL_CRITICAL | levels.LEVEL_WARNING, on_log)
    for item in _gi.Repository.get_default().get_infos("Hups"):
        if isinstance(item, _gi.FunctionInfo):
            setattr(Hups, item.get_name(), guard(item, item))
        if not isinstance(item, (_gi.ObjectInfo, _gi.InterfaceInfo)):
            continue
        cls = getattr(Hups, item.get_name())
        for info in item.get_methods():
            guarded = guard(info, getattr(cls, info.get_name()))
            setattr(cls, info.get_name(), guarded if info.is_method() else staticmethod(guarded))

"""The module as introspection gives it."""

from collections.abc import Callable
from typing import Any, TypeVar

from gi.module import get_introspection_module

Hups: Any = get_introspection_module("Hups")
Function = TypeVar("Function", bound=Callable[..., Any])


def method_of(cls: type, name: str | None = None) -> Callable[[Function], Function]:
    """A decorator that adds a function to a class."""
    def add(function: Function) -> Function:
        setattr(cls, name or function.__name__, function)
        return function
    return add

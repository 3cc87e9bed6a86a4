"""What a program can rely on: public names with their parameters, and the commands' flags."""

import argparse
import inspect
import pkgutil
from importlib import import_module

import eetportfolio
from eetportfolio import cli


def parameters(thing):
    """Each parameter as its name, kind and default; None for what is not called."""
    if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, BaseException)):
        return None
    found = inspect.signature(thing).parameters.values()
    return [[each.name, each.kind.name, None if each.default is each.empty else _shown(each.default)] for each in found]


def _shown(default):
    """A default as text. A dataclass is shown by its type, since it may gain fields."""
    return type(default).__name__ if hasattr(default, "__dataclass_fields__") else repr(default)


def names():
    """Every public name, and every public member of a public class, by its dotted path."""
    rooms = [room.name for room in pkgutil.iter_modules(eetportfolio.__path__) if not room.name.startswith("_")]
    found = {}
    for module in [eetportfolio, *(import_module(f"eetportfolio.{room}") for room in rooms)]:
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = parameters(thing)
            if inspect.isclass(thing):
                ours = [vars(base) for base in thing.__mro__ if base.__module__.startswith("eetportfolio")]
                for member in set().union(*ours, getattr(thing, "__dataclass_fields__", ())):
                    if not member.startswith("_"):
                        value = getattr(thing, member, None)
                        found[f"{path}.{member}"] = parameters(value) if inspect.isfunction(value) else None
    return dict(sorted(found.items()))


def flags():
    """Each command's arguments: how many values each takes, whether it is required, and its choices."""
    [commands] = [each for each in cli._parser()._actions if isinstance(each, argparse._SubParsersAction)]
    found = {}
    for command, parser in commands.choices.items():
        positional = [action for action in parser._actions if not action.option_strings]
        for action in parser._actions:
            for flag in action.option_strings or [f"argument {positional.index(action) + 1}"]:
                found[f"{command} {flag}"] = [action.nargs, action.required, sorted(map(str, action.choices or ()))]
    return found

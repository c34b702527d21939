"""What booleansolve raises and warns about."""

import importlib
from types import ModuleType


class InputError(ValueError):
    """A file, a system or an argument cannot be used. The message names the place and the cause."""


class LimitError(InputError):
    """The input is valid but too large. This says nothing about its roots."""


class MissingExtraError(ImportError):
    """An optional dependency is needed. The message says how to install it."""


class Notice(UserWarning):
    """Something that the user should know, and that does not stop the work."""


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    """Import a module that one of the extras provides."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"{purpose} needs the extra [{extra}]: "
            f'run pip install ".[{extra}]" in the booleansolve checkout'
        ) from error

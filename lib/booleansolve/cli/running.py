"""What all commands share: messages on standard error, and exit statuses."""

import os
import sys
import traceback
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import typer

from booleansolve.errors import InputError, MissingExtraError, Notice

WRONG, BAD_INPUT, CRASHED, INTERRUPTED, BROKEN_PIPE = 1, 2, 70, 130, 141


def new_app(description: str | None = None) -> typer.Typer:
    """A command line with plain output."""
    return typer.Typer(
        help=description,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def say(line: str) -> None:
    """Print on standard error."""
    print(line, file=sys.stderr, flush=True)


def print_table(rows: Sequence[Sequence[str]], file: Any = None) -> None:
    """Print rows in aligned columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip(), file=file)


def _drop_output() -> None:
    """Whatever is still buffered cannot be written either."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _status(app: typer.Typer, arguments: Sequence[str] | None, name: str) -> int:
    try:
        status = app(args=arguments, prog_name=name, standalone_mode=False)
        sys.stdout.flush()
    except (InputError, MissingExtraError) as error:
        say(f"{name}: {error}")
        return BAD_INPUT
    except MemoryError:
        say(f"{name}: too large: out of memory, so the search is not complete")
        return BAD_INPUT
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except (BrokenPipeError, SystemExit):  # typer turns the first into the second.
        _drop_output()
        return BROKEN_PIPE
    except OSError as error:
        _drop_output()
        say(f"{name}: {error.filename or 'standard output'}: {error.strerror or error}")
        return BAD_INPUT
    except Exception as error:
        if hasattr(error, "format_message"):  # A mistake in the arguments.
            say(f"{name}: {error.format_message()} (see --help)")
            return BAD_INPUT
        traceback.print_exc()
        say(f"{name}: internal error: this says nothing about the roots")
        return CRASHED
    return status if isinstance(status, int) else 0


def run(app: typer.Typer, arguments: Sequence[str] | None, name: str) -> NoReturn:
    """Run a command line, and exit with its status."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", Notice)
        warnings.showwarning = lambda message, *_, **__: say(f"note: {message}")
        status = _status(app, arguments, name)
    sys.exit(status)

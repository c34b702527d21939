"""Writes a certificate while the search runs."""

import shutil
from collections.abc import Generator, Iterable
from pathlib import Path

from booleansolve.bits import to_int
from booleansolve.errors import LimitError
from booleansolve.files import PathLike, file_error, replacing
from booleansolve.formats.certificate import Header, Record, closing_line, header_line, record_line
from booleansolve.solver.chunks import Step
from booleansolve.solver.methods import effective_degree
from booleansolve.solver.plan import Plan, format_bytes
from booleansolve.system import System
from booleansolve.theory.sizes import macaulay_size

MAX_CERTIFICATE_BYTES = 4 * 10**9


def check_size(plan: Plan, path: PathLike) -> None:
    """Refuse a certificate that would pass the limit or the free space."""
    rows = macaulay_size(plan.kept, plan.m, effective_degree(plan)).rows
    size = ((40 + rows // 4) << (plan.n - plan.kept)) + ((plan.n + 4) << max(0, plan.n - plan.m))
    try:
        free = shutil.disk_usage(Path(path).resolve().parent).free
    except OSError as error:
        raise file_error(path, error) from None
    if size > min(free, MAX_CERTIFICATE_BYTES):
        room = "the disk has" if free < MAX_CERTIFICATE_BYTES else "the limit is"
        raise LimitError(
            f"{path}: too large: the certificate would take {format_bytes(size)}, "
            f"and {room} {format_bytes(min(free, MAX_CERTIFICATE_BYTES))}"
        )


def _records(step: Step, kept: int) -> Iterable[Record]:
    roots: dict[int, list[str]] = {}
    for root in step.roots:
        roots.setdefault(to_int(root[kept:]), []).append((root + ord("0")).tobytes().decode())
    # A step without refutations is part of a branch that survived.
    for branch, multipliers in enumerate(step.refutations or (None,), step.start >> kept):
        yield Record(branch, multipliers, tuple(roots.get(branch, ())))


def certified(
    steps: Iterable[Step], plan: Plan, system: System, path: PathLike
) -> Generator[Step, None, None]:
    """The steps, as they are written down. The file appears only if they all come."""
    header = Header(system.digest, system.n, system.m, plan.n - plan.kept, effective_degree(plan))
    roots = 0
    try:
        with replacing(path) as file:
            size = file.write(header_line(header))
            for step in steps:
                yield step
                size += sum(file.write(record_line(r)) for r in _records(step, plan.kept))
                roots += len(step.roots)
                if size > 2 * MAX_CERTIFICATE_BYTES:
                    raise LimitError(f"{path}: too large: the roots do not fit in a certificate")
            file.write(closing_line(roots))
    except OSError as error:
        raise file_error(path, error) from None

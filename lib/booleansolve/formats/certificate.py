"""The file format of certificates: lines of JSON. docs/certificates.md describes it."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from booleansolve.errors import InputError
from booleansolve.files import PathLike, file_error
from booleansolve.system import MAX_VARIABLES

FORMAT = "booleansolve-certificate"
VERSION = 1
_MAX_LINE = 2**30


@dataclass(frozen=True)
class Header:
    """The system that a certificate is about, and the shape of its branches."""

    sha256: str
    n: int
    m: int
    guessed: int
    degree: int


@dataclass(frozen=True)
class Record:
    """A refuted branch with its multipliers, or roots of a branch that survived.

    Bit t m + i of the multipliers is the coefficient of monomial t in h_i. A branch with many
    roots has several records.
    """

    branch: int
    multipliers: int | None = None
    roots: tuple[str, ...] = ()


class CutOffError(InputError):
    """A certificate ends before its closing line."""


def header_line(header: Header) -> bytes:
    """The first line."""
    return json.dumps({"format": FORMAT, "version": VERSION, **asdict(header)}).encode() + b"\n"


def record_line(record: Record) -> bytes:
    """The line of a record."""
    if record.multipliers is not None:
        return b'{"branch": %d, "multipliers": "%x"}\n' % (record.branch, record.multipliers)
    return json.dumps({"branch": record.branch, "roots": record.roots}).encode() + b"\n"


def closing_line(roots: int) -> bytes:
    """The last line."""
    return b'{"end": true, "roots": %d}\n' % roots


def is_certificate(path: PathLike) -> bool:
    """Whether a file says that it is a certificate."""
    if not Path(path).is_file():
        return False
    try:
        with Path(path).open("rb") as file:
            return FORMAT.encode() in file.readline(4096)
    except OSError as error:
        raise file_error(path, error) from None


def _objects(path: PathLike) -> Iterator[tuple[int, dict[str, Any]]]:
    try:
        with Path(path).open("rb") as file:
            for number, line in enumerate(iter(lambda: file.readline(_MAX_LINE), b""), 1):
                if line.isspace():
                    continue
                try:
                    value = json.loads(line)
                except (ValueError, RecursionError):
                    value = None
                if not isinstance(value, dict):
                    if not line.endswith(b"\n") and number > 1:
                        raise CutOffError(f"{path}: line {number}: the certificate is cut off")
                    raise InputError(f"{path}: line {number}: not a line of a certificate")
                yield number, value
    except OSError as error:
        raise file_error(path, error) from None


def _is_count(value: Any) -> bool:
    return type(value) is int and value >= 0


def read_header(path: PathLike) -> Header:
    """The header of a certificate."""
    _, fields = next(_objects(path), (1, {}))
    if fields.get("format") != FORMAT:
        raise InputError(f"{path}: line 1: not a certificate")
    if fields.get("version") != VERSION:
        raise InputError(f"{path}: line 1: version {fields.get('version')} needs a newer release")
    sizes = [fields.get(name) for name in ("n", "m", "guessed", "degree")]
    if all(map(_is_count, sizes)) and isinstance(fields.get("sha256"), str):
        header = Header(fields["sha256"], *map(int, map(str, sizes)))
        if header.guessed < header.n <= MAX_VARIABLES and header.degree >= 2:
            return header
    raise InputError(f"{path}: line 1: the header is damaged")


def read_records(path: PathLike) -> Iterator[Record]:
    """The records, one at a time. They end only at a closing line that agrees with them."""
    n, count = read_header(path).n, 0
    objects = _objects(path)
    next(objects)
    for number, fields in objects:
        branch, digits, roots = (fields.get(key) for key in ("branch", "multipliers", "roots"))
        if fields.keys() == {"end", "roots"}:
            if roots != count or next(objects, None) is not None:
                raise CutOffError(f"{path}: line {number}: the closing line does not fit the rest")
            return
        if not _is_count(branch) or len(fields) != 2:
            raise InputError(f"{path}: line {number}: the record is damaged")
        if isinstance(digits, str) and re.fullmatch("[0-9a-f]+", digits):
            yield Record(fields["branch"], int(digits, 16))
        elif isinstance(roots, list) and all(
            isinstance(root, str) and len(root) == n and not root.strip("01") for root in roots
        ):
            count += len(roots)
            yield Record(fields["branch"], roots=tuple(roots))
        else:
            raise InputError(f"{path}: line {number}: the record is damaged")
    raise CutOffError(f"{path}: the certificate is cut off before its closing line")

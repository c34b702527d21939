"""An append-only file of records that a crash cannot damage. docs/long-runs.md gives the format."""

import errno
import fcntl
import hashlib
import json
import os
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from booleansolve.errors import InputError
from booleansolve.files import PathLike

VERSION = 1
_HEADER = struct.Struct("<24sQQ32s")  # Magic, version, committed length, hash of the records.
_RECORD = struct.Struct("<QQ")  # The lengths of the JSON fields and of the binary data.

Record: TypeAlias = tuple[dict[str, Any], bytes]


def try_lock(descriptor: int) -> bool:
    """Take a file's lock if it is free. The system releases it however the process ends."""
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except OSError as error:
        if error.errno not in (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP):
            raise  # Otherwise this file system has no locks, as some on clusters do not.
    return True


class Journal:
    """Records are appended and flushed first, and then committed by rewriting the small header."""

    def __init__(self, path: PathLike, kind: str, descriptor: int) -> None:
        self.path, self.kind, self.descriptor = path, kind, descriptor
        self.magic = f"booleansolve {kind}\n".encode().ljust(24, b"\0")[:24]
        self.committed = _HEADER.size, hashlib.sha256()

    @classmethod
    def create(cls, path: PathLike, kind: str, records: Sequence[Record]) -> "Journal":
        """A new locked file, which appears under its name with its first records."""
        draft = Path(path).with_name(f".{Path(path).name}.{os.getpid()}.part")
        journal = cls(path, kind, os.open(draft, os.O_RDWR | os.O_CREAT | os.O_TRUNC, 0o666))
        try:
            try_lock(journal.descriptor)
            journal.append(records)
            try:
                os.link(draft, path)
            except OSError:
                if os.path.lexists(path):
                    raise InputError(f"{path}: the {kind} is in use by another process") from None
                draft.rename(path)  # A file system without hard links.
        except BaseException:
            journal.close()
            raise
        finally:
            draft.unlink(missing_ok=True)
        return journal

    @classmethod
    def open(cls, path: PathLike, kind: str, *, writable: bool) -> "Journal":
        """An existing file, checked whole. It is locked if writable, and is not changed here."""
        if not Path(path).is_file():
            raise InputError(f"{path}: not a {kind}, nor a regular file")
        journal = cls(path, kind, os.open(path, os.O_RDWR if writable else os.O_RDONLY))
        try:
            if writable and not try_lock(journal.descriptor):
                raise InputError(f"{path}: the {kind} is in use by another process")
            journal._check()
        except BaseException:
            journal.close()
            raise
        return journal

    def _check(self) -> None:
        header = os.pread(self.descriptor, _HEADER.size, 0)
        if len(header) < _HEADER.size or not header.startswith(self.magic):
            raise InputError(f"{self.path}: not a {self.kind}, or a damaged one")
        _, version, length, digest = _HEADER.unpack(header)
        if version != VERSION:
            raise InputError(
                f"{self.path}: the {self.kind} has version {version}: "
                "it is damaged or needs a newer release"
            )
        sha, is_whole = hashlib.sha256(), length <= os.fstat(self.descriptor).st_size
        for offset in range(_HEADER.size, length if is_whole else 0, 2**24):
            sha.update(os.pread(self.descriptor, min(2**24, length - offset), offset))
        if not is_whole or sha.digest() != digest:
            raise InputError(f"{self.path}: the {self.kind} is damaged: its checksum fails")
        self.committed = length, sha

    def records(self) -> Iterator[tuple[dict[str, Any], int, int]]:
        """The fields of each committed record, with the offset and the size of its data."""
        offset, end = _HEADER.size, self.committed[0]
        while offset < end:
            fields, size = _RECORD.unpack(self.data(offset, _RECORD.size))
            offset += _RECORD.size + fields
            yield json.loads(self.data(offset - fields, fields)), offset, size
            offset += size

    def data(self, offset: int, size: int) -> bytes:
        """Bytes of the file."""
        starts = range(offset, offset + size, 2**30)
        return b"".join(os.pread(self.descriptor, min(2**30, offset + size - s), s) for s in starts)

    def _write(self, data: bytes, offset: int) -> None:
        view = memoryview(data)
        while view:
            written = os.pwrite(self.descriptor, view, offset)
            view, offset = view[written:], offset + written
        os.fsync(self.descriptor)

    def append(self, records: Sequence[Record]) -> None:
        """Add all the records or none. What an earlier crash left past the end is overwritten."""
        pieces = []
        for fields, data in records:
            text = json.dumps(fields).encode()
            pieces += [_RECORD.pack(len(text), len(data)), text, data]
        payload = b"".join(pieces)
        length, sha = self.committed[0], self.committed[1].copy()
        sha.update(payload)
        self._write(payload, length)
        try:
            self._write(_HEADER.pack(self.magic, VERSION, length + len(payload), sha.digest()), 0)
        finally:
            # Even after Ctrl-C the header may be new, so these bytes must never be written over.
            self.committed = length + len(payload), sha

    def close(self) -> None:
        """Close the file and release its lock."""
        os.close(self.descriptor)

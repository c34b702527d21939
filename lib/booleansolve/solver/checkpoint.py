"""Saves a search as it goes, and resumes it."""

import errno
import os
import time
import warnings
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from booleansolve.errors import InputError, Notice
from booleansolve.files import PathLike, file_error
from booleansolve.solver.chunks import CAPACITY, Step
from booleansolve.solver.journal import Journal, Record
from booleansolve.solver.methods import Precomputation
from booleansolve.solver.plan import Plan
from booleansolve.solver.stored import from_record, to_record
from booleansolve.system import System

SAVE_SECONDS = 1.0
_KIND = "checkpoint"
_DISK_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# Unsaved roots are held for a later attempt up to this many bytes.
_MAX_UNSAVED = 2**27


class Checkpoint:
    """Steps come in order, so the state of a search is a position and the roots before it."""

    def __init__(self, path: PathLike, system: System, searched: System, request: Any) -> None:
        self.path, self.n = path, searched.n
        self.identity = {"system": system.digest, "request": request, "searched": searched.digest}
        self.journal: Journal | None = None
        self.plan: Plan | None = None
        self.unsaved: list[Step] = []
        self.saved_at, self.failing = time.monotonic(), False
        self.precomputations: dict[int, tuple[dict[str, Any], int, int]] = {}
        if os.path.lexists(path):
            try:
                self.journal = Journal.open(path, _KIND, writable=True)
                self._load(self.journal)
            except BaseException as error:
                self.close()
                if isinstance(error, OSError):
                    raise file_error(path, error) from None
                raise
        elif not os.access(Path(path).parent, os.W_OK):
            raise InputError(f"{path}: its folder does not exist or cannot be written to")

    def _load(self, journal: Journal) -> None:
        records = journal.records()
        first, _, _ = next(records)
        if first["system"] != self.identity["system"]:
            raise InputError(f"{self.path}: the checkpoint belongs to another system")
        for name, value in self.identity["request"].items():
            if (stored := first["request"].get(name)) != value:
                raise InputError(
                    f"{self.path}: the checkpoint belongs to another plan: it has "
                    f"{'limit' if name == 'wanted' else name} = {stored}, not {value}"
                )
        if first["searched"] != self.identity["searched"]:
            raise InputError(f"{self.path}: the checkpoint belongs to another presolved system")
        self.plan = Plan(**first["plan"])
        for record in records:
            if record[0]["type"] == "precomputation":
                self.precomputations[record[0]["slice"]] = record

    def begin(self, plan: Plan) -> None:
        """Create the file for a new search."""
        fields = {"type": "plan", **self.identity, "plan": asdict(plan)}
        try:
            self.journal = Journal.create(self.path, _KIND, [(fields, b"")])
        except OSError as error:
            if error.errno not in _DISK_FULL:
                raise file_error(self.path, error) from None
            self._report(error)

    def steps(self) -> Iterator[Step]:
        """The steps that earlier runs saved."""
        for fields, offset, size in self.journal.records() if self.journal else ():
            if self.journal and fields["type"] == "progress":
                octets = np.frombuffer(self.journal.data(offset, size), np.uint8)
                packed = octets.reshape(fields["roots"], -(-self.n // 8))
                roots = np.unpackbits(packed, axis=1, count=self.n, bitorder="little")
                yield Step(fields["start"], fields["stop"], roots, fields["survivors"])

    def precomputation(self, index: int) -> Precomputation | None:
        """The Macaulay step of a slice, if an earlier run saved it."""
        if self.journal is None or index not in self.precomputations:
            return None
        fields, offset, size = self.precomputations[index]
        return from_record(fields, self.journal.data(offset, size))

    def add_precomputation(self, index: int, done: Precomputation) -> None:
        """Save the Macaulay step of a slice."""
        if index not in self.precomputations:
            self._append([to_record(done, index)])

    def add(self, step: Step) -> None:
        """Note a step, and save if it is time."""
        if self.journal is None or step.start == step.stop:
            return
        if self.unsaved and len(self.unsaved[-1].roots) + len(step.roots) <= CAPACITY:
            last = self.unsaved[-1]
            roots = np.vstack([last.roots, step.roots])
            self.unsaved[-1] = Step(last.start, step.stop, roots, last.survivors + step.survivors)
        else:
            self.unsaved.append(step)
        if time.monotonic() - self.saved_at >= SAVE_SECONDS:
            self.save()

    def save(self) -> None:
        """Save the steps noted so far."""
        journal, self.saved_at = self.journal, time.monotonic()
        if journal is None or not self.unsaved:
            return
        length = journal.committed[0]
        try:
            self._append([_progress_record(step) for step in self.unsaved])
        finally:
            if journal.committed[0] != length:
                self.unsaved = []
        if sum(step.roots.nbytes for step in self.unsaved) > _MAX_UNSAVED:
            self.close()

    def _append(self, records: list[Record]) -> None:
        try:
            if self.journal is not None:
                self.journal.append(records)
                self.failing = False
        except OSError as error:
            self._report(error)

    def _report(self, error: OSError) -> None:
        if not self.failing:
            cause = " (the disk is full)" * (error.errno in _DISK_FULL)
            message = f"{file_error(self.path, error)}{cause}: the search goes on, unsaved"
            warnings.warn(message, Notice, stacklevel=1)
        self.failing = True

    def close(self) -> None:
        """Release the file."""
        journal, self.journal, self.unsaved = self.journal, None, []
        if journal is not None:
            journal.close()


def _progress_record(step: Step) -> Record:
    fields = {
        "type": "progress",
        "start": step.start,
        "stop": step.stop,
        "survivors": step.survivors,
        "roots": len(step.roots),
    }
    return fields, np.packbits(step.roots, axis=1, bitorder="little").tobytes()

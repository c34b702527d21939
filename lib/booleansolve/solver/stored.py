"""Macaulay steps on disk: as records, and in a folder that shards share."""

import hashlib
import json
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from booleansolve.errors import Notice
from booleansolve.files import PathLike, file_error
from booleansolve.solver.journal import Journal, Record, try_lock
from booleansolve.solver.methods import Precomputation
from booleansolve.solver.plan import Plan
from booleansolve.system import System

_KIND = "macaulay"


def to_record(done: Precomputation, index: int) -> Record:
    """The record of one slice's Macaulay step."""
    shapes = [array.shape for array in done.arrays]
    fields = {"type": "precomputation", "slice": index, "count": done.count, "shapes": shapes}
    return fields, b"".join(array.tobytes() for array in done.arrays)


def from_record(fields: dict[str, Any], data: bytes) -> Precomputation:
    """The Macaulay step in a record."""
    words, arrays = np.frombuffer(data, np.uint64), []
    for rows, width in fields["shapes"]:
        arrays.append(words[: rows * width].reshape(rows, width))
        words = words[rows * width :]
    return Precomputation(tuple(arrays), fields["count"])


def shared_step(
    folder: PathLike, plan: Plan, system: System, compute: Callable[[], Precomputation]
) -> Precomputation:
    """The Macaulay step of a slice's system. The first process to ask computes it for all."""
    key = [system.digest, plan.method, plan.kept, plan.degree, plan.linalg, plan.seed]
    path = Path(folder) / hashlib.sha256(json.dumps(key).encode()).hexdigest()[:32]
    done = None
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.with_suffix(".lock").open("w") as lock:
                while not try_lock(lock.fileno()):
                    time.sleep(0.2)
                if not path.exists():
                    done = compute()
                    Journal.create(path, _KIND, [to_record(done, 0)]).close()
                    return done
        journal = Journal.open(path, _KIND, writable=False)
    except OSError as error:
        if done is None:
            raise file_error(path.parent, error) from None
        warnings.warn(f"{file_error(path, error)}: the step is not shared", Notice, stacklevel=1)
        return done
    try:
        fields, offset, size = next(journal.records())
        return from_record(fields, journal.data(offset, size))
    finally:
        journal.close()

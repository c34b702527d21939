"""What a user can ask of a search."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from booleansolve.arguments import choice, integer, optional_integer, rational
from booleansolve.errors import InputError
from booleansolve.files import PathLike
from booleansolve.kernels.systems import MAX_FILTER_DEGREE, MAX_KEPT

METHODS = ("auto", "booleansolve", "crossbred", "exhaustive")
LINALGS = ("dense", "wiedemann", "sage")

# The options that only some methods have. The first method is the one that the option selects.
_OWNERS = {
    "k": ("booleansolve",),
    "delta": ("booleansolve",),
    "certificate": ("booleansolve",),
    "kept": ("crossbred",),
    "external": ("crossbred",),
    "linalg": ("booleansolve", "crossbred"),
    "degree": ("auto", "booleansolve", "crossbred"),
}


def _parse_shard(shard: Any) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,18})/([0-9]{1,18})", shard) if isinstance(shard, str) else None
    if match:
        shard = int(match[1]), int(match[2])
    if not isinstance(shard, tuple | list) or len(shard) != 2:
        raise InputError(f"a shard is I/N, such as 1/8, not {shard!r}")
    total = integer("the number of shards", shard[1], 1)
    return integer("the shard", shard[0], 1, total), total


@dataclass
class Options:
    """The options of `solve`, checked. docs/solving.md describes them."""

    method: str = "auto"
    one: bool = False
    limit: int | None = None
    count: bool = False
    project: Sequence[Any] | None = None
    k: int | None = None
    delta: int | None = None
    degree: int | None = None
    linalg: str | None = None
    kept: int | None = None
    external: int | None = None
    threads: int | None = None
    memory: float | None = None
    seed: int = 0
    progress: bool | None = None
    certificate: PathLike | None = None
    checkpoint: PathLike | None = None
    shard: Any = None
    precomputation: PathLike | None = None
    executor: Any = None

    def __post_init__(self) -> None:
        choice("method", self.method, METHODS)
        if self.linalg is not None:
            choice("linalg", self.linalg, LINALGS)
        self.limit = 1 if self.one else optional_integer("limit", self.limit, 1)
        self.k = optional_integer("k", self.k)
        self.delta = optional_integer("delta", self.delta)
        self.degree = optional_integer("degree", self.degree, 2)
        self.kept = optional_integer("kept", self.kept, 1, MAX_KEPT)
        self.external = optional_integer("external", self.external)
        self.threads = optional_integer("threads", self.threads, 1, 4096)
        self.seed = optional_integer("seed", self.seed, 0, 2**64 - 1) or 0
        if self.memory is not None:
            self.memory = float(rational("memory", self.memory))
        if self.shard is not None:
            self.shard = _parse_shard(self.shard)
        self._check_together()

    def _check_together(self) -> None:
        for name, owners in _OWNERS.items():
            if getattr(self, name) is None:
                continue
            if self.method == "auto":
                self.method = owners[0]
            if self.method not in owners:
                methods = " and ".join(owner for owner in owners if owner != "auto")
                raise InputError(f"{name} belongs to {methods}, not to the method {self.method}")
        if self.method == "crossbred":
            optional_integer("the degree of crossbred", self.degree, 2, MAX_FILTER_DEGREE)
            choice("the linalg of crossbred", self.linalg or "dense", LINALGS[:2])
        for name in ("limit", "checkpoint", "shard"):
            if self.certificate is not None and getattr(self, name) is not None:
                other = "one or limit" if name == "limit" else name
                raise InputError(f"a certificate covers the whole space in one run: drop {other}")
        if self.linalg == "sage" and self.executor is not None:
            raise InputError("linalg sage runs in this process, not on an executor")

    @property
    def wanted(self) -> int | None:
        """The number of roots that is sure to be enough."""
        return self.limit if self.project is None else None

    def request(self) -> dict[str, Any]:
        """The options that decide which search is made. A checkpoint is bound to them."""
        names = ("method", "k", "delta", "degree", "linalg", "kept", "external", "seed", "wanted")
        shard = None if self.shard is None else "{}/{}".format(*self.shard)
        return {**{name: getattr(self, name) for name in names}, "shard": shard}

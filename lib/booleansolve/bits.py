"""Matrices over GF(2) in numpy: one byte an entry, or packed into little-endian words."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Bits: TypeAlias = NDArray[np.uint8]
Words: TypeAlias = NDArray[np.uint64]


def word_count(bits: int) -> int:
    """The number of words that hold so many bits."""
    return -(-bits // 64)


def pack(bits: Bits) -> Words:
    """Pack each row into words."""
    rows, columns = bits.shape
    packed = np.zeros((rows, 8 * word_count(columns)), np.uint8)
    packed[:, : -(-columns // 8)] = np.packbits(bits, axis=1, bitorder="little")
    return packed.view(np.uint64)


def unpack(words: Words, columns: int) -> Bits:
    """The first entries of each packed row."""
    octets = np.ascontiguousarray(words).view(np.uint8)
    return np.unpackbits(octets, axis=1, count=columns, bitorder="little")


def from_int(value: int, length: int) -> Bits:
    """The bits of an integer, lowest first."""
    octets = np.frombuffer(value.to_bytes(-(-length // 8), "little"), np.uint8)
    return np.unpackbits(octets, count=length, bitorder="little")


def to_int(bits: Bits) -> int:
    """The integer with these bits, lowest first."""
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def product(a: Bits, b: Bits) -> Bits:
    """The matrix product over GF(2). Single floats are exact for the sizes a system can have."""
    return ((a.astype(np.float32) @ b.astype(np.float32)).astype(np.int32) & 1).astype(np.uint8)


def combine(selectors: Bits, rows: Words) -> Words:
    """For each row of selectors, the sum of the packed rows that it selects."""
    result = np.zeros((len(selectors), *rows.shape[1:]), np.uint64)
    for i, selector in enumerate(selectors):
        result[i] = np.bitwise_xor.reduce(rows[np.flatnonzero(selector)], axis=0)
    return result


def random_bits(rows: int, columns: int, *seed: int) -> Bits:
    """Uniform bits. They come straight from PCG64, so they are the same with every numpy."""
    words = word_count(columns)
    raw = np.random.PCG64(list(seed)).random_raw(rows * words)
    return unpack(raw.reshape(rows, words), columns)

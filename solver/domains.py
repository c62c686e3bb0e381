"""Domains as bitsets: bit i of an `int` is set while value i is possible."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import compress
from random import Random

UNASSIGNED = -1

# Past this width, clearing one bit at a time (which copies the int) costs more than a text search.
_WIDE = 256
_VAST = 200_000


@lru_cache(maxsize=256)
def full(size: int) -> int:
    """The domain of all `size` values. Cached, so that a million variables share one object."""
    return (1 << size) - 1


def members(domain: int) -> Iterator[int]:
    """The values of a domain, lowest first."""
    if domain.bit_length() <= _WIDE:
        while domain:
            bit = domain & -domain
            yield bit.bit_length() - 1
            domain ^= bit
        return
    if domain.bit_length() > _VAST and (first := domain & full(_WIDE)):
        # Views want only the first few, and spelling out a million bits takes milliseconds.
        yield from members(first)
        domain ^= first
    digits = bin(domain)[:1:-1]
    value = digits.find("1")
    while value >= 0:
        yield value
        value = digits.find("1", value + 1)


def selected(items: Sequence[int], places: int) -> tuple[int, ...]:
    """The items at a bitset of places. For a dense set it is many times quicker than `members`."""
    if not places & (places + 1):
        return tuple(items[: places.bit_length()])
    return tuple(compress(items, bin(places)[:1:-1].encode().replace(b"0", b"\0")))


def bitset(values: Iterable[int]) -> int:
    """The domain that holds these values, built in linear time."""
    listed = list(values)
    packed = bytearray(max(listed, default=0) // 8 + 1)
    for value in listed:
        packed[value >> 3] |= 1 << (value & 7)
    return int.from_bytes(packed, "little")


def lowest(domain: int) -> int:
    """The first value of a domain that is not empty."""
    return (domain & -domain).bit_length() - 1


def is_single(domain: int) -> bool:
    """Whether exactly one value is left."""
    return domain != 0 and not domain & (domain - 1)


def random_member(domain: int, rng: Random) -> int:
    """One value of a domain that is not empty, each as likely as any other."""
    return rng.choice(list(members(domain)))

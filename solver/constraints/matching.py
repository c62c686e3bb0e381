"""Régin's filtering for all-different, on bitsets.

Match each variable to a key of its own. Variable i can switch to another key exactly when that
key's owner can move on in turn, along a chain that ends at a free key or at i's old one.
"""

from collections.abc import Sequence

from solver.domains import members


def supported_keys(domains: Sequence[int]) -> list[int] | None:
    """For each domain, the keys that it takes in some all-different choice; None if none exists."""
    matched = _match(domains)
    if matched is None:
        return None
    taken = sum(matched)
    # Warshall's closure: reach[i] is every key that a chain starting at variable i can get to.
    reach = list(domains)
    for middle, bit in enumerate(matched):
        onward = reach[middle]
        if onward != bit:
            reach = [keys | onward if keys & bit else keys for keys in reach]
    escapes = ~taken
    cycles: dict[int, int] = {}
    for keys, bit in zip(reach, matched, strict=True):
        if keys & ~taken:
            escapes |= bit
        # Variables lie on a common cycle exactly when they reach the same keys.
        cycles[keys] = cycles.get(keys, 0) | bit
    return [domain & (escapes | cycles[keys]) for domain, keys in zip(domains, reach, strict=True)]


def _match(domains: Sequence[int]) -> list[int] | None:
    """One bit per variable, all different, found by breadth-first augmenting paths."""
    matched = [0] * len(domains)
    owner: dict[int, int] = {}
    taken = 0
    for start in range(len(domains)):
        came_from: dict[int, int | None] = {start: None}
        queue, seen = [start], 0
        for position in queue:
            if free := domains[position] & ~taken:
                break
            for key in members(domains[position] & ~seen):
                came_from[owner[key]] = position
                queue.append(owner[key])
            seen |= domains[position]
        else:
            return None
        bit = free & -free
        taken |= bit
        mover: int | None = position
        while mover is not None:
            owner[bit.bit_length() - 1] = mover
            matched[mover], bit = bit, matched[mover]
            mover = came_from[mover]
    return matched

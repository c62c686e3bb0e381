"""The merged tree in columns and rows, folded to its partings and to where the searches are."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from app.history.merged.tree import SHARED, MergedTree

MOST_UNFOLDED = 2500
"""The largest tree that can be drawn with every node."""
PARTINGS_AT_ONCE = 40
_SMALL_TREE = 64
_SMALL_PARTING = 48
_SIBLINGS = 10


@dataclass(eq=False, slots=True)
class Box:
    """The nodes from `first` up to `end`: one, or a run of siblings, with all that is below."""

    first: int
    end: int
    depth: int
    parent: "Box | None"
    children: list["Box"] = field(default_factory=list)
    column: int = 0

    @property
    def folded(self) -> bool:
        return not self.children and self.end - self.first > 1


class Layout:
    """Shows the nodes `current`, and the page of partings that holds the one at `near`.

    `parting` is the one on show, if any. The cost does not grow with what is folded away.
    """

    def __init__(
        self,
        tree: MergedTree,
        current: Iterable[int],
        near: int,
        parting: int | None,
        fold: bool = True,
    ) -> None:
        self.tree = tree
        self.boxes: list[Box] = []
        """In preorder."""
        self.box_of: dict[int, Box] = {}
        """By first node."""
        self._cuts: dict[int, set[int]] = {}
        """For each unfolded node, where its children are divided into boxes."""
        self._revealed = {0}
        if len(tree) > 1:
            self._cut(1, len(tree))
        start = near - near % PARTINGS_AT_ONCE
        self.page = range(start, min(start + PARTINGS_AT_ONCE, len(tree.partings)))
        if len(tree) <= (_SMALL_TREE if fold else MOST_UNFOLDED):
            self.page = range(len(tree.partings))
            self._reveal(range(len(tree)))
        for index in self.page:
            for first, end in tree.branches(tree.partings[index]):
                self._cut(first, end)
                self._reveal([tree.parent[first]])
        if parting is not None and (shown := tree.partings[parting]).saved <= _SMALL_PARTING:
            self._reveal(range(shown.first, shown.end))
        for node in current:
            self._reveal([node])
            if parting is None and node:
                self._reveal(self._few_children(tree.parent[node]))
        self._build()

    def owner(self, box: Box) -> int:
        """`SHARED` also for a folded box with partings inside it."""
        owner = self.tree.owner[box.first]
        if box.folded and self.tree.counts(box.first, box.end)[owner] < box.end - box.first:
            return SHARED
        return owner

    def _few_children(self, parent: int) -> list[int]:
        children, child = list[int](), parent + 1
        while child < self.tree.end[parent]:
            if len(children) == _SIBLINGS:
                return []
            children.append(child)
            child = self.tree.end[child]
        return children

    def _cut(self, first: int, end: int) -> None:
        self._cuts.setdefault(self.tree.parent[first], set()).update((first, end))

    def _reveal(self, nodes: Iterable[int]) -> None:
        """Give each a box of its own, and so its ancestors too."""
        for node in nodes:
            while node not in self._revealed:
                self._revealed.add(node)
                self._cut(node, self.tree.end[node])
                node = self.tree.parent[node]

    def _build(self) -> None:
        """A node stands above its first child, so unfolding never moves what came before it."""
        free: dict[int, int] = {}
        stack, spine = [Box(0, len(self.tree), 0, None)], []
        while stack:
            box = stack.pop()
            self.boxes.append(box)
            self.box_of[box.first] = box
            spine.append(box)
            if box.first in self._cuts:
                cuts = sorted({box.first + 1, *self._cuts[box.first], box.end})
                box.children = [Box(*run, box.depth + 1, box) for run in pairwise(cuts)]
                stack += reversed(box.children)
                continue
            # The row below stays free for what is folded, and so that no box passes for its child.
            rows = range(spine[0].depth, box.depth + 2)
            column = max(free.get(row, 0) for row in rows)
            free.update(dict.fromkeys(rows, column + 1))
            for each in spine:
                each.column = column
            spine = []

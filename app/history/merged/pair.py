"""Two recorded searches of one puzzle, merged where their orders allow it."""

from collections.abc import Callable

from app.history.merged.alignment import node_for_node
from app.history.merged.preorder import Preorder
from app.history.merged.tree import MergedTree, OrdersDiffer

LETTERS = "AB"


class Pair:
    """`tree` is None if the orders differ, and `difference` is then where: a node of each."""

    def __init__(self, first: Preorder, second: Preorder, poll: Callable[[], object]) -> None:
        self.searches = first, second
        self.model = first.history.model
        self.tree: MergedTree | None = None
        self.difference = 0, 0
        try:
            self.tree = MergedTree(self.searches, poll)
        except OrdersDiffer as differ:
            self.difference = differ.nodes
        self.alignment = node_for_node(first, second) if self.tree is None else self.tree.alignment

"""Two searches of one puzzle as one tree, on one timeline. A `side` is 0 or 1, shown as A or B."""

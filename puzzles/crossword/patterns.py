"""Grids to start from."""

from puzzles.crossword import editing
from puzzles.crossword.puzzle import BLOCK, Crossword

# The top half of each, down to its middle row. The rest follows by rotation.
PATTERNS = {
    "Mini 5×5": "#.... ..... .....",
    "Midi 9×9": "...#..... ...#..... ......... #....#... ##.....##",
    "American 15×15": """
        ....#....#..... ....#....#..... ............... ###...#.....### .....#....#....
        ....#....#..... ...#....#...... ...#...#...#...""",
    "Lattice 13×13": """
        .......#..... .#.#.#.#.#.#. .....#....... .#.#.#.#.#.#. ........#.... .#.#.#.#.###.
        ......#......""",
    "Barred 8×8": "........ ........ ........ ........",
    "Open 15×15": " ".join(["." * 15] * 8),
}
_BARS = {"Barred 8×8": {"across": (4, 10, 19, 26), "down": (16, 25, 34, 19)}}


def pattern(name: str) -> Crossword:
    top = PATTERNS[name].split()
    size = len(top[0])
    puzzle = Crossword.from_rows(top + ["." * size] * (size - len(top)))
    blocks = [cell for cell, text in enumerate(puzzle.cells) if text == BLOCK]
    puzzle = editing.with_text(puzzle, blocks, BLOCK, "Rotational")
    for cell in _BARS.get(name, {}).get("across", ()):
        puzzle = editing.toggle_bar(puzzle, cell, "across", "Rotational")
    for cell in _BARS.get(name, {}).get("down", ()):
        puzzle = editing.toggle_bar(puzzle, cell, "down", "Rotational")
    return puzzle

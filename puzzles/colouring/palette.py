"""What each colour looks like, on the screen and in exported files alike."""

from colorsys import hsv_to_rgb

from puzzles.colouring.puzzle import COLOUR_NAMES, Map

# Okabe and Ito's hues, lightened so that black letters can be read on each.
_FILLS = ("#ee8866", "#5fc9a4", "#6aa5e0", "#f3e766", "#d9a0c8", "#f2b84b", "#a9e3f5", "#c4c8ce")


def fill(puzzle: Map, colour: int) -> str:
    """As `#rrggbb`. Colours that are called "blue" or "B" are blue, if all are named so."""
    meant = [
        next((at for at, usual in enumerate(COLOUR_NAMES) if usual.startswith(name.lower())), -1)
        for name in puzzle.colour_names
    ]
    if -1 in meant or len(set(meant)) < len(meant):
        meant = []
    if colour < len(_FILLS):
        return _FILLS[[*meant, *(at for at in range(len(_FILLS)) if at not in meant)][colour]]
    # Steps of the golden ratio keep any run of hues far apart.
    channels = hsv_to_rgb(colour * 0.618034 % 1, 0.3 + 0.15 * (colour % 3), 0.95 - colour % 2 / 8)
    return "#" + "".join(f"{round(channel * 255):02x}" for channel in channels)


def letter(puzzle: Map, colour: int) -> str:
    """Its initial, or its number where initials would not tell the colours apart."""
    initials = [name.strip()[0].upper() for name in puzzle.colour_names or COLOUR_NAMES]
    usable = len(set(initials)) == len(initials) and all(map(str.isalpha, initials))
    return initials[colour] if usable and colour < len(initials) else str(colour + 1)

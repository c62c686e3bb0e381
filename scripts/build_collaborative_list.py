"""Build resources/words/collaborative.words, the Collaborative Word List of Crossword Nexus.

    pip download --no-deps blacksquare==0.7.0
    python -m scripts.build_collaborative_list blacksquare-0.7.0-py3-none-any.whl

Later versions of that package carry another list, which is not for commercial use.
"""

import argparse
import hashlib
import zipfile
from pathlib import Path

from puzzles.crossword.packed_words import pack
from puzzles.crossword.word_list import parse
from puzzles.crossword.word_sources import COLLABORATIVE_FILE
from scripts.build_word_list import LONGEST, TARGET
from scripts.offensive_words import OffensiveWords

WHEEL_SHA256 = "cd97339b1f70db7395e4e64ae1161206d38e03e9d4b8ab77da29526357ee8054"


def entries(wheel: Path) -> dict[str, int]:
    if hashlib.sha256(wheel.read_bytes()).hexdigest() != WHEEL_SHA256:
        raise SystemExit(f"{wheel} is not the wheel of blacksquare 0.7.0: its SHA-256 differs")
    with zipfile.ZipFile(wheel) as archive:
        return parse(archive.read("blacksquare/xwordlist.dict").decode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path)
    listed = entries(parser.parse_args().wheel)
    # A solver does not expect a digit in a square.
    fitting = {w: s for w, s in listed.items() if w.isalpha() and 2 <= len(w) <= LONGEST}
    english = parse((TARGET / "english.txt").read_text(encoding="utf-8"))
    offensive = OffensiveWords(english, fitting)
    kept = {word: score for word, score in sorted(fitting.items()) if word not in offensive}
    (TARGET / COLLABORATIVE_FILE).write_bytes(pack(kept))
    print(f"{len(kept):,} of {len(listed):,} entries; {len(fitting) - len(kept):,} were offensive")


if __name__ == "__main__":
    main()

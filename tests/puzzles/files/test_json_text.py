"""The slips and habits that every JSON format meets."""

import json
import re

import pytest

from puzzles import PuzzleError, load, loads

TITLE = "Two\xa0words"
RING = [[0, 0], [1, 0], [1, 1], [0, 0]]
FILES = {
    "a.backjump": {
        "format": "backjump",
        "version": 1,
        "kind": "queens",
        "puzzles": [{"title": TITLE, "size": 6}],
    },
    "a.ipuz": {
        "version": "http://ipuz.org/v2",
        "title": TITLE,
        "dimensions": {"width": 2, "height": 2},
        "puzzle": [[{"cell": 1, "style": {"shapebg": "circle"}}, 2], [3, 0]],
        "clues": {"Across": [[3, "Low"]], "Down": [{"number": 2, "clue": "Right"}]},
    },
    "a.geojson": {
        "type": "Feature",
        "id": 7,
        "geometry": {"type": "Polygon", "coordinates": [RING]},
    },
    "a.topojson": {
        "type": "Topology",
        "arcs": [RING],
        "transform": {"scale": [2, 2], "translate": [1, 1]},
        "objects": {"only": {"type": "Polygon", "arcs": [[0]], "id": 7}},
    },
}
OTHERS_FORMATS = [name for name in FILES if name != "a.backjump"]


def text_of(name):
    return json.dumps(FILES[name], indent=1, ensure_ascii=False)


def read(text):
    contents = loads(text)
    assert contents.warnings == ()
    return contents.puzzles


@pytest.mark.parametrize("name", FILES)
def test_json_copied_from_a_page_reads_the_same(name):
    text = text_of(name)
    assert read(f"\n```json\n{text}\n```\n") == read(text)
    assert read(text.replace("\n ", "\n\xa0")) == read(text)


@pytest.mark.parametrize("name", OTHERS_FORMATS)
def test_whole_numbers_may_have_a_point(name):
    text = text_of(name)
    assert read(re.sub(r"( [0-9])(,?\n)", r"\1.0\2", text)) == read(text)


@pytest.mark.parametrize("name", OTHERS_FORMATS)
def test_the_names_of_types_and_shapes_may_be_in_any_case(name):
    text = text_of(name)
    assert read(re.sub("Polygon|Topology|Feature|circle", lambda m: m[0].upper(), text)) == read(
        text
    )


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda text: text[:-2] + ",\n}", "a comma stands before a closing bracket"),
        (lambda text: "{\n// mine" + text[1:], "line 2, column 1: .* JSON allows no comments"),
        (lambda text: text.replace('"', "“", 1), "line 2, column 2: .* straight double"),
        (lambda text: text[:-1], "it is cut short"),
        (lambda text: "", "it is empty"),
    ],
)
def test_a_slip_is_named(tmp_path, name, slip, message):
    (tmp_path / name).write_text(slip(text_of(name)), encoding="utf-8")
    with pytest.raises(PuzzleError, match=message):
        load(tmp_path / name)


@pytest.mark.parametrize("name", ["a.geojson", "a.topojson"])
def test_an_unknown_type_does_not_pass_for_a_point(name):
    with pytest.raises(PuzzleError, match="'Poligon' is not a type"):
        loads(text_of(name).replace("Polygon", "Poligon"))


def test_a_native_file_is_known_in_any_order_and_names_its_faulty_puzzle():
    puzzles = [{"size": 4}] * 2000
    file = {"puzzles": puzzles} | {"format": "backjump", "kind": "queens", "version": 1}
    assert len(read(json.dumps(file))) == 2000
    puzzles[2] = {"size": "big"}
    with pytest.raises(PuzzleError, match="puzzle 3 is not valid: Expected `int`"):
        loads(json.dumps(file))

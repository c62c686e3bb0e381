import json
from contextlib import suppress
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from puzzles import PuzzleError, load, loads, save
from puzzles.colouring import Map, Region
from puzzles.colouring.formats.edge_lists import as_lists
from puzzles.files import native
from resources import resource

SQUARE = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]]}
TOPOLOGY = json.dumps(
    {
        "type": "Topology",
        "transform": {"scale": [2, 2], "translate": [10, 10]},
        "arcs": [
            [[1, 0], [0, 1]],
            [[1, 1], [-1, 0], [0, -1], [1, 0]],
            [[1, 0], [1, 0], [0, 1], [-1, 0]],
        ],
        "objects": {
            "parts": {
                "type": "GeometryCollection",
                "geometries": [
                    {"type": "Polygon", "arcs": [[0, 1]], "id": "west"},
                    {"type": "MultiPolygon", "arcs": [[[2, -1]]], "id": "east"},
                ],
            }
        },
    }
)


def collection(*properties, geometry=SQUARE):
    features = [{"type": "Feature", "properties": p, "geometry": geometry} for p in properties]
    return json.dumps({"type": "FeatureCollection", "features": features})


def names(puzzle):
    return [region.name for region in puzzle.regions]


def edges(puzzle):
    return {frozenset(puzzle.regions[end].name for end in pair) for pair in puzzle.borders}


@pytest.mark.parametrize(
    "text",
    [
        "WA: NT SA\nNT: SA\nSA:\nT:",
        "# comment\r\nWA : NT, SA\r\n\r\nNT: WA, SA\r\nSA: WA NT\r\nT:\r\n",
        "WA: NT SA; NT: SA; SA: ; T:",
        "WA,NT\nWA,SA\nNT,SA\nT,",
        'Source;Target\n"WA";"NT"\nWA;SA\n;\nNT;SA\nSA;NT\nT;',
        "The borders\nfrom\tto\tweight\nWA\tNT\t1\nWA\tSA\t2\nNT\tSA\t1\nT\t\t",
        "WA NT\nWA SA\nNT SA\nT",
        "WA -- NT\nWA - SA\nNT--SA\nT",
    ],
)
def test_edge_lists_in_every_dress(text):
    (puzzle,) = loads(text).puzzles
    assert names(puzzle) == ["WA", "NT", "SA", "T"]
    assert puzzle.borders == ((0, 1), (0, 2), (1, 2))


@pytest.mark.parametrize(
    "text",
    [
        "New York: New Jersey, Ohio\nOhio: New York",
        "New York: New Jersey Ohio\nNew Jersey: New York",
        'New York: "New Jersey" Ohio',
        "New York,New Jersey\nNew York,Ohio",
    ],
)
def test_names_with_spaces(text):
    assert edges(loads(text).puzzles[0]) == {
        frozenset(("New York", x)) for x in ("New Jersey", "Ohio")
    }


@pytest.mark.parametrize("text", ["a: a b", "a,a\na,b", "p edge 2 2\ne 1 1\ne 2 1"])
def test_a_self_loop_is_dropped_with_a_warning(text):
    contents = loads(text)
    assert contents.puzzles[0].borders == ((0, 1),)
    assert "self-loop" in contents.warnings[0]


def test_names_that_look_alike_are_joined_or_pointed_out():
    contents = loads("a,Qu\u00e9bec\nQue\u0301bec,b\nb,A")
    assert names(contents.puzzles[0]) == ["a", "Québec", "b", "A"]
    assert "a and A look alike" in contents.warnings[0]


def test_a_truncated_dimacs_file_is_noticed():
    assert "promises 5 edges" in loads("p edge 3 5\ne 1 2").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 2 1\ne 1 3", "line 2: the vertices are numbered from 1 to 2"),
        ("p edge 2 1\ne 1 x", "line 2: this line needs two whole numbers"),
        ("p edge 999999999 1", "limit of 100,000 regions"),
        ('a,b\nb,c\nc,"d\ne",a', "line 3: a quotation mark"),
        ("e 1 2\ne 2 3", "line 1: an edge comes before"),
        ("a: b\nb: c\nc d", "line 3: 'c d' needs a colon"),
        ("a,b\nb,c\nc,d,e", "line 3: an edge has two ends"),
        ('{"type": "FeatureCollection",\n"features": [', "line 2.*not valid JSON"),
        ('{"type": "FeatureCollection"}', "'features' is missing"),
        (collection({}, geometry={"type": "Point", "coordinates": [0, 0]}), "only points"),
        (collection({}, geometry={"type": "Polygon", "coordinates": [[0, 1]]}), "feature 1"),
        (TOPOLOGY.replace("[2, -1]", "[7]"), "arc 7"),
        ('{"type": "Feature", "geometry": ' + "[" * 100_000, "nested too deeply"),
    ],
    ids=lambda each: each[:30],
)
def test_bad_files_name_their_fault(text, message):
    with pytest.raises(PuzzleError, match=message):
        loads(text)


def test_topojson():
    (puzzle,) = loads(TOPOLOGY).puzzles
    assert (names(puzzle), puzzle.borders) == (["west", "east"], ((0, 1),))
    assert set(puzzle.regions[1].polygons[0][0]) == {(12, 10), (14, 10), (14, 12), (12, 12)}


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ([{"code": "1", "nom": "Ain"}, {"code": "2", "nom": "Aisne"}], ["Ain", "Aisne"]),
        (
            [{"NAME_0": "Peru", "NAME_1": "Ica"}, {"NAME_0": "Peru", "NAME_1": "Lima"}],
            ["Ica", "Lima"],
        ),
        ([{"name": "A"}, {"NAME": "B"}, None], ["A", "B", "Region 3"]),
        ([{"name": "A"}, {"name": "A"}, {"name": "A (2)"}], ["A", "A (3)", "A (2)"]),
        ([{"name": "A", "id": 7}, {"name": "A", "id": 9}], ["A (7)", "A (9)"]),
    ],
)
def test_every_region_gets_a_name_of_its_own(properties, expected):
    assert names(loads(collection(*properties)).puzzles[0]) == expected


@pytest.mark.parametrize(
    "text",
    [
        TOPOLOGY,
        collection({"name": "a"}, {}),
        "p edge 3 2\ne 1 2\ne 2 3",
        'a: b, "c d"\nb: a',
        "x,y,1\ny,z,2",
    ],
    ids=range(5),
)
def test_damaged_files_end_in_a_map_or_a_clear_error(text):
    rng, read = Random(0), 0
    for _ in range(400):
        at = rng.randrange(len(text))
        junk = rng.choice(["", "0", "-", "1e99", "null", "[]", '"', ",", ":", "\n", "{}", "9"])
        with suppress(PuzzleError):
            read += len(
                loads(text[:at] + junk + text[at + rng.randint(0, 3) :], "colouring").puzzles
            )
    assert 0 < read < 400


def test_geojson_is_saved_coloured_and_keeps_the_puzzle(tmp_path):
    (australia,) = load(resource("maps", "australia.backjump")).puzzles
    edited = australia.with_border_toggled(5, 6).with_regions(
        {0: {"fixed": 2, "properties": {"n": 1}}}
    )
    path = tmp_path / "out.geojson"
    assert save(path, [edited]) == []
    written = [feature["properties"] for feature in json.loads(path.read_text())["features"]]
    assert written[0] == {
        "n": 1,
        "name": "WA",
        "colour": 2,
        "colour_name": "blue",
        "fill": "#6aa5e0",
    }
    assert all(written[a]["colour"] != written[b]["colour"] for a, b in edited.borders)
    (back,) = load(path).puzzles
    assert (back.borders, back.colours, back.regions[0].fixed) == (edited.borders, 3, 2)

    document = json.loads(path.read_text())
    del document["features"][0]
    changed = loads(json.dumps(document))
    assert "have changed" in changed.warnings[0]
    assert len(changed.puzzles[0].borders) == 7


def test_dimacs_says_what_it_cannot_hold(tmp_path):
    (australia,) = load(resource("maps", "australia.backjump")).puzzles
    assert "the shapes" in save(tmp_path / "out.col", [australia])
    (back,) = load(tmp_path / "out.col").puzzles
    assert (len(back.regions), back.borders) == (7, australia.borders)
    assert save(tmp_path / "again.col", [back]) == []


def test_copied_lists_read_back():
    puzzle = Map(regions=tuple(map(Region, ["a", "b c", "d, e", "f"])), borders=((0, 1), (0, 2)))
    assert loads(as_lists(puzzle)).puzzles == (puzzle,)


points = st.tuples(st.floats(-1e6, 1e6), st.floats(-1e6, 1e6))
rings = st.lists(points, min_size=3, max_size=4).map(tuple)
colours = st.integers(0, 9)


@st.composite
def maps(draw):
    regions = [
        Region(
            name,
            polygons=draw(st.lists(st.tuples(rings), max_size=2).map(tuple)),
            position=draw(st.none() | points),
            forbidden=draw(st.lists(colours, max_size=2).map(tuple)),
            marks=draw(st.lists(colours, max_size=2).map(tuple)),
            **draw(st.dictionaries(st.sampled_from(["fixed", "entry"]), colours, max_size=1)),
        )
        for name in draw(st.lists(st.text().filter(str.strip), min_size=2, max_size=4, unique=True))
    ]
    pairs = st.permutations(range(len(regions))).map(lambda order: tuple(order[:2]))
    borders = tuple(draw(st.lists(pairs, max_size=4)))
    return Map(regions=tuple(regions), borders=borders, colours=draw(st.none() | st.integers(1, 9)))


@given(maps())
def test_native_files_round_trip(puzzle):
    assert loads(native.write([puzzle], None).decode()).puzzles == (puzzle,)


def test_names_lose_a_tables_padding():
    assert names(loads(collection({"name": "Ain\0\0"}, {"name": 2.0})).puzzles[0]) == ["Ain", "2"]


def test_saved_features_keep_their_ids(tmp_path):
    save(tmp_path / "a.geojson", loads(TOPOLOGY).puzzles)
    features = json.loads((tmp_path / "a.geojson").read_bytes())["features"]
    assert [feature["id"] for feature in features] == ["west", "east"]


def test_saving_says_when_it_paints_over_a_features_own_colour(tmp_path):
    path, puzzles = tmp_path / "a.geojson", loads(collection({"name": "A", "fill": "#123"})).puzzles
    assert save(path, puzzles) == ["the features' own colours"]
    assert save(path, load(path).puzzles) == []

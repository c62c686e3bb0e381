from app.documents.examples import example_groups
from app.window.run_sketch import sketch_run
from puzzles.kinds import kind_of


def test_the_first_screen_shows_the_four_main_kinds_whole(qtbot, window):
    # What a screen of 1280×720 leaves, after the frame and the task bar.
    window.resize(1272, 630)
    qtbot.wait(20)
    gallery = window.tabs.gallery
    cards, screen = gallery.cards, gallery.cards.viewport().rect()
    kinds = {
        kind_of(example.load().puzzles[0]).name
        for row, example in enumerate(gallery.examples)
        if screen.contains(cards.visualRect(cards.model().index(row, 0)))
    }
    assert kinds >= {"sudoku", "crossword", "colouring", "cryptarithm"}
    titles = [each.title for group in example_groups() for each in group.examples]
    assert sorted(each.title for each in gallery.examples) == sorted(set(titles))


def test_each_local_search_has_a_picture_of_its_own(window, until):
    gallery, titles = window.tabs.gallery, [group.title for group in example_groups()]
    gallery.filter.setCurrentIndex(1 + titles.index("Local search"))
    cards = gallery.cards
    until(lambda: all(card.puzzle for card in cards.model().cards))
    pictures = []
    for row in range(len(gallery.examples)):
        cards.scrollTo(index := cards.model().index(row, 0))
        above_the_title = cards.visualRect(index).adjusted(12, 10, -12, -95)
        pictures.append(cards.viewport().grab(above_the_title).toImage())
    assert all(pictures.count(each) == 1 for each in pictures)


def test_a_sketch_is_of_the_real_run():
    """The textbook's robot starts with h = 3, and its first move brings that to 1."""
    gsat = next(e for group in example_groups() for e in group.examples if e.title == "GSAT")
    sketch = sketch_run(gsat.load().puzzles[0], gsat.solver, lambda: False)
    assert (sketch.h[:2], sketch.h[-1], sketch.solved) == ([3, 1], 0, True)

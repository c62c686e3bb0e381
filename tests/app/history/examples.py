"""The gallery's examples, run as they ship."""

from msgspec.structs import replace

from app.documents.document import DEFAULT_SETTINGS
from app.documents.examples import example_groups
from puzzles.kinds import kind_of
from solver import Monitor
from tests.app.documents.test_examples import record

EXAMPLES = {each.title: each for group in example_groups() for each in group.examples}


def moments_of(title, most=300, **options):
    contents = EXAMPLES[title].load()
    puzzle, settings = contents.puzzles[0], contents.settings or DEFAULT_SETTINGS
    options = {name.replace("_", "-"): value for name, value in options.items()}
    model = kind_of(puzzle).encode(puzzle, Monitor()).model
    return record(model, replace(settings, options=settings.options | options), most)[1]


def at(title, kind, number=1, **options):
    """The moment of the `number`th event of a kind."""
    return [each for each in moments_of(title, **options) if isinstance(each.event, kind)][
        number - 1
    ]

"""The Print and Export commands."""

from collections.abc import Callable
from typing import Any

from app import dialogs, paper
from app.editors.base import Editor
from app.tasks import Task
from app.words import verdict
from puzzles import Answer, solve_puzzle
from solver import Settings

_SOLVING_SECONDS = 20


def export(editor: Editor[Any]) -> None:
    def save(sheets: paper.Sheets) -> None:
        name = editor.document.name
        if path := dialogs.export_as(
            editor, name, paper.FORMATS, lambda p: paper.export_sheets(sheets, p)
        ):
            editor.session.say(f"Exported {path.name}.")

    _with_sheets(editor, "Export", save)


def print_out(editor: Editor[Any]) -> None:
    def send(sheets: paper.Sheets) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(sheets.title)
        dialog = QPrintDialog(printer, editor)
        if dialog.exec():
            paper.print_sheets(sheets, printer)
        dialog.setParent(None)

    _with_sheets(editor, "Print", send)


def _with_sheets(editor: Editor[Any], verb: str, use: Callable[[paper.Sheets], None]) -> None:
    """Ask whether the solution is wanted, and find one first if none is on show."""
    puzzle, shown = editor.puzzle, editor.session.solution
    title = puzzle.title or editor.document.name
    choices = ("Unsolved", "Solved", dialogs.CANCEL)
    choice = dialogs.ask(editor, f"{verb} {title} as it stands, or with its solution?", "", choices)
    if choice == dialogs.CANCEL:
        return
    if choice == "Unsolved" or shown is not None:
        use(paper.Sheets(puzzle, title, shown if choice == "Solved" else None))
        return

    def solved(answer: Answer[Any]) -> None:
        if answer.solutions:
            use(paper.Sheets(puzzle, title, answer.solutions[0]))
        else:
            failed(verdict(answer))

    def failed(why: object) -> None:
        editor.session.say("")
        dialogs.tell(editor, "There is no solution to show.", f"{why}.")

    editor.session.say("Solving…")
    settings = Settings(timeout=_SOLVING_SECONDS)
    task = Task(lambda task: solve_puzzle(puzzle, settings, task.monitor()), solved, failed)
    editor.destroyed.connect(task.cancel)

"""A panel that brings itself to the front of its tabs when the algorithm chosen calls for it."""

from PySide6.QtCore import QTimer

from app.docks.base import Panel
from app.running.session import Session


class SelfRaisingPanel(Panel):
    leads: tuple[str, ...] = ()
    """The algorithms for which it is the dock to look at."""

    def __init__(self) -> None:
        super().__init__()
        self._algorithm = ""

    def set_session(self, session: Session | None) -> None:
        # A panel behind another's tab is not refreshed, so it has to listen for itself.
        if self.session is not None:
            self.session.changed.disconnect(self._notice_algorithm)
        if session is not None:
            session.changed.connect(self._notice_algorithm)
        super().set_session(session)
        self._notice_algorithm()

    def come_forward(self) -> None:
        if (dock := self.parentWidget()) is not None and not dock.isHidden():
            dock.raise_()

    def _notice_algorithm(self) -> None:
        algorithm = "" if self.session is None else self.session.settings.algorithm
        if algorithm != self._algorithm and algorithm in self.leads:
            # By then the window has shown and hidden the docks for this algorithm.
            QTimer.singleShot(0, self, self.come_forward)
        self._algorithm = algorithm

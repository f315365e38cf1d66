"""Hold a button's action back until Python knows all that the controls beside it show.

While Python is busy, the browser keeps later keystrokes and slider moves to itself, but sends a click at
once. Acting then would read "2" from a box that shows "2.5". What was kept comes before the browser's reply.
"""

from collections.abc import Callable
from pathlib import Path

from anywidget import AnyWidget


class Gate(AnyWidget):
    """Invisible. Put it in the box that holds the controls."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")

    def __init__(self) -> None:
        super().__init__()
        self._is_shown = False
        self._waiting: dict[int, Callable[[], None]] = {}
        self._n_asked = 0
        self.on_msg(lambda _, message, __: self._hear(message.get("reply")))

    def when_in_step(self, action: Callable[[], None]) -> None:
        if not self._is_shown:
            action()
            return
        self._n_asked += 1
        self._waiting[self._n_asked] = action
        self.send({"ask": self._n_asked})

    def _hear(self, reply: int | None) -> None:
        self._is_shown = True
        if reply in self._waiting:  # each view replies
            self._waiting.pop(reply)()

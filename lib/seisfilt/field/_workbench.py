"""Choose a record, try a filter, keep it, and save the result."""

import glob
import warnings
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

import ipywidgets as widgets

from seisfilt import io
from seisfilt.field._examples import example
from seisfilt.field._experiments import experiment
from seisfilt.field._gate import Gate
from seisfilt.field._methods import FILTERS, VIEW_CONTROLS, apply
from seisfilt.field._upload import Upload
from seisfilt.study import _still
from seisfilt.study._parameters import arguments, literal

_EXAMPLES = {
    "Data set…": "", "Marine shots": "viking", "Land shot": "poland", "Stacked line": "alaska",
    "CMP gather": "gom", "Shallow line": "loma_blanca",
}  # fmt: skip
_ORDER = ("band-pass", "time gain", "agc", "mute", "deconvolution", "inverse q", "fan", "nmo", "radon")
_MENU = {"View": "view", **{FILTERS[name].label: name for name in _ORDER}, "Stack": "stack"}


class _Step(NamedTuple):
    """A record, and the Python that opened it or else the arguments of `apply` that made it."""

    gather: io.Gather
    python: str


class Workbench(widgets.VBox):
    """Two rows of controls around a panel. A failure is shown, kept in `error`, and changes nothing."""

    def __init__(self, gather: io.Gather | None, name: str) -> None:
        self.error: Exception | None = None
        self._steps: list[_Step] = []
        self._example = _sized(widgets.Dropdown(options=_EXAMPLES, value="" if gather else "viking"), 125)
        self._path = _sized(widgets.Text(placeholder="or a path: a.sgy, line/*.dat"), 200)
        self._dt = _sized(widgets.Text(placeholder="dt, ms", tooltip="Only if the file lacks it"), 70)
        self._shot = _sized(
            widgets.Text(placeholder="shot no.", tooltip="To read one shot of a large file"), 75
        )
        self._gate = Gate()
        self._upload = Upload(self._attempt, self._receive)
        self._method = _sized(widgets.Dropdown(options=_MENU), 125)
        self._target = _sized(widgets.Text("filtered.sgy"), 200)
        self._overwrite = _sized(widgets.Checkbox(description="Overwrite", indent=False), 100)
        self._buttons = {
            "Download": self._button("Download", "Fetch the chosen data set, once", lambda: self._load(True)),
            "Open": self._button("Open", "Read the file that is named or uploaded", self._open),
            "Keep": self._button("Keep", "Filter the whole record, and go on from the result", self._keep),
            "Undo": self._button("Undo", "Take back the last step that was kept", self._undo),
            "Save": self._button("Save SEG-Y", "Write the whole record, with the filter on show", self._save),
        }
        self._status, self._holder, self._script = widgets.HTML(), widgets.Box(), widgets.HTML()
        self._still_id = f"seisfilt-{uuid4().hex}"
        download, open_, keep, undo, save = self._buttons.values()
        wrap = widgets.Layout(flex_flow="row wrap")
        choose = widgets.HBox(
            [self._example, download, self._path, self._dt, self._shot, open_, self._upload], layout=wrap
        )
        process = widgets.HBox([self._method, keep, undo, self._target, save, self._overwrite], layout=wrap)
        super().__init__([choose, process, self._status, self._holder, self._script, self._gate])
        if gather is None:
            self._load()
        else:
            self._show([_Step(gather, name)])
        self._example.observe(lambda change: self._attempt(self._load) if change.new else None, "value")
        self._method.observe(lambda _: self._attempt(self._switch), "value")
        for box in (self._path, self._dt, self._shot):
            box.on_msg(lambda *_: self._gate.when_in_step(self._enter))  # a text box's only message

    @property
    def gather(self) -> io.Gather:
        """The record, with the steps that were kept."""
        return self._steps[-1].gather

    @property
    def python(self) -> str:
        """The code that repeats the steps that were kept."""
        first, *later = self._steps
        calls = [f"record = field.apply(record, {step.python})" for step in later]
        imports = ["from glob import glob"] * ("glob(" in first.python) + ["from seisfilt import field, io"]
        return "\n".join([*imports, "", f"record = {first.python}", *calls])

    def result(self) -> io.Gather:
        """The whole record with the filter on show applied as well: what the button saves."""
        return self.gather if self._shown == "view" else apply(self.gather, self._shown, **self.panel.values)

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        # Where there is no kernel, a reader sees the panel's picture.
        widget = super()._repr_mimebundle_(**kwargs)[_still.WIDGET]
        return {**self.panel._repr_mimebundle_(**kwargs), _still.WIDGET: widget}

    def _ipython_display_(self) -> None:
        _still.show(self, self._still_id)

    def __repr__(self) -> str:
        return f"<Workbench: {self.panel.experiment.title}>"

    def _button(self, text: str, tooltip: str, action: Callable[[], None]) -> Any:
        button = _sized(widgets.Button(description=text, tooltip=tooltip), 100)

        def act() -> None:
            if not button.disabled:  # as it may be by the second half of a double click
                self._attempt(action)

        button.on_click(lambda _: self._gate.when_in_step(act))
        return button

    def _enter(self) -> None:
        if len(self._steps) > 1:
            self._say("Opening a file drops the steps that you kept. To do so, press Open.")
        else:
            self._attempt(self._open)

    def _attempt(self, action: Callable[[], None]) -> None:
        self.error = None
        self._say("Working…")
        try:
            action()
        except Exception as error:  # a widget callback would swallow it
            self.error = error
            self._say(str(error) or type(error).__name__, error=True)

    def _say(self, text: str, *, error: bool = False) -> None:
        classes = "seisfilt-note seisfilt-error" if error else "seisfilt-note"
        self._status.value = f'<div class="{classes}">{escape(text)}</div>'

    def _show(self, steps: list[_Step], method: str = "view") -> None:
        """Put the last of these records on show."""
        name = steps[0].python
        for step in steps[1:]:
            name = f"field.apply({name}, {step.python})"
        panel = experiment(steps[-1].gather, method, name=name).panel()
        panel._about = {**panel._about, "still": self._still_id}
        old, self._holder.children = self._holder.children, [panel]
        for replaced in old:
            replaced.close()
        self._steps, self._shown, self.panel = steps, method, panel
        self._script.value = (
            '<details class="seisfilt-note"><summary>The Python that repeats the kept steps</summary>'
            f'<pre style="white-space: pre-wrap">{escape(self.python)}</pre></details>'
        )
        self._method.value = method
        self._buttons["Keep"].disabled = method == "view"
        self._buttons["Undo"].disabled = len(steps) == 1
        self._describe()

    def _describe(self) -> None:
        summary = repr(self.gather).partition("\n")[0].removeprefix("<Gather: ").removesuffix(">")
        # Earlier steps stand in the Python below the panel.
        notes = self.gather.notes[-1:] if len(self._steps) > 1 else self.gather.notes
        self._say(" ".join([f"{summary}.", *(note.removesuffix(".") + "." for note in notes)]))

    def _switch(self) -> None:
        if self._method.value != self._shown:
            try:
                self._show(self._steps, self._method.value)
            finally:
                self._method.value = self._shown
        self._describe()

    def _load(self, download: bool = False) -> None:
        if not (name := self._example.value):
            raise ValueError("Choose a data set in the menu first.")
        gather = example(name, download=download)
        function = "example" if io.datasets.available(name) else "synthetic"
        self._show([_Step(gather, f'field.{function}("{name}")')])

    def _receive(self) -> None:
        self._path.value = ""
        self._open()

    def _open(self) -> None:
        options = self._read_options()
        # Windows puts quotes around a copied path.
        if name := self._path.value.strip().strip('"'):
            is_pattern = "*" in name and not Path(name).exists()
            if not is_pattern and not Path(name).expanduser().exists():
                raise FileNotFoundError(f"There is no file {name}. A path counts from {Path.cwd()}.")
            name = str(Path(name).expanduser()) if is_pattern else name
            gather = io.read(glob.glob(name) if is_pattern else name, **options)  # noqa: PTH207
            source = f"glob({literal(name)})" if is_pattern else literal(name)
        elif self._upload.name:
            source, gather = literal(self._upload.name), self._read_upload(options)
        else:
            raise ValueError("Type the path of a file, or upload one.")
        self._show([_Step(gather, f"io.read({arguments(source, **options)})")])
        # Left in their boxes, these would quietly apply to the next file too.
        self._example.value = self._dt.value = self._shot.value = ""

    def _read_upload(self, options: dict[str, Any]) -> io.Gather:
        try:
            return io.read(self._upload.path, **options)
        except ValueError as error:
            hint = " (Here, fill in the dt box in ms and press Open.)" if "pass dt=" in str(error) else ""
            raise ValueError(str(error).replace(str(self._upload.path), self._upload.name) + hint) from None

    def _read_options(self) -> dict[str, Any]:
        options: dict[str, Any] = {}
        try:
            if dt := self._dt.value.strip().removesuffix("ms"):
                options["dt"] = float(f"{float(dt.replace(',', '.')) / 1000:.12g}")
            if shot := self._shot.value.strip():
                options["shot"] = int(shot)
        except ValueError:
            raise ValueError("The boxes for dt and the shot take a number, or nothing.") from None
        if not 1e-5 <= options.get("dt", 0.004) <= 0.1:
            raise ValueError(f"The dt box is in milliseconds, so {dt} is out of range; type 4 for 0.004 s.")
        return options

    def _keep(self) -> None:
        values = {key: x for key, x in self.panel.values.items() if key not in VIEW_CONTROLS}
        self._show([*self._steps, _Step(self.result(), arguments(literal(self._shown), **values))])

    def _undo(self) -> None:
        self._show(self._steps[:-1])

    def _save(self) -> None:
        if not (name := self._target.value.strip().strip('"')):
            raise ValueError("Type a name for the file.")
        path = Path(name).expanduser().resolve()
        if path.exists() and not self._overwrite.value:
            raise FileExistsError(f"{path} exists. Choose another name, or tick Overwrite.")
        result = self.result()
        with warnings.catch_warnings(record=True, action="always") as cautions:
            io.write(path, result, overwrite=self._overwrite.value)
        self._overwrite.value = False  # permission is for one save
        saved = f"Saved all {len(result.data)} traces in {path}"
        self._say(" – ".join([saved, *(str(caution.message) for caution in cautions)]))


def _sized(widget: Any, width: int) -> Any:
    widget.layout = widgets.Layout(width=f"{width}px", flex="none")
    return widget

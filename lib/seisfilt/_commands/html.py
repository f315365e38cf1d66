"""`seisfilt html`: run the course and write it as linked static pages."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.preprocessors import CellExecutionError, ExecutePreprocessor
from tqdm import tqdm

from seisfilt._commands import _pages, figures, lab


def _title(notebook: Any) -> str:
    return str(notebook.cells[0].source).partition("\n")[0].lstrip("# ")


def _execute(name: str, notebook: Any) -> None:
    runner = ExecutePreprocessor(
        timeout=600,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            runner.preprocess(notebook, {"metadata": {"path": scratch}})
        except CellExecutionError as error:
            raise ValueError(
                f"{name} fails with {error.ename}: {error.evalue}; run it in JupyterLab"
            ) from None


def run(folder: Path, names: Sequence[str]) -> int:
    paths = sorted(lab.course_folder().glob("*.ipynb"))
    course = {path.stem: nbformat.read(path, as_version=4) for path in paths}
    for name in names:
        if not any(stem.startswith(name) for stem in course):
            raise ValueError(f"no notebook's name starts with {name!r}; use one of {', '.join(course)}")
    folder.mkdir(parents=True, exist_ok=True)
    lab.prefer_this_python()
    stems = list(course)
    for stem in tqdm([x for x in stems if x.startswith(tuple(names) or "")], unit="notebook"):
        _execute(stem, course[stem])
        links = {"Contents": "index.html", "Figures and claims": "figures/index.html"}
        at = stems.index(stem)
        links |= {f"← {_title(course[x])}": f"{x}.html" for x in stems[max(at - 1, 1) : at]}
        links |= {f"{_title(course[x])} →": f"{x}.html" for x in stems[at + 1 : at + 2]}
        page = _pages.page(_title(course[stem]), "\n".join(_pages.cells(course[stem])), links)
        for name in [stem, "index"] if at == 0 else [stem]:
            (folder / f"{name}.html").write_text(page, encoding="utf-8")
    if not names:
        figures.build([], folder / "figures", [], "png")
        gallery = _pages.markdown((folder / "figures" / "README.md").read_text(encoding="utf-8"))
        page = _pages.page("Figures and claims", gallery, {"Contents": "../index.html"})
        (folder / "figures" / "index.html").write_text(page, encoding="utf-8")
    print(f"Wrote the pages to {folder}")
    return 0

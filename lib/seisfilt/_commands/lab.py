"""`seisfilt lab`: give the reader their own notebooks, and open JupyterLab on them."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
START = "00_start.ipynb"
DEFAULT_FOLDER = Path("seisfilt-notebooks")


def in_clone() -> bool:
    return not (PACKAGE / "notebooks").is_dir()


def course_folder() -> Path:
    """Where the notebooks are: inside an installed package, or beside lib/ in a clone."""
    return PACKAGE.parents[1] / "notebooks" if in_clone() else PACKAGE / "notebooks"


def copy_course(folder: Path) -> list[Path]:
    """Copy the notebooks that the folder lacks, and return them. A reader's edits are never touched."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the notebooks")
    folder.mkdir(parents=True, exist_ok=True)
    new = [x for x in sorted(course_folder().glob("*.ipynb")) if not os.path.lexists(folder / x.name)]
    for notebook in new:
        # A half-written copy would count as the reader's own from then on.
        partial = folder / f".{notebook.name}.partial"
        partial.write_bytes(notebook.read_bytes())
        partial.replace(folder / notebook.name)
    return new


def prefer_this_python() -> None:
    """Make kernels use this environment, even if the reader has registered another as "python3"."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])


def run(folder: Path | None, options: Sequence[str]) -> int:
    folder = folder or (course_folder() if in_clone() else DEFAULT_FOLDER)
    if copied := copy_course(folder):
        print(f"Copied {len(copied)} notebooks to {folder}", flush=True)

    from jupyterlab.labapp import main

    defaults = {
        "--ip": "127.0.0.1",
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": f"/lab/tree/{START}",
    }
    given = {option.partition("=")[0] for option in options}
    prefer_this_python()
    main([*(f"{name}={value}" for name, value in defaults.items() if name not in given), *options])
    return 0

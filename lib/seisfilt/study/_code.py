"""An experiment's computation as a cell that a reader can copy, change and run."""

import ast
import inspect
import textwrap
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from types import ModuleType
from typing import Any

from seisfilt.study._experiment import Experiment
from seisfilt.study._names import lambda_node

_HEAD = "# Copy this into a cell, change it, and run it."
_PRIVATE = " Names with a leading _ may change in a new version."
_TO_READ = "# This is to read: the panel cannot take a changed copy of it."
_IMPORTS = {
    "replace(": "from dataclasses import replace",
    "partial(": "from functools import partial",
    "array(": "from numpy import array",
    "glob(": "from glob import glob",
    "io.read(": "from seisfilt import io",
    "study.": "from seisfilt import study",
    **{f"{name}.experiment(": f"from seisfilt import {name}" for name in ("course", "field", "papers")},
}


def cell(experiment: Experiment, values: Mapping[str, Any]) -> str:
    """The function that does the work, its imports and helpers, and last lines that give it this panel."""
    compute = experiment.compute
    outer = compute.func if isinstance(compute, partial) else compute
    core = experiment.core or outer
    # A core in the same module as `compute` comes along as one of its helpers.
    is_wrapper = outer.__module__.startswith("seisfilt.") and outer.__module__ != getattr(
        core, "__module__", ""
    )
    given = core if is_wrapper else outer
    function = inspect.unwrap(given.func if isinstance(given, partial) else given)
    try:
        functions, imports = _with_helpers(function)
    except (OSError, TypeError, AttributeError, SyntaxError):
        return "# Python has no source for this function."
    if function.__module__ == "__main__":
        functions.reverse()  # a helper can be the default of an argument
    else:
        functions.sort(key=lambda found: (found is not core, found.__code__.co_firstlineno))
    original, _, arguments = experiment.python(**values).rpartition(".figure")
    loses_a_wrapper = function is not given and not _source(function).startswith("@")
    if inspect.ismethod(compute) or inspect.ismethod(function) or function.__closure__ or loses_a_wrapper:
        head, last = _TO_READ, []
    else:
        head = _HEAD + _PRIVATE * function.__module__.startswith("seisfilt.")
        last = [f"{_changed(experiment, original, function)}\nmy_version.panel{arguments}"]
    # A notebook has its own names already.
    imports = [] if function.__module__ == "__main__" else imports
    imports += [line for word, line in _IMPORTS.items() if any(word in text for text in last)]
    return "\n\n\n".join(["\n".join([head, *_merged(imports)]), *map(_source, functions), *last])


def _changed(experiment: Experiment, original: str, function: Any) -> str:
    """Lines that make `my_version`: the original experiment, with the reader's copy of the function in it."""
    compute, name, before = experiment.compute, _name(function), ""
    if original.startswith("study.experiment("):
        return f"my_version = {_with_first_argument(original, name)}"
    if isinstance(compute, partial) and function is experiment.core:  # a method on a field record
        before = f"my_version = {original}\nmy_method = replace(my_version.compute.args[0], run={name})\n"
        original, name = "my_version", f"partial(my_version.compute.func, my_method), core={name}"
    elif isinstance(compute, partial):
        fixed = [*map(repr, compute.args), *(f"{key}={x!r}" for key, x in compute.keywords.items())]
        name = f"partial({', '.join([name, *fixed])})"
    return f'{before}my_version = replace({original}, compute={name}, recipe="my_version.figure({{}})")'


def _with_first_argument(calls: str, name: str) -> str:
    """Put `name` in place of the first argument of the first call in a chain."""
    try:
        nodes = ast.walk(ast.parse(calls))
    except SyntaxError:  # it holds an object that has no source
        return calls
    arguments = (node.args[0] for node in nodes if isinstance(node, ast.Call) and node.args)
    first = min(arguments, key=lambda node: node.col_offset)
    return calls.replace(f"({ast.get_source_segment(calls, first)}", f"({name}", 1)


def _name(function: Any) -> str:
    return str(function.__name__).replace("<lambda>", "function")


def _source(function: Any) -> str:
    if function.__name__ != "<lambda>":
        return textwrap.dedent(inspect.getsource(function)).rstrip()
    if not (node := lambda_node(function)):
        raise OSError("the source has changed")
    return f"def {_name(function)}({ast.unparse(node.args)}):\n    return {ast.unparse(node.body)}"


def _with_helpers(function: Any) -> tuple[list[Any], list[str]]:
    """The function and those of its own module that it calls, and an import for each other name in them."""
    module, namespace = function.__module__, function.__globals__
    functions, imports = [function], []
    for current in functions:
        names = {x.id for x in ast.walk(ast.parse(_source(current))) if isinstance(x, ast.Name)}
        for name in sorted(names & namespace.keys()):
            found = namespace[name]
            plain = inspect.unwrap(found) if callable(found) else found
            if inspect.isfunction(plain) and (plain.__module__, plain.__name__) == (module, name):
                functions += [plain] * (plain not in functions)
            else:
                imports.append(_import(name, found, module))
    return functions, imports


def _import(name: str, found: Any, module: str) -> str:
    if not isinstance(found, ModuleType):
        return f"from {module} import {name}"
    package, _, last = found.__name__.rpartition(".")
    return f"from {package} " * bool(package) + f"import {last}" + f" as {name}" * (name != last)


def _merged(imports: list[str]) -> list[str]:
    names = defaultdict(list)
    for line in sorted(set(imports)):
        start, _, name = line.partition("import ")
        names[start or line].append(name)
    return [x if x.startswith("import") else f"{x}import {', '.join(found)}" for x, found in names.items()]

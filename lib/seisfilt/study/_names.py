"""What things are called in the reader's notebook, so that the Python which a panel shows runs there."""

import ast
import builtins
import inspect
import sys
from types import ModuleType
from typing import Any


def _notebook() -> dict[str, Any]:
    # IPython keeps earlier outputs under names such as _3.
    return {name: x for name, x in vars(sys.modules["__main__"]).copy().items() if not name.startswith("_")}


def name_of(thing: Any) -> str:
    """Source for a function or object: its name in the notebook, a lambda's text, or else a <placeholder>."""
    if inspect.ismethod(thing):
        return f"{name_of(thing.__self__)}.{thing.__name__}"
    own, notebook = getattr(thing, "__name__", ""), _notebook()
    names = [name for name, x in notebook.items() if x is thing]
    names += [f"{name}.{own}" for name, x in notebook.items() if _is_in_module(thing, own, x)]
    if names:
        return own if own in names else names[0]
    if own == "<lambda>" and (node := lambda_node(thing)):
        return ast.unparse(node)
    # A name that means something else in the notebook would run, and give other numbers.
    return (
        own if own.isidentifier() and own not in notebook else f"<{own.strip('<>') or type(thing).__name__}>"
    )


def _is_in_module(thing: Any, name: str, module: Any) -> bool:
    return isinstance(module, ModuleType) and vars(module).get(name) is thing


def lambda_node(function: Any) -> ast.Lambda | None:
    """The lambda's syntax tree, unless its source is gone."""
    try:
        tree = ast.parse("".join(inspect.findsource(function)[0]))
    except (OSError, SyntaxError):
        return None
    code = function.__code__
    # A line can hold several lambdas. The places of its instructions tell which this is.
    places = [(line, start) for line, _, start, end in code.co_positions() if start != end]
    found = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno and _holds(node.body, places)
    ]
    return found[0] if found else None


def _holds(node: ast.expr, places: list[tuple[int, int]]) -> bool:
    start, end = (node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)
    return any(start <= place < end for place in places)


def with_hint(code: str) -> str:
    """The code, under a comment on any names in it that the notebook lacks."""
    try:
        nodes = list(ast.walk(ast.parse(code)))
    except SyntaxError:
        return f"# Put your own names in place of each <...>.\n{code}"
    used = {x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Load)}
    bound = {x.id for x in nodes if isinstance(x, ast.Name) and not isinstance(x.ctx, ast.Load)}
    bound |= {getattr(x, key, None) or "" for x in nodes for key in ("name", "asname")}
    bound |= {x.arg for x in nodes if isinstance(x, ast.arg)}
    unknown = sorted(used - bound - vars(sys.modules["__main__"]).keys() - vars(builtins).keys())
    if not unknown:
        return code
    return f"# This notebook has no {' or '.join(unknown)}: import that, or put in your own name.\n{code}"

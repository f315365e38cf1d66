"""Markdown and executed notebooks as HTML that needs no script, font or network."""

import re
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

STYLE = """
body { font: 17px/1.55 system-ui, sans-serif; max-width: 980px; margin: 0 auto; padding: 0 16px }
nav { display: flex; flex-wrap: wrap; gap: 4px 24px; padding: 12px 0; border-bottom: 1px solid #ddd }
nav:last-child { border-top: 1px solid #ddd; border-bottom: 0; margin-top: 32px }
a { color: #0063a0 }
h1, h2, h3 { line-height: 1.25 }
img { max-width: 100% }
figure { margin: 16px 0 }
figcaption { font-size: 14px; color: #555 }
pre { font-size: 14px; line-height: 1.4; padding: 10px 12px; margin: 10px 0; overflow-x: auto }
pre.output { border-left: 3px solid #ddd }
table { border-collapse: collapse; font-size: 15px !important; margin: 12px 0 }
th, td { border-bottom: 1px solid #ddd; padding: 6px 10px; text-align: left }
details { border: 1px solid #ddd; padding: 6px 12px; margin: 10px 0 }
summary { cursor: pointer; font-weight: bold }
math { font-size: 1.08em }
math[display="block"] { margin: 14px 0; padding: 4px 0; overflow-x: auto; overflow-y: hidden }
.anchor-link { display: none }
""" + HtmlFormatter().get_style_defs(".highlight")


class _Renderer(IPythonRenderer):
    """Writes equations as MathML, which browsers draw by themselves."""

    def block_math(self, body: str) -> str:
        return convert(body, display="block")

    def inline_math(self, body: str) -> str:
        return convert(body)


def markdown(text: str) -> str:
    page = MarkdownWithMath(renderer=_Renderer(escape=False)).render(text)
    return re.sub(r'(href="\w+)\.ipynb', r"\1.html", page)


def _output(output: Mapping[str, Any]) -> str:
    data = output.get("data", {})
    text = output.get("text") or data.get("text/plain", "")
    is_widget = "application/vnd.jupyter.widget-view+json" in data
    if "image/png" in data:
        image = f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{escape(text)}">'
        return f"<figure>{image}{f'<figcaption>{escape(text)}</figcaption>' * is_widget}</figure>"
    if is_widget:
        return "<p><i>These controls need the live notebook.</i></p>"
    if "text/html" in data:
        return str(data["text/html"])
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    # A progress bar rewrites its line; keep what was written last.
    lines = (line.rstrip("\r").rpartition("\r")[2] for line in text.split("\n"))
    return '<pre class="output">' + escape("\n".join(lines)) + "</pre>"


def cells(notebook: Any) -> Iterator[str]:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield markdown(cell.source)
        elif cell.cell_type == "code" and not cell.metadata.get("jupyter", {}).get("source_hidden"):
            yield _Renderer().block_code(cell.source, "python")
            yield from map(_output, cell.outputs)


def page(title: str, body: str, links: Mapping[str, str]) -> str:
    """A whole page, with `links` (text to address) above and below the body."""
    nav = "<nav>" + "".join(f'<a href="{to}">{escape(text)}</a>' for text, to in links.items()) + "</nav>"
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{STYLE}</style></head>\n"
        f"<body>{nav}<main>\n{body}\n</main>{nav}</body></html>\n"
    )

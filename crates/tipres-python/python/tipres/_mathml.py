"""Tables and matrices for notebooks. MathML needs no script, so it shows in any viewer."""

import re
from collections.abc import Iterable, Sequence
from html import escape


def _formula(text: str, names: str) -> str:
    parts: list[str] = []
    for name, number, exponent, sign in re.findall(rf"({names})|(\d+)|\^(-?\d+)|(\S)", text):
        if name:
            parts.append(_name(name))
        elif number:
            parts.append(f"<mn>{number}</mn>")
        elif exponent and parts:
            parts[-1] = f"<msup>{parts[-1]}<mn>{exponent}</mn></msup>"
        elif sign == "*":
            parts.append('<mspace width="0.1em"></mspace>')
        else:
            parts.append(f'<mo stretchy="false">{escape(sign.replace("-", "−"))}</mo>')
    return "<mrow>" + "".join(parts) + "</mrow>"


def _name(name: str) -> str:
    if indexed := re.fullmatch(r"([^\W\d_]+)_?(\d+)", name):
        return f"<msub><mi>{indexed[1]}</mi><mn>{indexed[2]}</mn></msub>"
    return f"<mi>{text(name)}</mi>"


def text(words: str) -> str:
    """Words with no markup, and nothing that a notebook would take for TeX."""
    return escape(words).replace("$", "＄").replace("\\", "＼")


def matrix(rows: Iterable[Iterable[str]], names: str) -> str:
    """A matrix of formulas, whose names match `names`. Its brackets need no special font."""
    cells = ("".join(f"<mtd>{_formula(entry, names)}</mtd>" for entry in row) for row in rows)
    body = "".join(f"<mtr>{row}</mtr>" for row in cells)
    rules = "border:solid;border-width:0 1px;border-radius:8px;padding:2px 4px"
    return f'<math><mtable style="{rules}">{body}</mtable></math>'


def table(title: str, head: Sequence[object], rows: Iterable[Sequence[object]], foot: str) -> str:
    """A table whose first row and first column are headings."""

    def line(cells: Sequence[object], tag: str) -> str:
        first, *others = (text(str(cell)) for cell in cells)
        return f"<tr><th>{first}</th>{''.join(f'<{tag}>{x}</{tag}>' for x in others)}</tr>"

    body = "".join(line(row, "td") for row in rows)
    return (
        f"<p>{text(title)}</p><table><thead>{line(head, 'th')}</thead><tbody>{body}</tbody></table>"
        f"<p>{text(foot)}</p>"
    )

"""The first rows of a table, as text and as HTML."""

from __future__ import annotations

import html
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ._query import Column

Rows = Sequence[Sequence[Any]]

ALL_ROWS_UP_TO, FIRST_ROWS = 40, 12
MOST_HTML_COLUMNS, TEXT_WIDTH, LONGEST_CELL = 400, 120, 200
UPRIGHT_NAMES_UP_TO = 10

# The scale of analyze/output/palette.c, so that tables match the drawings.
BLUES = ((240, 245, 251), (133, 184, 224), (12, 74, 146))
INK, PAPER, UNSETTLED, NEUTRAL = "#1b2430", "#ffffff", "#f9cf6b", "#dedede"


def number(value: int) -> str:
    return f"{value:,}" if value < 10**24 else f"about {Decimal(value):.3e}"


def counted(count: int, noun: str) -> str:
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def cell_text(value: Any) -> str:
    if value is None or isinstance(value, float):
        return "" if value is None else f"{value:.6g}"
    text = value if isinstance(value, str) else number(value)
    return text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 1] + "…"


def shade(column: Column, value: Any, unsettled: str) -> str:
    if isinstance(value, str):
        return f"background:{unsettled};color:{INK}"
    span = column.highest - column.lowest
    depth = (value - column.lowest) / span if span else float(value > 0)
    half = int(depth > 0.5)
    fill = "".join(
        f"{int(start + (end - start) * (2 * depth - half) + 0.5):02x}"
        for start, end in zip(BLUES[half], BLUES[half + 1], strict=True)
    )
    return f"background:#{fill};color:{INK if depth < 0.73 else PAPER}"


def escape(text: str) -> str:
    # Jupyter would typeset what stands between two dollar signs in one element.
    return html.escape(text).replace("$", "<span>$</span>")


def html_cell(column: Column, value: Any, unsettled: str, largest: int) -> str:
    if column.kind in ("level", "range"):
        style = f"text-align:center;padding:3px 7px;{shade(column, value, unsettled)}"
    elif column.kind == "text":
        style = "text-align:left"
    else:
        style = "text-align:right"
        if largest and isinstance(value, int):
            share = 100 * value // largest
            style += f";background:linear-gradient(90deg,#85b8e080 {share}%,transparent {share}%)"
    return f'<td style="{style}">{escape(cell_text(value))}</td>'


def html_header(column: Column, is_turned: bool) -> str:
    side = {"text": "left", "number": "right", "real": "right"}.get(column.kind, "center")
    name, style = escape(column.name), f"text-align:{side};vertical-align:bottom;white-space:nowrap"
    if is_turned:
        turn = "writing-mode:vertical-rl;transform:rotate(180deg);display:inline-block"
        name, style = f'<span style="{turn}">{name}</span>', f"{style};padding:3px 2px"
    return f'<th style="{style}">{name}</th>'


def as_html(columns: Sequence[Column], rows: Rows, caption: str, *, is_patterns: bool) -> str:
    shown = columns[:MOST_HTML_COLUMNS]
    if len(shown) < len(columns):
        caption += f"; the first {len(shown)} of {len(columns):,} columns"
    is_turned = len(shown) > UPRIGHT_NAMES_UP_TO
    unsettled = NEUTRAL if is_patterns else UNSETTLED
    # Counts of states get a bar.
    largest = [
        max((row[c] for row in rows if isinstance(row[c], int)), default=0)
        if column.name in ("stable_states", "trap_spaces")
        else 0
        for c, column in enumerate(shown)
    ]
    head = "".join(html_header(column, is_turned) for column in shown)
    body = "".join(
        f'<tr><th style="font-weight:normal;opacity:.6">{index}</th>'
        + "".join(
            html_cell(column, row[c], unsettled, largest[c]) for c, column in enumerate(shown)
        )
        + "</tr>"
        for index, row in enumerate(rows)
    )
    table = (
        '<table style="margin:0;table-layout:auto;border-collapse:separate;border-spacing:1px">'
        f"<thead><tr><th></th>{head}</tr></thead><tbody>{body}</tbody></table>"
    )
    return f'<div style="overflow-x:auto">{table if rows else ""}</div><p>{escape(caption)}</p>'


def as_text(columns: Sequence[Column], rows: Rows, caption: str) -> str:
    if not rows:
        return caption
    lines = [""] * (len(rows) + 1)
    for c, column in enumerate(columns):
        cells = [column.name, *(cell_text(row[c]) for row in rows)]
        width = max(map(len, cells))
        if c and column.kind in ("level", "range") and len(lines[0]) + width > TEXT_WIDTH:
            lines = [line + "…" for line in lines]
            caption += f"; the first {c} of {len(columns):,} columns"
            break
        lines = [f"{line}{cell:{width}}  " for line, cell in zip(lines, cells, strict=True)]
    return "\n".join([*(line.rstrip() for line in lines), caption])

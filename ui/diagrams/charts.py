"""Plots, as ECharts options. widget_words.js gives their numbers the reader's separators."""

import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from kb.plugin import Plot, t, term

from ..labels import title_of
from .shapes import BRAND, LINE, TONES


def _as_typed(name: object) -> object:
    """A name such as 1.2 gets an invisible mark, so that the browser takes it for no number."""
    return f"{name}\u2060" if isinstance(name, str) and re.fullmatch(r"[-\d,.e+]+", name) else name


def _chart(labels: list[str], series: list[dict[str, Any]]) -> dict[str, Any]:
    each = {"interval": 0, "width": 520 // max(len(labels), 1), "overflow": "break"}
    return {
        "animation": False,
        "backgroundColor": "#fff",
        "legend": {"bottom": 0},
        "tooltip": {"trigger": "axis", "renderMode": "richText"},
        "grid": {"left": 8, "right": 8, "top": 12, "bottom": 34},
        "xAxis": {
            "type": "category",
            "data": [*map(_as_typed, labels)],
            "axisLabel": each if len(labels) < 8 else {"interval": "auto"},
        },
        "yAxis": {"type": "value"},
        "series": series,
    }


def trend_chart(updates: Sequence[Any]) -> dict[str, Any]:
    def line(name: str, field: str, style: str, colour: str) -> dict[str, Any]:
        data = [float(f"{getattr(own, field):.3g}") for own in updates]
        return {
            "type": "line",
            "name": name,
            "data": data,
            "lineStyle": {"type": style},
            "color": colour,
        }

    series = [
        line("95 %", "high", "dashed", LINE),
        line(t("Mean"), "mean", "solid", BRAND),
        line("5 %", "low", "dotted", LINE),
    ]
    return _chart([term(own.period) for own in updates], series)


def sites_chart(sites: Sequence[Any], name_of: Callable[[str], str]) -> dict[str, Any]:
    seen = [
        {
            "value": own.failures,
            "itemStyle": {"color": TONES["unacceptable"][1] if own.outlier else BRAND},
        }
        for own in sites
    ]
    expected = [round(own.expected, 2) for own in sites]
    return _chart(
        ["▲ " * own.outlier + name_of(own.site) for own in sites],
        [
            {"type": "bar", "name": t("Seen"), "data": seen, "color": BRAND, "barMaxWidth": 40},
            {
                "type": "scatter",
                "name": t("Expected", "failures"),
                "data": expected,
                "color": "#e08a1e",
                "symbol": "diamond",
                "symbolSize": 14,
            },
        ],
    )


_COLOURS = (BRAND, "#e08a1e")
#: From light to dark, so that the order shows without colour.
_SHADES = ("#dbe8f5", "#9fc0e2", "#5b8cbf", "#2a5f99", "#0d2f54")
_BARS = 12


def table_chart(rows: Sequence[Mapping[str, Any]], plot: Plot) -> dict[str, Any]:
    def value(own: Any) -> float | None:
        return (
            float(f"{own:.6g}")
            if own is not None and math.isfinite(own) and (own > 0 or not plot.logarithmic)
            else None
        )

    scale = {"type": "log" if plot.logarithmic else "value", "axisLabel": {"hideOverlap": True}}
    if plot.kind == "line":
        series = [
            {
                "type": "line",
                "name": title_of(y),
                "showSymbol": False,
                "data": [[value(r[plot.x]), value(r[y])] for r in rows],
            }
            for y in plot.y
        ]
        across = {
            "type": "value",
            "name": title_of(plot.x),
            "nameLocation": "middle",
            "nameGap": 24,
            "axisLabel": {"hideOverlap": True},
        }
        return _chart([], series) | {
            "xAxis": across,
            "yAxis": scale,
            "color": _COLOURS,
            "legend": {"show": False},
        }
    rows, stacked = rows[:_BARS], plot.kind == "shares"
    labels = [
        " + ".join(map(str, own)) if isinstance(own := row[plot.x], list) else own for row in rows
    ]
    series = [
        {
            "type": "bar",
            "name": title_of(y),
            "stack": "all" if stacked else None,
            "barMaxWidth": 22,
            "data": [value(r[y]) for r in rows],
        }
        for y in plot.y
    ]
    if plot.logarithmic:  # A bar has no origin on such a scale.
        series = [
            own | {"type": "scatter", "symbol": symbol, "symbolSize": 12}
            for own, symbol in zip(series, itertools.cycle(("circle", "diamond")))
        ]
    down = {
        "type": "category",
        "data": [*map(_as_typed, labels)],
        "inverse": True,
        "axisLabel": {"interval": 0, "width": 680, "overflow": "truncate"},
    }
    return _chart([], series) | {
        "xAxis": scale | ({"max": 1} if stacked else {}),
        "yAxis": down,
        "color": _SHADES if stacked else _COLOURS,
    }

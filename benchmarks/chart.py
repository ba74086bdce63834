#!/usr/bin/env python3
"""Draws docs/images/views.svg from BenchmarkDotNet's CSV reports: chart.py BenchmarkDotNet.Artifacts/results"""
import csv
import math
import pathlib
import sys

NANOSECONDS = {"ns": 1, "μs": 1e3, "us": 1e3, "ms": 1e6, "s": 1e9}
TICKS = ["100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s"]
ROWS = ["10", "100", "1,000", "10,000", "100,000", "1 million"]
PLAIN, PEER, VIEW = "#b3541e", "#6b7280", "#1565c0"
PANELS = [
    ("Count", "Toggle a row under a watched count", [("PlainSelector", "Plain selector", PLAIN), ("DynamicData", "DynamicData", PEER), ("View", "Live view", VIEW)]),
    ("Sort", "Change a key under a filtered, sorted list", [("PlainSelector", "Plain selector", PLAIN), ("DynamicDataRecords", "DynamicData", PEER), ("View", "Live view", VIEW)]),
]
WIDTH, HEIGHT, LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT = 450, 330, 62, 40, 285, 238


def times(report, method):
    """The (rows, nanoseconds) of one method. Where a report has both kinds of toggle, those of scattered rows."""
    for line in csv.DictReader(report.open(encoding="utf-8-sig")):
        if line["Method"] == method and line.get("Scattered") != "False":
            number, unit = line["Mean"].split()
            yield int(line["Rows"]), float(number.replace(",", "")) * NANOSECONDS[unit]


def position(rows, nanoseconds):
    return (round(LEFT + PLOT_WIDTH * (math.log10(rows) - 1) / (len(ROWS) - 1), 1),
            round(TOP + PLOT_HEIGHT * (1 - (math.log10(nanoseconds) - 2) / (len(TICKS) - 1)), 1))


def panel(report, title, series):
    yield f'<text x="{LEFT}" y="22" font-size="13" font-weight="bold">{title}</text>'
    for power, label in enumerate(TICKS, 2):
        y = position(10, 10 ** power)[1]
        yield f'<path d="M{LEFT} {y}h{PLOT_WIDTH}" stroke="#e5e7eb"/><text x="{LEFT - 8}" y="{y + 4}" text-anchor="end">{label}</text>'
    for power, label in enumerate(ROWS, 1):
        yield f'<text x="{position(10 ** power, 100)[0]}" y="{TOP + PLOT_HEIGHT + 20}" text-anchor="middle">{label}</text>'
    yield f'<text x="{LEFT + PLOT_WIDTH / 2}" y="{TOP + PLOT_HEIGHT + 40}" text-anchor="middle">rows</text>'
    for method, label, colour in series:
        points = [position(*point) for point in sorted(times(report, method))]
        yield f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}" fill="none" stroke="{colour}" stroke-width="2"/>'
        yield "".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points)
        yield f'<text x="{points[-1][0] + 8}" y="{points[-1][1] + (12 if colour == VIEW else 0)}" fill="{colour}" font-size="12">{label}</text>'


lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="11" fill="#1f2937">',
         '<rect width="100%" height="100%" fill="white"/>']
for index, (name, title, series) in enumerate(PANELS):
    report = pathlib.Path(sys.argv[1], f"StateStore.Benchmarks.{name}Benchmarks-report.csv")
    lines += [f'<g transform="translate({index * WIDTH})">', *panel(report, title, series), "</g>"]
(pathlib.Path(__file__).parent.parent / "docs/images/views.svg").write_text("\n".join(lines + ["</svg>\n"]), encoding="utf-8")

# SPDX-License-Identifier: GPL-2.0
"""Tables in reStructuredText, and a chart."""

COLOURS = ("#b0b0b0", "#1c3ee2", "#202020")


def table(title, header, rows):
    rows = [[f"{cell:.2f}" if isinstance(cell, float) else str(cell)
             for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = " ".join("=" * width for width in widths)
    head, *body = (" ".join(map(str.ljust, row, widths)).rstrip()
                   for row in rows)
    return "\n".join([title, "-" * len(title), "", rule, head, rule, *body,
                      rule, "", ""])


def chart(legend, groups):
    """An SVG file with a group of bars, in ms, for each workload."""
    scale = 460 / max(max(values) for values in groups.values())
    parts = []

    def bar(x, y, length, colour, label):
        parts.append(
            f'<rect x="{x}" y="{y}" width="{length:.1f}" height="11" '
            f'fill="{colour}"/><text x="{x + length + 4:.1f}" y="{y + 10}">'
            f'{label}</text>')

    for n, (name, colour) in enumerate(zip(legend, COLOURS)):
        bar(80 + 180 * n, 8, 11, colour, name)
    for row, (name, values) in enumerate(groups.items()):
        top = 32 + 48 * row
        parts.append(f'<text x="8" y="{top + 23}">{name}</text>')
        for n, (value, colour) in enumerate(zip(values, COLOURS)):
            bar(80, top + 13 * n, value * scale, colour, f"{value:.1f} ms")
    return "\n".join([
        '<svg xmlns="http://www.w3.org/2000/svg" width="620" '
        f'height="{32 + 48 * len(groups)}" font-family="sans-serif" '
        'font-size="11">', '<rect width="100%" height="100%" fill="white"/>',
        *parts, "</svg>\n"])

// The numbers behind a chart: those under the pointer, and all of them as a CSV file.
"use strict";

{
  const { button, html, keyEntry, number } = pensionlib;

  // A curve's points: where each lies on the axis, what it is called there, and its values.
  function points({ x: axis, edges }, { x, line, low, high, series }) {
    if (series.statistic === "bars") {
      return Object.keys(axis.bars).map((name, i) => ({
        at: i + 0.5,
        name,
        value: line[4 * i + 1],
      }));
    }
    if (series.statistic === "histogram") {
      const edge = (i) => Number(edges[i].toPrecision(6));
      const bin = (i) => ({
        at: (edge(i) + edge(i + 1)) / 2,
        name: `${edge(i)} to ${edge(i + 1)}`,
      });
      return edges.slice(1).map((_, i) => ({ ...bin(i), value: line[2 * i] }));
    }
    const band = (i) => (series.statistic === "fan" ? { low: low[i], high: high[i] } : {});
    return x.map((at, i) => ({ at, name: at, value: line[i], ...band(i) }));
  }

  const rounded = (x) => number(x, Math.abs(x) >= 99.95 ? 0 : Math.abs(x) >= 9.995 ? 1 : 2);

  // The point nearest to a place on the axis, and its rows of text.
  function readAt({ panel, y, curves }, place) {
    const all = curves.map((curve) => points(panel, curve));
    const distance = ({ at }) => Math.abs(at - place);
    const nearest = all.flat().reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const where = typeof nearest.name === "number" ? `Year ${nearest.name}` : nearest.name;
    const rows = curves.flatMap(({ name, series }, i) => {
      const point = all[i].find(({ at }) => at === nearest.at);
      if (!point) return [];
      const band =
        point.low < point.high ? ` (${rounded(point.low)} to ${rounded(point.high)})` : "";
      const key = keyEntry(`${series.role} pl-${series.statistic}`, `${name}: `);
      return html("div", {}, key, html("b", {}, rounded(point.value)), band);
    });
    return {
      at: nearest.at,
      rows: [html("div", {}, html("b", {}, where), `, ${y.label}`), ...rows.reverse()],
    };
  }

  // A user's own words come only inside the settings, after a label, so no cell reads as a formula.
  function csv({ charts }) {
    const heading = "chart,curve,x unit,x,unit,value,lower quartile,upper quartile,settings".split(
      ",",
    );
    const rows = charts.flatMap(({ panel, title, y, curves }) =>
      curves.flatMap((curve) =>
        points(panel, curve).map(({ name, value, low, high }) => [
          ...[title, curve.name, panel.x.label, name],
          ...[y.label, value, low, high, curve.settings],
        ]),
      ),
    );
    const cell = (x = "") =>
      typeof x === "number" ? Number(x.toPrecision(6)) : x && `"${x.replaceAll('"', '""')}"`;
    return [heading, ...rows].map((row) => `${row.map((x) => cell(x)).join(",")}\r\n`).join("");
  }

  function downloadButton(name, currentView) {
    return button("Download CSV", () => {
      // The first character tells a spreadsheet how δ and € are encoded.
      const href = URL.createObjectURL(
        new Blob(["\ufeff", csv(currentView())], { type: "text/csv" }),
      );
      html("a", { href, download: `${name}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }

  Object.assign(pensionlib, { readAt, downloadButton });
}

// Draw one panel in SVG, at the size that the page gives it, so that its text never shrinks.
"use strict";

{
  const MARGIN = { left: 32, right: 9, top: 7, bottom: 32 };

  // Strings go in as text, never as markup.
  function fill(node, attributes, children) {
    for (const name in attributes) node.setAttribute(name, attributes[name]);
    node.append(...children);
    return node;
  }
  const html = (tag, attributes = {}, ...children) =>
    fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

  const keyEntry = (role, label) => html("span", { class: `pl-key pl-${role}` }, label);

  // From values on an axis to pixels.
  function scale({ ticks, knee }, from, to) {
    const bend = (value) => (knee ? Math.asinh(value / knee) : value);
    const [first, last] = [bend(ticks[0]), bend(ticks.at(-1))];
    const position = (value) => Math.min(Math.max((bend(value) - first) / (last - first), -1), 2);
    return (value) => Math.round(10 * (from + (to - from) * position(value))) / 10;
  }

  function frame(panel, x, y, width, height) {
    const [left, right] = [MARGIN.left, width - MARGIN.right];
    const label = (tick) => String(tick).replace("-", "−");
    const bars = Object.keys(panel.x.bars);
    const ticks = bars.length ? [] : panel.x.ticks;
    return [
      ...panel.y.ticks.flatMap((tick) => [
        svg("path", { class: tick ? "pl-grid" : "pl-rule", d: `M${left},${y(tick)}H${right}` }),
        svg("text", { x: left - 4, y: y(tick) + 3.5, "text-anchor": "end" }, label(tick)),
      ]),
      ...ticks.map((tick) => svg("text", { x: x(tick), y: height - 18 }, label(tick))),
      // Names take two rows in turn, since a phone has no room for them side by side.
      ...bars.map((name, i) => svg("text", { x: x(i + 0.5), y: height - (i % 2 ? 5 : 18) }, name)),
      svg("text", { x: (left + right) / 2, y: height - 4 }, panel.x.label),
    ];
  }

  function marks(curve, role, x, y) {
    const points = (values) => values.map((value, i) => `${x(curve.x[i])},${y(value)}`);
    const outline = [...points(curve.low), ...points(curve.high).reverse()];
    return svg(
      "g",
      { class: `pl-${role}` },
      svg("polygon", { points: outline.join(" ") }),
      svg("polyline", { points: points(curve.line).join(" ") }),
    );
  }

  function chart(panel, words) {
    const title = html("strong");
    const canvas = svg("svg", { role: "img" });
    const warning = html("em");
    const keys = panel.series.filter((s) => s.label).map((s) => keyEntry(s.role, s.label));
    const inset = html("div", { class: "pl-inset" }, ...keys, warning);
    const unit = html("span", {}, panel.y.label);
    const plot = html("div", { class: "pl-plot" }, canvas, inset);
    const node = html("div", { class: "pl-chart" }, title, unit, plot);
    const clipped = svg("svg"); // an inner <svg> clips whatever runs off the scale
    const bars = Object.keys(panel.x.bars).join(", ");
    let axes, latest;

    function paint() {
      if (!axes || !latest) return;
      const { x, y, height } = axes;
      const { curves, year } = latest;
      const marker = svg("path", { class: "pl-rule", d: `M${x(year)},${MARGIN.top}V${height}` });
      const lines = curves.map((curve, i) => marks(curve, panel.series[i].role, x, y));
      clipped.replaceChildren(...(panel.edges.length || bars ? [] : [marker]), ...lines);
    }

    new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!height) return;
      const x = scale(panel.x, MARGIN.left, width - MARGIN.right);
      const y = scale(panel.y, height - MARGIN.bottom, MARGIN.top);
      axes = { x, y, height };
      clipped.setAttribute("height", height - MARGIN.bottom + 2);
      canvas.replaceChildren(...frame(panel, x, y, width, height), clipped);
      paint();
    }).observe(plot);

    function show(curves, year) {
      latest = { curves, year };
      title.textContent = panel.title.replace("{year}", year);
      warning.textContent = curves.some((curve) => curve.spills) ? words.offScale : "";
      const across = (bars || panel.x.label).toLowerCase();
      const name = `${title.textContent} (${panel.y.label}) against ${across}`;
      canvas.setAttribute("aria-label", name);
      paint();
    }
    return { node, show };
  }

  Object.assign(pensionlib, { html, keyEntry, chart });
}

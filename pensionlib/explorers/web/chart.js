// Draw one panel in SVG, at the size that the page gives it, so that its text never shrinks.
"use strict";

{
  const { box, html, keyEntry, readAt, svg, write } = pensionlib;
  const MARGIN = { right: 9, top: 7, bottom: 30 };
  const DIGIT = 7; // pixels, at most

  const label = (tick) => String(tick).replace("-", "−");

  // From values on an axis to pixels.
  function scale({ ticks, knee }, from, to) {
    const bend = (value) => (knee ? Math.asinh(value / knee) : value);
    const [first, last] = [bend(ticks[0]), bend(ticks.at(-1))];
    const position = (value) => Math.min(Math.max((bend(value) - first) / (last - first), -1), 2);
    return (value) => Math.round(10 * (from + (to - from) * position(value))) / 10;
  }

  // The ticks whose labels have room, counting from the first.
  function spaced(ticks, place, gap) {
    const kept = ticks.slice(0, 1);
    for (const tick of ticks)
      if (Math.abs(place(tick) - place(kept.at(-1))) >= gap) kept.push(tick);
    return kept;
  }

  function frame(across, up, { x, y, left, right, height }) {
    const bars = Object.keys(across.bars);
    const ticks = bars.length ? [] : spaced(across.ticks, x, 3 * DIGIT);
    // Names take two rows in turn where they have no room side by side.
    const rows = bars.some((name) => DIGIT * name.length > x(1) - x(0)) ? 2 : 1;
    const title = 6 * across.label.length > right ? across.label.split(" ")[0] : across.label;
    return [
      ...spaced(up.ticks, y, 11).flatMap((tick) => [
        svg("path", { class: tick ? "pl-grid" : "pl-rule", d: `M${left},${y(tick)}H${right}` }),
        svg("text", { x: left - 4, y: y(tick) + 3.5, "text-anchor": "end" }, label(tick)),
      ]),
      ...ticks.map((tick) => svg("text", { x: x(tick), y: height - 17 }, label(tick))),
      ...bars.map((name, i) =>
        svg("text", { x: x(i + 0.5), y: height - (i % rows ? 4 : 17) }, name),
      ),
      svg("text", { x: right, y: height - 3, "text-anchor": "end" }, title),
    ];
  }

  // Pointing at the plot, or tapping it, shows the nearest values just below it.
  function reader(plot, current) {
    const [tip, line] = [box("tip"), svg("path", { class: "pl-pointer" })];
    function hide() {
      if (tip.hidden) return;
      tip.hidden = true;
      line.removeAttribute("d");
    }
    function show({ clientX }) {
      const { axes, chart } = current();
      const bounds = plot.getBoundingClientRect();
      const zoom = bounds.width / axes.width; // a slide is scaled to fit its screen
      const share = ((clientX - bounds.left) / zoom - axes.left) / (axes.right - axes.left);
      const { ticks } = chart.panel.x;
      const { at, rows } = readAt(chart, ticks[0] + share * (ticks.at(-1) - ticks[0]));
      line.setAttribute("d", `M${axes.x(at)},0V${axes.height - MARGIN.bottom}`);
      tip.replaceChildren(...rows);
      tip.hidden = false;
      const room = plot.closest(".pl-live").getBoundingClientRect();
      const [least, most] = [room.left, room.right].map((edge) => (edge - bounds.left) / zoom);
      const centred = axes.x(at) - tip.offsetWidth / 2;
      tip.style.left = `${Math.max(least, Math.min(centred, most - tip.offsetWidth))}px`;
    }
    hide();
    plot.addEventListener("pointermove", show);
    plot.addEventListener("pointerdown", show);
    plot.addEventListener("pointercancel", hide);
    plot.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hide());
    addEventListener("pointerdown", (event) => plot.contains(event.target) || hide());
    addEventListener("keydown", (event) => event.key === "Escape" && hide());
    return { tip, line, hide };
  }

  pensionlib.chart = function (panel, words) {
    const [title, warning] = [html("strong"), html("em")];
    const keys = panel.series.map((series) => series.label && keyEntry(series.role));
    const plot = box("plot");
    const legend = box("legend", html("span", {}, panel.y.label), ...keys.filter(Boolean));
    const node = box("chart", title, legend, plot);
    const marks = panel.series.map(({ role, statistic }) =>
      svg("g", { class: `pl-${role} pl-${statistic}` }, svg("polygon"), svg("polyline")),
    );
    const marker = svg("path", { class: "pl-rule" });
    const bars = Object.keys(panel.x.bars).join(", ");
    let size, axes, chart, year;
    const pointer = reader(plot, () => ({ axes, chart }));
    // The curves have an <svg> of their own. It clips whatever runs off the scale, and a redraw
    // need not lay out the frame's text again.
    const canvas = svg("svg", { "aria-hidden": true });
    const guides = panel.edges.length || bars ? [pointer.line] : [marker, pointer.line];
    const clipped = svg("svg", { class: "pl-curves", role: "img" }, ...guides, ...marks);
    plot.append(canvas, clipped, warning, pointer.tip);

    function drawFrame() {
      const { width, height } = size;
      const left = 6 + DIGIT * Math.max(3, ...chart.y.ticks.map((tick) => label(tick).length));
      const right = width - MARGIN.right;
      const [x, y] = [
        scale(panel.x, left, right),
        scale(chart.y, height - MARGIN.bottom, MARGIN.top),
      ];
      axes = { x, y, left, right, width, height, up: chart.y, painted: [] };
      // In pixels, since a size in per cent would also have the text laid out at every redraw.
      canvas.style.cssText = `width: ${width}px; height: ${height}px`;
      clipped.style.cssText = `width: ${width}px; height: ${height - MARGIN.bottom + 2}px`;
      canvas.replaceChildren(...frame(panel.x, chart.y, axes));
    }

    function paint() {
      if (!size || !chart) return;
      if (axes?.up !== chart.y) drawFrame();
      const { x, y, height } = axes;
      marker.setAttribute("d", `M${x(year)},${MARGIN.top}V${height}`);
      chart.curves.forEach((curve, i) => {
        if (axes.painted[i] === curve.line) return;
        axes.painted[i] = curve.line;
        const points = (values) => values.map((value, k) => `${x(curve.x[k])},${y(value)}`);
        const [band, line] = marks[i].children;
        band.setAttribute(
          "points",
          [...points(curve.low), ...points(curve.high).reverse()].join(" "),
        );
        line.setAttribute("points", points(curve.line).join(" "));
      });
    }

    new ResizeObserver(([{ contentRect }]) => {
      if (!contentRect.height) return;
      [size, axes] = [contentRect, null];
      paint();
    }).observe(plot);

    function show(latest, chosenYear) {
      [chart, year] = [latest, chosenYear];
      write(title, chart.title);
      write(warning, chart.spills ? words.offScale : "");
      keys.forEach((key, i) => key && write(key, chart.curves[i].label));
      const across = (bars || panel.x.label).toLowerCase();
      clipped.setAttribute("aria-label", `${chart.title} (${panel.y.label}) against ${across}`);
      pointer.hide();
      paint();
    }
    return { node, show };
  };
}

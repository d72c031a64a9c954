// Replace each explorer's still picture with working controls, built from its description.
"use strict";

{
  const { html, keyEntry, chart, card, curve, optimalPolicy, unpackPaths } = pensionlib;
  const { address, copyButton } = pensionlib;

  function control({ key, label, stops, texts, is_menu: isMenu }, change) {
    const input = isMenu
      ? html("select", {}, ...texts.map((text, stop) => html("option", { value: stop }, text)))
      : html("input", { type: "range", min: 0, max: stops.length - 1 });
    input.name = key;
    input.setAttribute("aria-label", label);
    input.addEventListener("input", () => change({ [key]: stops[input.value] }));
    const shown = html("b", { "aria-hidden": true });

    function show(values) {
      input.value = stops.indexOf(values[key]);
      if (isMenu) return;
      shown.textContent = texts[input.value];
      input.setAttribute("aria-valuetext", texts[input.value]);
    }
    return { node: html("label", {}, html("span", {}, label), shown, input), show };
  }

  function button([name, values], change) {
    const node = html("button", { type: "button" }, name);
    node.addEventListener("click", () => change(values));
    function show(now) {
      const isCurrent = Object.keys(values).every((key) => values[key] === now[key]);
      if (name !== "Reset") node.setAttribute("aria-pressed", isCurrent);
    }
    return { node, show };
  }

  function start(root, paths) {
    const design = JSON.parse(root.dataset.explorer);
    const { model, words, values, ownValues, sharedKeys } = design;
    const link = address(design);
    const notice = html("div", { class: "pl-notice", role: "alert" });
    let own; // the case for comparison, which follows the shared controls
    const controls = design.controls.map((c) => control(c, choose));
    const buttons = Object.entries(design.buttons).map((b) => button(b, choose));
    const charts = design.panels.map((panel) => chart(panel, words));
    const readOuts = html("dl", { class: "pl-read-outs", "data-count": design.readOuts.length });
    const ownCurves = new Map(); // only histograms and bars depend on the year

    function curveOf(outcome, panel, series) {
      if (series.role !== "reference") return curve(outcome, panel, series, values.year);
      if (!ownCurves.has(series) || ["histogram", "bars"].includes(series.statistic)) {
        ownCurves.set(series, curve(own, panel, series, values.year));
      }
      return ownCurves.get(series);
    }

    function change(changes) {
      const { year } = Object.assign(values, changes);
      if (!own || sharedKeys.some((key) => ownValues[key] !== values[key])) {
        for (const key of sharedKeys) ownValues[key] = values[key];
        own = optimalPolicy(paths, model, ownValues);
        ownCurves.clear();
      }
      const outcome = optimalPolicy(paths, model, values);
      for (const part of [...controls, ...buttons]) part.show(values);
      design.panels.forEach((panel, i) => {
        charts[i].show(panel.series.map((series) => curveOf(outcome, panel, series)), year);
      });
      const cards = design.readOuts.map((r) => card(r, outcome, own, words, year));
      readOuts.replaceChildren(...cards);
    }

    function choose(changes) {
      change(changes);
      link.write(values);
      notice.replaceChildren();
    }

    const { settings, fault } = link.read();
    change(settings);
    if (fault) notice.append(`There is no setting “${fault}”, so the address was ignored.`);
    const copy = copyButton(design, values, notice);
    const box = (name, ...children) => html("div", { class: `pl-${name}` }, ...children);
    const nodes = (parts) => parts.map((part) => part.node);
    const keys = ["chosen", "reference"].map((role) => keyEntry(role, words[role]));
    root.replaceChildren(
      html(
        "div",
        { class: "pl-live", role: "group", "aria-label": design.title },
        box("head", html("strong", {}, design.title), box("keys", ...keys), copy),
        notice,
        box(
          "desk",
          box("charts", ...nodes(charts)),
          box("controls", ...nodes(controls), box("buttons", ...nodes(buttons))),
        ),
        html("div", { role: "status" }, readOuts),
        html("p", { class: "pl-note" }, words.footnote),
      ),
    );
    if (!location.hash && (fault || Object.keys(settings).length)) {
      // Formulas above it change the page's height while they are typeset.
      addEventListener("load", async () => {
        await window.MathJax?.startup?.promise;
        root.scrollIntoView({ behavior: "instant" });
      });
    }
  }

  pensionlib.paths = unpackPaths(pensionlib.data);
  for (const root of document.querySelectorAll("[data-explorer]")) start(root, pensionlib.paths);
}

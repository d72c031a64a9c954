// Replace each explorer's still picture with working controls, built from its description.
"use strict";

{
  const { box, button, html, keyEntry, write } = pensionlib;
  const { address, chart, control, copyButton, downloadButton, load, preset, viewer } = pensionlib;
  const nodes = (parts) => parts.map((part) => part.node);

  function cardBox() {
    const [label, value, error, reference, paths] = [
      html("dt"),
      html("strong"),
      new Text(),
      new Text(),
      new Text(),
    ];
    const parts = { label, value, error, reference, paths };
    const lines = [html("dd", {}, value, " ", error), html("dd", {}, reference, html("br"), paths)];
    const show = (card) => Object.keys(parts).forEach((name) => write(parts[name], card[name]));
    return { node: html("div", {}, label, ...lines), show };
  }

  // The key, the charts and the words under them, which `show` fills in from a view.
  function results({ panels, readOuts, words }, first) {
    const keys = Object.keys(first.key).map((role) => keyEntry(role));
    const charts = new Map(panels.map((panel) => [panel, chart(panel, words)]));
    const cards = readOuts.map(cardBox);
    const sentences = first.story.map(() => html("p"));
    const grid = box("charts");
    const headline = html("div", { class: "pl-headline", role: "status" });
    if (cards.length) {
      headline.append(
        html("dl", { class: "pl-read-outs", "data-count": cards.length }, ...nodes(cards)),
      );
    }
    if (sentences.length) headline.append(box("story", ...sentences));

    function show(view) {
      Object.values(view.key).forEach((name, i) => write(keys[i], name));
      const shown = view.charts.map(({ panel }) => charts.get(panel));
      if (shown.some(({ node }) => !node.parentNode)) grid.replaceChildren(...nodes(shown));
      grid.dataset.count ??= shown.length;
      shown.forEach((part, i) => part.show(view.charts[i], view.year));
      cards.forEach((part, i) => part.show(view.cards[i]));
      sentences.forEach((node, i) => write(node, view.story[i]));
    }
    return { key: box("keys", ...keys), grid, headline, show };
  }

  // Builds the explorer in `root`, and gives a function that draws it again.
  function start(root, design, link, { settings, pinned, fault }) {
    const {
      words,
      values,
      buttons: { Reset: opening, ...presets },
    } = design;
    const viewOf = viewer(design);
    let view = viewOf(Object.assign(values, settings), pinned);

    const notice = html("div", { class: "pl-notice", role: "alert" });
    const [progress, pinNote] = [html("span", { class: "pl-progress" }), html("span")];
    const controls = design.controls.map((c) => control(c, choose));
    const buttons = Object.entries(presets).map((entry) =>
      preset(...entry, design.controls, choose),
    );
    const pin = button("", () => choose({}, pinned ? null : { ...values }), {
      title: "Compare other choices with this one",
    });
    const next = () => choose({ background: (values.background % design.model.shock.nRandom) + 1 });
    const draw = design.controls.some(({ key }) => key === "background")
      ? [button(words.draw, next)]
      : [];
    const output = results(design, view);

    function redraw() {
      view = viewOf(values, pinned);
      for (const part of [...controls, ...buttons]) part.show(values);
      output.show(view);
      write(pin, pinned ? words.unpin : words.pin);
      write(pinNote, view.pinNote);
      const { nPaths, allPaths } = design.model.shock ? {} : pensionlib.paths();
      const total = pensionlib.number(allPaths, 0);
      write(
        progress,
        nPaths < allPaths ? `On ${nPaths} of ${total} paths, until the rest load` : "",
      );
    }

    function choose(changes, nowPinned = pinned) {
      if (changes.background && !pensionlib.received.backgrounds) {
        const apologise = () => notice.replaceChildren("The random economies did not load.");
        load("backgrounds").then(
          () => choose(changes),
          () => (redraw(), apologise()),
        );
        return;
      }
      Object.assign(values, changes);
      pinned = nowPinned;
      redraw();
      link.write(values, pinned);
      if (notice.firstChild) notice.replaceChildren();
    }

    redraw();
    if (fault) notice.append(`There is no setting “${fault}”, so the address was ignored.`);
    const reset = button("Reset", () => choose(opening, null));
    const notes = words.notes.map((note) => html("p", {}, note));
    const desk = box(
      "desk",
      box("buttons", reset, ...nodes(buttons), ...draw, pin, pinNote),
      box("controls", ...nodes(controls)),
      output.grid,
      output.headline,
    );
    desk.dataset.controls = controls.filter(({ node }) => !node.hidden).length;
    root.replaceChildren(
      html(
        "div",
        { class: "pl-live", role: "group", "aria-label": design.title },
        box("head", html("strong", {}, design.title), progress, output.key),
        words.introduction && html("p", { class: "pl-note" }, words.introduction),
        notice,
        desk,
        box(
          "foot",
          html("details", { class: "pl-notes" }, html("summary", {}, words.notesTitle), ...notes),
          downloadButton(link.name, () => view),
          copyButton(design, values, () => view, notice),
        ),
      ),
    );
    return redraw;
  }

  const waiting = []; // the redraws of explorers that are still on the first paths
  pensionlib.loadAllPaths = async function () {
    await load("other-paths");
    for (const redraw of waiting.splice(0)) redraw();
  };

  // Most readers of a page never reach its explorer, so the other paths wait until one is near.
  const watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && pensionlib.loadAllPaths(),
    { rootMargin: "300px" },
  );

  async function open(root) {
    const design = JSON.parse(root.dataset.explorer);
    const link = address(design);
    const linked = link.read();
    if (!design.model.shock) await load("first-paths");
    else if (linked.settings.background) await load("backgrounds");
    const redraw = start(root, design, link, linked);
    if (!design.model.shock) {
      waiting.push(redraw);
      watcher.observe(root);
    }
    if (!location.hash && (linked.fault || linked.pinned || Object.keys(linked.settings).length)) {
      // Formulas above it change the page's height while they are typeset.
      if (document.readyState !== "complete")
        await new Promise((done) => addEventListener("load", done));
      await window.MathJax?.startup?.promise;
      root.scrollIntoView({ behavior: "instant" });
    }
  }

  document.querySelectorAll("[data-explorer]").forEach(open);
}

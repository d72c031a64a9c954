// Keep an explorer's settings in the page's address, and copy the Python that repeats them.
"use strict";

{
  const { button, html } = pensionlib;
  const names = new Set();

  // "policy-lab", and "policy-lab-2" for the second on a page.
  function nameFor(title) {
    const first = title.toLowerCase().replaceAll(" ", "-");
    let name = first;
    for (let n = 2; names.has(name); n++) name = `${first}-${n}`;
    names.add(name);
    return name;
  }

  // A link that has been through an editor of HTML can have &amp; for each &, even twice over.
  const query = () => new URLSearchParams(location.search.replace(/&(amp(;|%3B))+/gi, "&"));

  // Settings are written as ?policy-lab.theta=2, where they differ from the opening ones.
  function address({ title, controls, values }) {
    const name = nameFor(title);
    const [prefix, pin] = [`${name}.`, `${name}.pinned`];
    const opening = { ...values };
    const ours = (all) => [...all].filter(([setting]) => setting.startsWith(prefix));
    let timer;

    function read() {
      const settings = {};
      let pinned = null;
      for (const [setting, text] of ours(query())) {
        const isPinned = `${setting}.`.startsWith(`${pin}.`);
        if (isPinned) pinned ??= { ...opening };
        if (setting === pin && text === "1") continue;
        const control = controls.find(
          ({ key }) => (isPinned ? `${pin}.` : prefix) + key === setting,
        );
        const stop = control?.stops.find((x) => x === text || (text.trim() && x === Number(text)));
        if (stop === undefined) {
          return { settings: {}, pinned: null, fault: `${setting}=${text}`.slice(0, 80) };
        }
        (isPinned ? pinned : settings)[control.key] = stop;
      }
      return { settings, pinned };
    }

    function write(now, pinned) {
      // Browsers refuse a burst of changes to the address, as from a dragged slider.
      clearTimeout(timer);
      timer = setTimeout(() => {
        const all = query();
        for (const [setting] of ours(all)) all.delete(setting);
        function add(start, chosen) {
          for (const { key } of controls)
            if (chosen[key] !== opening[key]) all.set(start + key, chosen[key]);
        }
        add(prefix, now);
        if (pinned) {
          all.set(pin, 1);
          add(`${pin}.`, pinned);
        }
        const url = new URL(location);
        url.search = all;
        history.replaceState(history.state, "", url);
      }, 150);
    }
    return { name, read, write };
  }

  function pythonFor({ controls, python }, values, { outcome, story }) {
    const computed = {
      words: () => story[0],
      move: () => `[${outcome.move.map((x) => Number(x.toPrecision(10))).join(", ")}]`,
      delta: () => `(${outcome.delta.join(", ")})`,
    };
    return python.text.replace(/\$(\w+)/g, (_, key) => {
      if (key in computed) return computed[key]();
      const { stops } = controls.find((control) => control.key === key);
      return python.codes[key][stops.indexOf(values[key])];
    });
  }

  // `notice` is the place for what cannot be copied.
  function copyButton(design, values, currentView, notice) {
    const node = button("Copy Python", copy, { class: "pl-copy" });
    async function copy() {
      const code = pythonFor(design, values, currentView());
      try {
        await navigator.clipboard.writeText(code);
        node.textContent = "Copied";
        setTimeout(() => (node.textContent = "Copy Python"), 1500);
      } catch {
        const text = html("pre", {}, code);
        notice.replaceChildren("The browser keeps its clipboard closed. Copy this by hand.", text);
        notice.scrollIntoView({ block: "nearest" });
        getSelection().selectAllChildren(text);
      }
    }
    return node;
  }

  Object.assign(pensionlib, { address, copyButton });
}

// Keep an explorer's settings in the page's address, and copy the Python that repeats them.
"use strict";

{
  const { html } = pensionlib;
  const names = new Set();

  // "policy-lab", and "policy-lab-2" for the second on a page.
  function nameFor(title) {
    const first = title.toLowerCase().replaceAll(" ", "-");
    let name = first;
    for (let n = 2; names.has(name); n++) name = `${first}-${n}`;
    names.add(name);
    return name;
  }

  // Settings are written as ?policy-lab.theta=2, where they differ from the opening ones.
  function address({ title, controls, values }) {
    const prefix = `${nameFor(title)}.`;
    const opening = { ...values };
    const ours = (query) => [...query].filter(([name]) => name.startsWith(prefix));
    let timer;

    function read() {
      const settings = {};
      for (const [name, text] of ours(new URLSearchParams(location.search))) {
        const control = controls.find(({ key }) => prefix + key === name);
        const stop = control?.stops.find((x) => x === text || (text.trim() && x === Number(text)));
        if (stop === undefined) return { settings: {}, fault: `${name}=${text}`.slice(0, 80) };
        settings[control.key] = stop;
      }
      return { settings };
    }

    function write(now) {
      // Browsers refuse a burst of changes to the address, as from a dragged slider.
      clearTimeout(timer);
      timer = setTimeout(() => {
        const url = new URL(location);
        for (const [name] of ours(url.searchParams)) url.searchParams.delete(name);
        for (const { key } of controls) {
          if (now[key] !== opening[key]) url.searchParams.set(prefix + key, now[key]);
        }
        history.replaceState(history.state, "", url);
      }, 150);
    }
    return { read, write };
  }

  // The button, and a place under it for what cannot be copied or understood.
  function copyButton({ controls, python }, values, notice) {
    const node = html("button", { type: "button", class: "pl-copy" }, "Copy Python");
    node.addEventListener("click", async () => {
      const code = python.text.replace(/\$(\w+)/g, (_, key) => {
        const { stops } = controls.find((control) => control.key === key);
        return python.codes[key][stops.indexOf(values[key])];
      });
      try {
        await navigator.clipboard.writeText(code);
        node.textContent = "Copied";
        setTimeout(() => (node.textContent = "Copy Python"), 1500);
      } catch {
        const text = html("pre", {}, code);
        notice.replaceChildren("The browser keeps its clipboard closed. Copy this by hand.", text);
        getSelection().selectAllChildren(text);
      }
    });
    return node;
  }

  Object.assign(pensionlib, { address, copyButton });
}

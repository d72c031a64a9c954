// Show a term's definition on hover or focus. A browser shows a link's title only on hover.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const tip = Object.assign(document.createElement("div"), { id: "definition", role: "tooltip" });
  let current, timer;

  function hide() {
    tip.remove();
    current?.removeAttribute("aria-describedby");
  }

  function show(term, definition) {
    clearTimeout(timer);
    hide();
    current = term;
    tip.textContent = definition;
    term.setAttribute("aria-describedby", tip.id);
    document.body.append(tip);
    const [word, margin] = [term.getBoundingClientRect(), 8];
    const room = document.documentElement.clientWidth - tip.offsetWidth - margin;
    const fitsBelow = word.bottom + tip.offsetHeight + margin < innerHeight;
    tip.style.left = `${scrollX + Math.max(margin, Math.min(word.left, room))}px`;
    tip.style.top = `${scrollY + (fitsBelow ? word.bottom + 4 : word.top - tip.offsetHeight - 4)}px`;
  }

  // The delay lets the pointer cross from the term to its definition.
  const hideSoon = () => (timer = setTimeout(hide, 200));
  tip.addEventListener("mouseenter", () => clearTimeout(timer));
  tip.addEventListener("mouseleave", hideSoon);
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  for (const term of document.querySelectorAll("a.term")) {
    const definition = term.title;
    term.removeAttribute("title");
    for (const kind of ["mouseenter", "focus"]) {
      term.addEventListener(kind, () => show(term, definition));
    }
    term.addEventListener("mouseleave", hideSoon);
    term.addEventListener("blur", hide);
  }
});

// The switch that hides or shows the cells' code on every page.
"use strict";

{
  const KEY = "pensions-code";
  const root = document.documentElement;

  // A browser may refuse to store anything. The switch then works for this page alone.
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  }

  function apply(choice) {
    root.dataset.code = choice;
    for (const fold of document.querySelectorAll(".folded-code")) fold.open = choice === "all";
  }

  // Before the page is drawn, so that hidden code does not flash.
  const stored = withStorage((storage) => storage.getItem(KEY));
  root.dataset.code = ["none", "all"].includes(stored) ? stored : "main";

  document.addEventListener("DOMContentLoaded", () => {
    const menu = document.querySelector(".code-switch");
    if (!menu) return;
    apply((menu.value = root.dataset.code));
    menu.addEventListener("change", () => {
      apply(menu.value);
      withStorage((storage) => storage.setItem(KEY, menu.value));
      window.dispatchEvent(new Event("resize")); // code that was hidden may need to scroll
    });
  });
}

// Enlarge a figure on a click, and mark a table that has to be scrolled.
"use strict";

{
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function enlarge(image) {
    const dialog = make("dialog", { className: "enlarged", ariaLabel: "Enlarged figure" });
    dialog.style.setProperty("--aspect", image.width / image.height);
    dialog.append(
      make("button", { textContent: "Close" }),
      make("img", { src: image.src, alt: image.alt, tabIndex: 0 }),
    );
    dialog.addEventListener("click", () => dialog.close());
    dialog.addEventListener("close", () => dialog.remove());
    document.body.append(dialog);
    dialog.showModal();
  }

  function markScrolling(box) {
    const hidden = box.scrollWidth - box.clientWidth;
    box.classList.toggle("scrolls", hidden > 1);
    box.classList.toggle("at-end", box.scrollLeft >= hidden - 1);
    if (hidden > 1) box.tabIndex = 0;
  }

  document.addEventListener("DOMContentLoaded", () => {
    for (const image of document.querySelectorAll(".bd-article figure img")) {
      const button = make("button", { className: "enlarge", title: "Enlarge" });
      button.addEventListener("click", () => enlarge(image));
      image.replaceWith(button);
      button.append(image);
    }
    for (const box of document.querySelectorAll(".pst-scrollable-table-container")) {
      const watcher = new ResizeObserver(() => requestAnimationFrame(() => markScrolling(box)));
      for (const part of [box, box.firstElementChild]) watcher.observe(part);
      box.addEventListener("scroll", () => markScrolling(box));
    }
  });
}

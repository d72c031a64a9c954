// Start a deck, and settle which keys belong to an explorer.
"use strict";

// Most slides are hidden while MathJax works, so it cannot measure their text.
window.MathJax = { chtml: { matchFontHeight: false } };

for (const explorer of document.querySelectorAll(".pl-explorer")) {
  explorer.dataset.preventSwipe = "";
  // A control keeps its own keys. A presenter's remote sends Page Up and Page Down, which always
  // turn the slide, and Escape hands the keyboard back.
  explorer.addEventListener("keydown", (event) => {
    const { key, target } = event;
    const turns = key === "PageUp" || key === "PageDown" || (key === " " && target.type === "range");
    if (turns) event.preventDefault();
    if (turns || key === "Escape") target.blur();
    const pressed = target.type !== "button" || [" ", "Enter", "Escape"].includes(key);
    if (pressed && !turns) event.stopPropagation();
  });
}

// A lecturer cannot wait for the paths when she reaches a slide, and the print view shows them all.
if (document.querySelector(".pl-explorer")) pensionlib.loadAllPaths();

// The print view shows each explorer as the lecturer left it.
for (const link of document.querySelectorAll(".help a[href^='?']")) {
  const view = link.search;
  link.addEventListener("click", () => (link.search = view + location.search.replace("?", "&")));
}

function showHelp() {
  document.querySelector(".help").hidden = !Reveal.isFirstSlide() || Reveal.isSpeakerNotes();
}

Reveal.on("ready", showHelp);
Reveal.on("slidechanged", () => {
  showHelp();
  if (document.activeElement.closest(".pl-explorer")) document.activeElement.blur();
});
Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0,
  maxScale: 4,
  center: false,
  display: "flex",
  hash: true,
  navigationMode: "linear",
  controls: false,
  slideNumber: "c",
  transition: "none",
  scrollActivationWidth: null,
  defaultTiming: 60,
  pdfMaxPagesPerSlide: 1,
  pdfSeparateFragments: false,
  plugins: [RevealNotes],
});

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
    const turns =
      key === "PageUp" || key === "PageDown" || (key === " " && target.type === "range");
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

// On an upright phone slides.css lays the slides out, and a finger scrolls them and turns none.
// The speaker's view and the print view keep the canvas, however narrow they are.
const upright = matchMedia("(max-width: 600px) and (orientation: portrait)");
const sideways = matchMedia("(max-height: 500px) and (pointer: coarse)");
function fitScreen() {
  if (Reveal.isSpeakerNotes() || /print-pdf/i.test(location.search)) return;
  const phone = upright.matches;
  document.documentElement.classList.toggle("phone", phone);
  // A keyboard can scroll only what it can reach.
  for (const box of document.querySelectorAll(".slides :is(section section, table, pre)")) {
    if (phone) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
  Reveal.configure({
    disableLayout: phone,
    touch: !phone,
    overview: !phone,
    controls: phone || sideways.matches,
  });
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
  controlsLayout: "edges",
  controlsBackArrows: "visible",
  controlsTutorial: false,
  slideNumber: "c",
  transition: "none",
  scrollActivationWidth: null,
  defaultTiming: 60,
  pdfMaxPagesPerSlide: 1,
  pdfSeparateFragments: false,
  plugins: [RevealNotes],
});
fitScreen();
upright.onchange = sideways.onchange = fitScreen;

// What the theme leaves undone. The pages read well without it.

// On a phone, shrink a formula as far as stays legible before it has to scroll.
function shrink(formula, width, room) {
  if (width > room) formula.style.fontSize = `${Math.max(65, (97 * room) / width)}%`;
}

function fitWideContent() {
  const article = document.querySelector(".bd-article");
  if (!article) return; // as on the search page
  for (const formula of article.querySelectorAll("span.math")) {
    formula.classList.remove("wide-math");
    formula.style.fontSize = "";
    const room = formula.closest("p, li, dd, div").clientWidth;
    shrink(formula, formula.getBoundingClientRect().width, room);
    formula.classList.toggle("wide-math", formula.getBoundingClientRect().width > room);
  }
  for (const equation of article.querySelectorAll("div.math")) {
    const box = equation.querySelector("mjx-container");
    equation.style.fontSize = "";
    if (box) shrink(equation, box.scrollWidth, box.clientWidth);
  }
  // A box that scrolls sideways has to be reachable by keyboard.
  for (const box of article.querySelectorAll("pre, .output, .wide-math, mjx-container[display]")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
}

// Otherwise a line can break between a formula and its full stop.
function keepPunctuationWithFormulas() {
  for (const formula of document.querySelectorAll("span.math")) {
    const next = formula.nextSibling;
    const marks = next instanceof Text && next.data.match(/^[.,;:?)]+/);
    if (!marks) continue;
    formula.append(marks[0]);
    next.deleteData(0, marks[0].length);
  }
}

function followMovedPart() {
  const link = document.querySelector("a.moved:target");
  if (link) location.replace(link.pathname + location.search + link.hash);
}
window.addEventListener("hashchange", followMovedPart);
window.addEventListener("load", followMovedPart);

// At these widths the theme would open the sidebar as a dialog, which its own styles then hide.
function foldSidebar(event) {
  const isInGap = matchMedia("(min-width: 960px) and (max-width: 991.98px)").matches;
  if (!isInGap || !event.target.closest(".primary-toggle")) return;
  event.stopPropagation();
  document.querySelector("#pst-primary-sidebar").classList.toggle("pst-sidebar-hidden");
}
window.addEventListener("click", foldSidebar, true);

window.addEventListener("load", async () => {
  // Otherwise some servers have the browser show a notebook as raw JSON.
  for (const link of document.querySelectorAll("a.btn-download-notebook-button")) {
    link.download = "";
  }
  // The theme's arrow for a chapter's pages has no name.
  for (const arrow of document.querySelectorAll(".bd-sidenav details > summary")) {
    arrow.ariaLabel = `Pages of ${arrow.closest("li").querySelector("a").textContent}`;
  }
  // Docutils gives references a role that ARIA has withdrawn.
  for (const entry of document.querySelectorAll("[role=doc-biblioentry]")) {
    entry.role = "listitem";
  }
  await window.MathJax?.startup?.promise;
  keepPunctuationWithFormulas();
  fitWideContent();
  window.addEventListener("resize", fitWideContent);
  document.addEventListener("toggle", fitWideContent, true);
  // A solution is narrower once unfolded, and it unfolds with no toggle event.
  for (const solution of document.querySelectorAll(".admonition.dropdown")) {
    new MutationObserver(fitWideContent).observe(solution, { attributeFilter: ["class"] });
  }
});

// Make and update elements. Strings go in as text, never as markup.
"use strict";

{
  function fill(node, attributes, children) {
    for (const name in attributes) node.setAttribute(name, attributes[name]);
    node.append(...children);
    return node;
  }
  const html = (tag, attributes = {}, ...children) =>
    fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const box = (name, ...children) => html("div", { class: `pl-${name}` }, ...children);
  const keyEntry = (role, label = "") => html("span", { class: `pl-key pl-${role}` }, label);

  function button(name, action, attributes = {}) {
    const node = html("button", { type: "button", ...attributes }, name);
    node.addEventListener("click", action);
    return node;
  }

  // Replacing a node makes the browser match the whole page's style rules again. This does not.
  function write(node, text) {
    const words = node instanceof Text ? node : (node.firstChild ?? node.appendChild(new Text()));
    if (words.data !== text) words.data = text;
  }

  Object.assign(pensionlib, { html, svg, box, keyEntry, button, write });
}

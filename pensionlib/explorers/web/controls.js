// The sliders, menus and preset buttons.
"use strict";

{
  const { button, html, isOnShow, listed, write } = pensionlib;
  const DRAG = 8; // pixels that a finger must move sideways before it counts as dragging
  let count = 0;

  // A browser moves a slider as soon as a finger lands on it, even if that finger goes on to scroll
  // the page. So the move is held back until the touch proves to be a tap or a sideways drag.
  function onIntendedInput(input, accept) {
    let touch = null;
    function release() {
      const wanted = touch?.wanted;
      touch = null;
      if (wanted !== undefined) accept(wanted);
    }
    input.addEventListener("pointerdown", ({ pointerType, clientX, clientY }) => {
      const isFinger = pointerType === "touch" && input.type === "range";
      touch = isFinger ? { clientX, clientY, held: input.value } : null;
    });
    input.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (!touch) return;
      const [across, down] = [clientX - touch.clientX, clientY - touch.clientY].map(Math.abs);
      if (across > DRAG && across > down) release();
    });
    input.addEventListener("pointerup", release);
    input.addEventListener("pointercancel", () => touch && (touch.isScrolling = true));
    for (const end of ["touchend", "touchcancel"])
      input.addEventListener(end, () => (touch = null));
    input.addEventListener("input", () => {
      if (!touch) return accept(input.value);
      if (!touch.isScrolling) touch.wanted = input.value;
      input.value = touch.held;
    });
  }

  function control(design, choose) {
    const { key, label, meaning, stops, texts, is_menu: isMenu } = design;
    const input = isMenu
      ? html("select", {}, ...texts.map((text, stop) => html("option", { value: stop }, text)))
      : html("input", { type: "range", min: 0, max: stops.length - 1 });
    const hint = html("small", { id: `pl-meaning-${++count}` }, meaning);
    input.name = key;
    input.setAttribute("aria-label", label);
    input.setAttribute("aria-describedby", hint.id);
    onIntendedInput(input, (stop) => choose({ [key]: stops[stop] }));
    const shown = html("b", { "aria-hidden": true });
    const node = html("label", {}, html("span", {}, label), shown, hint, input);

    function show(values) {
      node.toggleAttribute("hidden", !isOnShow(design, values));
      input.value = stops.indexOf(values[key]);
      if (isMenu) return;
      write(shown, texts[input.value]);
      input.setAttribute("aria-valuetext", texts[input.value]);
    }
    return { node, show };
  }

  function preset(name, changes, controls, choose) {
    const title = listed(
      controls.filter(({ key }) => key in changes),
      changes,
    );
    const node = button(name, () => choose(changes), { title });
    function show(values) {
      node.setAttribute(
        "aria-pressed",
        Object.keys(changes).every((key) => changes[key] === values[key]),
      );
    }
    return { node, show };
  }

  Object.assign(pensionlib, { control, preset });
}

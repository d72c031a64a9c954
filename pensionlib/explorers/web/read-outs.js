// The headline numbers in words, as in _text.py.
"use strict";

{
  const { html, reading } = pensionlib;

  const grouped = (digits) => digits.replace(/\d+/, (n) => n.replace(/\B(?=(\d{3})+$)/g, ","));

  function number(x, digits) {
    x *= 1 + 1e-9; // leaves no ties, which Python would round another way
    if (Math.abs(x) >= 1e6) return x.toExponential(1).replace(/\+(\d)$/, "+0$1").replace("-", "−");
    const size = Math.abs(x).toFixed(digits);
    return (x < 0 && Number(size) ? "−" : "") + grouped(size);
  }

  function value(numbers, { statistic, digits, unit }) {
    if (!numbers.length || !numbers.every(Number.isFinite)) return "missing";
    const between = statistic === "dependency" ? " → " : ", ";
    return numbers.map((x) => number(x, digits)).join(between) + unit;
  }

  function margin(error, digits) {
    if (!Number.isFinite(error) || error < 0.0499 / 10 ** digits) return "";
    return `±\u00a0${number(error, digits + (error < 0.95 / 10 ** digits))}`;
  }

  pensionlib.card = function (readOut, outcome, own, words, year) {
    const { numbers, error, paths, median } = reading(outcome, readOut, year);
    const ownValue = value(reading(own, readOut, year).numbers, readOut);
    const counted = paths === undefined ? "" : `${number(paths, 0)} path${paths === 1 ? "" : "s"}`;
    const figure = html("strong", {}, value(numbers, readOut));
    const beside =
      median === undefined
        ? margin(error, readOut.digits)
        : `${words.heavyTail} ${value([median], readOut)}`;
    return html(
      "div",
      {},
      html("dt", {}, readOut.label.replace("{year}", year)),
      html("dd", {}, figure, ` ${beside}`),
      html("dd", {}, `${words.reference}: ${ownValue}`, html("br"), counted),
    );
  };
}

// The headline numbers in words, as in _text.py.
"use strict";

{
  const grouped = (digits) => digits.replace(/\d+/, (n) => n.replace(/\B(?=(\d{3})+$)/g, ","));

  function number(x, digits) {
    x *= 1 + 1e-9; // leaves no ties, which Python would round another way
    if (Math.abs(x) >= 1e6)
      return x
        .toExponential(1)
        .replace(/\+(\d)$/, "+0$1")
        .replace("-", "−");
    const size = Math.abs(x).toFixed(digits);
    return (x < 0 && Number(size) ? "−" : "") + grouped(size);
  }

  function value({ numbers, paths }, { statistic, quantity, given, digits, unit }, words) {
    if (!numbers.length) return words.noNumber[given][paths ? 1 : 0];
    if (!numbers.every(Number.isFinite)) return "Too large to compute";
    const rare = Math.min(numbers[0], 100 - numbers[0]);
    if (quantity === "solvent" && rare > 0 && rare < 1)
      return numbers[0] < 1 ? "under 1%" : "over 99%";
    const sign = statistic === "change" && numbers[0] > 0 ? "+" : "";
    return sign + numbers.map((x) => number(x, digits)).join(" → ") + unit;
  }

  function margin(error, digits) {
    if (!Number.isFinite(error) || error < 0.0499 / 10 ** digits) return "";
    return `±\u00a0${number(error, digits + (error < 0.95 / 10 ** digits))}`;
  }

  // `readBoth` gives a read-out's reading for the choice, and for the case of that name.
  function card(readOut, readBoth, name, year, words) {
    let [ours, theirs] = readBoth(readOut);
    let beside = margin(ours.error, readOut.digits);
    if (ours.has_heavy_tail || theirs.has_heavy_tail) {
      const label = readOut.label.replace("Mean", "Median").replace("on average", "median");
      [readOut, beside] = [{ ...readOut, label, statistic: "median" }, words.heavyTail];
      [ours, theirs] = readBoth(readOut);
    }
    const { numbers, paths } = ours;
    return {
      label: readOut.label.replace("{year}", year),
      value: value(ours, readOut, words),
      error: numbers.length ? beside : "",
      reference: `${name}: ${value(theirs, readOut, words)}`,
      paths: paths === undefined ? "" : `${number(paths, 0)} path${paths === 1 ? "" : "s"}`,
    };
  }

  Object.assign(pensionlib, { number, card });
}

// Load the files that _site.py wrote, each when it is first needed, and unpack the paths in them.
// series(name)[k][p] is date k on path p, so that work on one date reads adjacent memory.
"use strict";

window.pensionlib = { received: {} };

{
  const { received } = pensionlib;
  const home = document.currentScript.src;
  const requests = {};

  // A script tag works in a page that was opened from a file, where fetch does not.
  pensionlib.load = (name) =>
    (requests[name] ??= new Promise((resolve, reject) => {
      const script = document.createElement("script");
      const url = new URL(`${name}.js`, home);
      script.src = url + new URL(home).search;
      script.onload = resolve;
      script.onerror = () => {
        delete requests[name]; // so that the next call tries again
        reject(new Error(`${name}.js did not load`));
      };
      document.head.append(script);
    }));

  // e = e₀ exp((λ − σ²/2) t + σ Bᵉ) at date k, worked out when first needed.
  pensionlib.withWages = function (paths) {
    const { nPaths, stepsPerYear, initialWage, wageGrowth } = paths;
    const [w1, w2, w3, w4] = ["w1", "w2", "w3", "w4"].map(paths.series);
    const [sigma, [l1, l2, l3, l4]] = [paths.wageVolatility, paths.cholesky[3]];
    const wages = [];
    const wage = (k) =>
      (wages[k] ??= new Float64Array(nPaths).map((_, p) => {
        const shock = l1 * w1[k][p] + l2 * w2[k][p] + l3 * w3[k][p] + l4 * w4[k][p];
        const trend = ((wageGrowth - sigma ** 2 / 2) * k) / stepsPerYear;
        return initialWage * Math.exp(trend + sigma * shock);
      }));
    return { ...paths, wage };
  };

  // A byte of 128 or more is a move down.
  const signed = (code) => (code << 24) >> 24;

  function codesIn(base64Parts) {
    const text = base64Parts.map(atob).join("");
    const codes = new Uint16Array(text.length);
    for (let i = 0; i < codes.length; i++) codes[i] = text.charCodeAt(i);
    return codes;
  }

  // A series at every step. The codes hold one path after another.
  function addUp(start, codes, sizes, nPaths, nSteps) {
    const perPath = codes.length / nPaths;
    const stride = nSteps / perPath; // steps that one move is spread over
    const dates = [new Float64Array(nPaths).fill(start)];
    for (let k = 0; k < nSteps; k++) {
      const [move, level] = [Math.floor(k / stride), dates[k].slice()];
      for (let p = 0; p < nPaths; p++) level[p] += sizes[codes[p * perPath + move]] / stride;
      dates.push(level);
    }
    return dates;
  }

  let unpacked;

  // All the paths that have arrived.
  pensionlib.paths = function () {
    const { scales, moves, ...constants } = received["first-paths"];
    const others = received["other-paths"];
    const nPaths = others ? constants.allPaths : constants.nPaths;
    if (unpacked?.nPaths === nPaths) return unpacked;
    const { years, stepsPerYear } = constants;
    const shownTimes = Array.from({ length: years + 1 }, (_, year) => year);
    const [codes, sizes, levels] = [{}, {}, {}];
    for (const name in moves) {
      codes[name] = codesIn([moves[name], others?.[name] ?? ""]);
      sizes[name] = new Float64Array(256).map((_, code) => signed(code) * scales[name].grid);
    }
    const series = (name) =>
      (levels[name] ??= addUp(
        scales[name].start,
        codes[name],
        sizes[name],
        nPaths,
        years * stepsPerYear,
      ));
    const paths = { ...constants, nPaths, shownTimes, stride: stepsPerYear, codes, sizes, series };
    return (unpacked = pensionlib.withWages(paths));
  };
}

// Load the files that _site.py wrote, each when it is first needed, and unpack the paths in them.
// series[k][p] is date k on path p, so that work on one date reads adjacent memory.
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
    const { nPaths, stepsPerYear, w1, w2, w3, w4, initialWage, wageGrowth } = paths;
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

  // The bytes hold one path after another.
  function unpack(bytes, { start, grid }, nPaths, nSteps) {
    const perPath = bytes.length / nPaths;
    const stride = nSteps / perPath; // steps that one move is spread over
    const level = new Float64Array(nPaths).fill(start);
    const dates = [new Float32Array(level)];
    for (let k = 0; k < nSteps; k++) {
      const move = Math.floor(k / stride);
      for (let p = 0; p < nPaths; p++) {
        const signed = (bytes.charCodeAt(p * perPath + move) << 24) >> 24;
        level[p] += (signed * grid) / stride;
      }
      dates.push(new Float32Array(level));
    }
    return dates;
  }

  let unpacked;

  // All the paths that have arrived.
  pensionlib.paths = function () {
    const { scales, moves, ...paths } = received["first-paths"];
    const others = received["other-paths"];
    if (others) paths.nPaths = paths.allPaths;
    if (unpacked?.nPaths === paths.nPaths) return unpacked;
    const { nPaths, years, stepsPerYear } = paths;
    for (const name in moves) {
      const bytes = atob(moves[name]) + atob(others?.[name] ?? "");
      paths[name] = unpack(bytes, scales[name], nPaths, years * stepsPerYear);
    }
    const shownTimes = Array.from({ length: years + 1 }, (_, year) => year);
    return (unpacked = pensionlib.withWages({ ...paths, shownTimes, stride: stepsPerYear }));
  };
}

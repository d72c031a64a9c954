// Unpack the economy's paths, which _site.py wrote one path after another.
// series[k][p] is date k on path p, so that work on one date reads adjacent memory.
"use strict";

pensionlib.unpackPaths = function ({ series, ...economy }) {
  const { nPaths, years, stepsPerYear } = economy;
  const nSteps = years * stepsPerYear;

  function unpack({ start, grid, moves }) {
    const bytes = atob(moves);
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

  const paths = { ...economy };
  for (const name in series) paths[name] = unpack(series[name]);

  // e = e₀ exp((λ − σ²/2) t + σ Bᵉ) at date k, worked out when first needed.
  const { w1, w2, w3, w4, initialWage, wageGrowth, wageVolatility: sigma } = paths;
  const [l1, l2, l3, l4] = paths.cholesky[3];
  const wages = [];
  paths.wage = (k) =>
    (wages[k] ??= new Float64Array(nPaths).map((_, p) => {
      const shock = l1 * w1[k][p] + l2 * w2[k][p] + l3 * w3[k][p] + l4 * w4[k][p];
      const trend = ((wageGrowth - sigma ** 2 / 2) * k) / stepsPerYear;
      return initialWage * Math.exp(trend + sigma * shock);
    }));
  paths.yearlyWage = Array.from({ length: years + 1 }, (_, t) => paths.wage(t * stepsPerYear));
  return paths;
};

// Unpack the economy's paths, which _site.py wrote. A series holds one path after another.
"use strict";

pensionlib.unpackPaths = function ({ series, ...economy }) {
  const { nPaths, years, stepsPerYear } = economy;
  const nSteps = years * stepsPerYear;
  const nTimes = nSteps + 1;

  function unpack({ start, grid, moves }) {
    const bytes = atob(moves);
    const stride = (nPaths * nSteps) / bytes.length; // steps that one move is spread over
    const values = new Float32Array(nPaths * nTimes);
    let i = 0;
    let level = start;
    for (let m = 0; m < bytes.length; m++) {
      if (i % nTimes === 0) values[i++] = level = start;
      const signed = (bytes.charCodeAt(m) << 24) >> 24;
      for (let k = 0; k < stride; k++) values[i++] = level += (signed * grid) / stride;
    }
    return values;
  }

  const paths = { ...economy, nTimes };
  for (const name in series) paths[name] = unpack(series[name]);

  // e = e₀ exp((λ − σ²/2) t + σ Bᵉ)
  const { w1, w2, w3, w4, initialWage, wageGrowth, wageVolatility: sigma } = paths;
  const [l1, l2, l3, l4] = paths.cholesky[3];
  paths.wage = new Float32Array(w1.length);
  for (let i = 0; i < w1.length; i++) {
    const t = (i % nTimes) / stepsPerYear;
    const shock = l1 * w1[i] + l2 * w2[i] + l3 * w3[i] + l4 * w4[i];
    paths.wage[i] = initialWage * Math.exp((wageGrowth - sigma ** 2 / 2) * t + sigma * shock);
  }
  return paths;
};

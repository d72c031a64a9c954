// The depletion clock and the surplus's driver, as in pensionlib/policy.py. A redraw spends most of
// its time here, so the loops visit only the funds that are still solvent, and reuse their memory.
"use strict";

{
  const LARGEST_LOG = 600; // far beyond what depletes any fund at once

  // exp(x) from a table of sixteenths and a short series, right to 12 digits. It takes half the
  // time of Math.exp, but only with its numbers written out.
  const TABLE = new Float64Array(1025).map((_, i) => Math.exp(i / 16 - 32));
  function exponentiate(xs, count) {
    const table = TABLE;
    for (let n = 0; n < count; n++) {
      const x = xs[n];
      if (x > -32 && x < 32) {
        const i = (16 * x + 512.5) | 0;
        const r = x + 32 - 0.0625 * i;
        const square = r * r;
        xs[n] =
          table[i] * (1 + r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120))));
      } else xs[n] = Math.exp(Math.min(x, LARGEST_LOG));
    }
  }

  // Below, `clock`, `lastSpeed`, `xiRoot` and `work` list the `count` funds in `alive`, in order.

  // ξ^(1/θ) at step k.
  function discount(paths, k, theta, d, { alive, xiRoot }, count) {
    const [d1, d2, d3, d4] = [d[0] / theta, d[1] / theta, d[2] / theta, d[3] / theta];
    const [saving, c] = [(1 - theta) / theta, (1 - theta) / (2 * theta ** 2)];
    const hedging = 2 * c * d[0];
    const yearly = c * d[0] ** 2 + (theta * (d1 * d1 + d2 * d2 + d3 * d3 + d4 * d4)) / 2;
    const drift = (yearly * k) / paths.stepsPerYear;
    const [w1, w2, w3, w4] = [paths.w1[k], paths.w2[k], paths.w3[k], paths.w4[k]];
    const [interest, premium] = [paths.rateIntegral[k], paths.premiumIntegral[k]];
    const squared = paths.squaredPremiumIntegral[k];
    for (let i = 0; i < count; i++) {
      const p = alive[i];
      const market = saving * interest[p] + c * squared[p] + hedging * premium[p];
      xiRoot[i] = market + drift - (d1 * w1[p] + d2 * w2[p] + (d3 * w3[p] + d4 * w4[p]));
    }
    exponentiate(xiRoot, count);
  }

  // Adds step k to A = ∫ Nʳ (Z ω ξ / Zᵘ₀)^(1/θ) ds, and drops from `alive` each fund whose A
  // reaches 1. Gives the number that are left.
  function tick(k, h, scale, { alive, clock, xiRoot, lastSpeed, tau }, count) {
    const half = k ? h / 2 : 0;
    let left = 0;
    for (let i = 0; i < count; i++) {
      const root = xiRoot[i];
      const before = clock[i];
      const step = (lastSpeed[i] + scale * root) * half;
      if (before + step >= 1) {
        tau[alive[i]] = (k - 1 + (1 - before) / step) * h;
        continue;
      }
      clock[left] = before + step;
      lastSpeed[left] = scale * root;
      xiRoot[left] = root;
      alive[left++] = alive[i];
    }
    return left;
  }

  // Y / Y₀ = H^(−1/θ), and the cushion's growth, which is Y / Y₀ times (1 − A) ξ^(−1/θ).
  function record(paths, k, theta, d, { alive, clock, xiRoot, work }, count, driver, growth) {
    const [d2, d3, d4, root] = [d[1], d[2], d[3], 1 / theta];
    const drift = ((d2 * d2 + d3 * d3 + d4 * d4) * k) / (2 * paths.stepsPerYear);
    const [w2, w3, w4] = [paths.w2[k], paths.w3[k], paths.w4[k]];
    const [interest, ito] = [paths.rateIntegral[k], paths.premiumItoIntegral[k]];
    const squared = paths.squaredPremiumIntegral[k];
    for (let i = 0; i < count; i++) {
      const p = alive[i];
      const market = interest[p] + 0.5 * squared[p] + ito[p];
      work[i] = (market + drift - (d2 * w2[p] + d3 * w3[p] + d4 * w4[p])) * root;
    }
    exponentiate(work, count);
    driver.fill(0);
    growth.fill(0);
    for (let i = 0; i < count; i++) {
      driver[alive[i]] = work[i];
      growth[alive[i]] = (work[i] * (1 - clock[i])) / xiRoot[i];
    }
  }

  function memoryFor({ nPaths, shownTimes }) {
    const column = () => new Float64Array(nPaths);
    const rows = () => new Int32Array(nPaths);
    return {
      ...{ tau: column(), clock: column(), xiRoot: column(), lastSpeed: column(), work: column() },
      ...{ alive: rows(), solvent: [] },
      ...{
        driver: shownTimes.map(column),
        growth: shownTimes.map(column),
        rows: shownTimes.map(rows),
      },
    };
  }

  // τ, and for each date shown the `solvent` paths, the `driver` and the `growth`, which are 0 from
  // τ on. A `spare` result that is no longer needed is overwritten.
  pensionlib.runClock = function (paths, theta, d, logSpeed, spare) {
    const run = spare?.tau.length === paths.nPaths ? spare : memoryFor(paths);
    run.tau.fill(Infinity);
    run.clock.fill(0);
    run.lastSpeed.fill(0);
    for (let p = 0; p < paths.nPaths; p++) run.alive[p] = p;
    for (let k = 0, count = paths.nPaths; k < logSpeed.length; k++) {
      discount(paths, k, theta, d, run, count);
      const scale = Math.exp(Math.min(logSpeed[k], LARGEST_LOG));
      count = tick(k, 1 / paths.stepsPerYear, scale, run, count);
      if (k % paths.stride) continue;
      const t = k / paths.stride;
      run.rows[t].set(run.alive);
      run.solvent[t] = run.rows[t].subarray(0, count);
      record(paths, k, theta, d, run, count, run.driver[t], run.growth[t]);
    }
    return run;
  };
}

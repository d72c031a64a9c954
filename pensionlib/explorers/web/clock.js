// The depletion clock and the surplus's driver, as in pensionlib/policy.py.
//
// Both ξ and Y are exponentials of sums, and a redraw has no time for an exponential at each step of
// each path. But each series moves by one of a few `sizes`, which its `codes` pick, path after path.
// So the exponential of each size is worked out once, and a step only multiplies.
"use strict";

{
  const LARGEST_LOG = 600; // far beyond what depletes any fund at once

  // For each series, what each size of move multiplies by. W moves at every step, and the other
  // series once for each date shown.
  function factors({ sizes }, weights) {
    const table = ([name, weight]) => sizes[name].map((size) => Math.exp(weight * size));
    return Object.entries(weights).map(table);
  }

  // The factors of ξ^(1/θ), for one step, and its drift.
  function discount(paths, theta, [d1, d2, d3, d4]) {
    const [c, part] = [(1 - theta) / (2 * theta), 1 / (theta * paths.stride)];
    const drift = c * d1 * d1 + (d1 * d1 + d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const tables = factors(paths, {
      w1: -d1 / theta,
      w2: -d2 / theta,
      w3: -d3 / theta,
      w4: -d4 / theta,
      rateIntegral: (1 - theta) * part,
      squaredPremiumIntegral: c * part,
      premiumIntegral: 2 * c * d1 * part,
    });
    return { tables, trend: Math.exp(drift / (theta * paths.stepsPerYear)) };
  }

  // Those of Y / Y₀ = H^(−1/θ), from one date shown to the next. It shares W², W³ and W⁴ with ξ.
  function surplusDriver(paths, theta, [, d2, d3, d4]) {
    const drift = (d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const tables = factors(paths, {
      rateIntegral: 1 / theta,
      squaredPremiumIntegral: 1 / (2 * theta),
      premiumItoIntegral: 1 / theta,
    });
    return { tables, trend: Math.exp((drift * paths.stride) / (theta * paths.stepsPerYear)) };
  }

  // Follows path p until A = ∫ Nʳ (Z ω ξ / Zᵘ₀)^(1/θ) ds reaches 1, and gives that time, τ.
  function follow(p, { codes, stride, stepsPerYear }, xi, y, speeds, run) {
    const { w1, w2, w3, w4, rateIntegral: interest, squaredPremiumIntegral: squared } = codes;
    const { premiumIntegral: premium, premiumItoIntegral: ito } = codes;
    const [x1, x2, x3, x4, xInterest, xSquared, xPremium] = xi.tables;
    const [yInterest, ySquared, yIto] = y.tables;
    const { driver, growth, rows, counts } = run;
    const [h, nShown] = [1 / stepsPerYear, counts.length - 1];
    let root = 1; // ξ^(1/θ)
    let level = 1; // Y / Y₀
    let clock = 0;
    let lastSpeed = speeds[0];
    for (let t = 0, k = 0, i = p * nShown * stride; ; t++) {
      driver[t][p] = level;
      growth[t][p] = (level * (1 - clock)) / root;
      rows[t][counts[t]++] = p;
      if (t === nShown) return Infinity;
      const j = p * nShown + t;
      const market =
        xi.trend * xInterest[interest[j]] * xSquared[squared[j]] * xPremium[premium[j]];
      level *= y.trend * yInterest[interest[j]] * ySquared[squared[j]] * yIto[ito[j]];
      for (const end = k + stride; k < end; k++, i++) {
        const unhedgeable = x2[w2[i]] * x3[w3[i]] * x4[w4[i]];
        root *= market * x1[w1[i]] * unhedgeable;
        level *= unhedgeable;
        const speed = speeds[k + 1] * root;
        const tick = 0.5 * h * (lastSpeed + speed);
        if (clock + tick >= 1) return (k + (1 - clock) / tick) * h;
        clock += tick;
        lastSpeed = speed;
      }
    }
  }

  function memoryFor({ nPaths, shownTimes }) {
    const column = () => new Float64Array(nPaths);
    return {
      tau: column(),
      driver: shownTimes.map(column),
      growth: shownTimes.map(column),
      rows: shownTimes.map(() => new Int32Array(nPaths)),
      counts: new Int32Array(shownTimes.length),
    };
  }

  // Gives τ, and for each date shown the `solvent` paths, the `driver` Y / Y₀ and the cushion's
  // `growth`, which are 0 from τ on. A `spare` result that is no longer needed is overwritten.
  pensionlib.runClock = function (paths, theta, d, logSpeed, spare) {
    const run = spare?.tau.length === paths.nPaths ? spare : memoryFor(paths);
    for (const column of [...run.driver, ...run.growth, run.counts]) column.fill(0);
    const [xi, y] = [discount(paths, theta, d), surplusDriver(paths, theta, d)];
    const speeds = Float64Array.from(logSpeed, (x) => Math.exp(Math.min(x, LARGEST_LOG)));
    for (let p = 0; p < paths.nPaths; p++) run.tau[p] = follow(p, paths, xi, y, speeds, run);
    run.solvent = run.rows.map((rows, t) => rows.subarray(0, run.counts[t]));
    return run;
  };
}

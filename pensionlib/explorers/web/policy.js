// The optimal policy's closed forms, as in pensionlib/policy.py, for one worker at the start.
"use strict";

{
  const LARGEST_LOG = 600; // far beyond what depletes any fund at once

  // What is the same on every path, at each date.
  function schedule(paths, model, values) {
    const { ratio: projected, workers } = model.populations[values.population];
    const ratio = projected.map((dr) => projected[0] + values.ageing * (dr - projected[0]));
    const omega = model.omega === "dependency" ? ratio.map((dr) => dr / ratio[0]) : model.omega;
    const minimumRatio = ratio.map((dr) =>
      model.guarantee === "payg" ? model.contributionRate / dr : model.guarantee,
    );
    const initialCushion = values.initial_fund_years - model.debtLimit; // in years of C₀
    const money = initialCushion * model.contributionRate * paths.initialWage;

    // log (Z ω)^(1/θ) and log (Zᵘ₀)^(1/θ)
    const retireeRoot = omega.map(
      (weight, k) => (Math.log(weight) - (model.beta * k) / paths.stepsPerYear) / values.theta,
    );
    const initialSurplus = values.initial_surplus * minimumRatio[0] * paths.initialWage;
    const fundRoot =
      model.fundWeight === null
        ? retireeRoot[0] + Math.log(money / initialSurplus)
        : Math.log(model.fundWeight) / values.theta;
    const logSpeed = retireeRoot.map((x, k) => x - fundRoot + Math.log(ratio[k] * workers[k]));
    const logSurplus = retireeRoot.map((x) => x - fundRoot + Math.log(money));
    return { ratio, minimumRatio, initialCushion, logSpeed, logSurplus };
  }

  // A = ∫ Nʳ (Z ω ξ / Zᵘ₀)^(1/θ) ds, and τ, when it reaches 1. Until then, (1 − A) ξ^(−1/θ)
  // is what remains of (Zᵘ)^(1/θ).
  function runClock(paths, theta, [d1, d2, d3, d4], logSpeed) {
    const { nPaths, nTimes, stepsPerYear, w1, w2, w3, w4 } = paths;
    const { rateIntegral, premiumIntegral, squaredPremiumIntegral } = paths;
    const h = 1 / stepsPerYear;
    const c = (1 - theta) / (2 * theta);
    const drift = c * d1 * d1 + (d1 * d1 + d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const tau = new Float64Array(nPaths).fill(Infinity);
    const remains = new Float64Array(nPaths * (paths.years + 1));
    for (let p = 0; p < nPaths; p++) {
      let clock = 0;
      let lastSpeed = 0;
      for (let k = 0, i = p * nTimes; k < nTimes; k++, i++) {
        const logXi =
          (1 - theta) * rateIntegral[i] +
          c * (squaredPremiumIntegral[i] + 2 * d1 * premiumIntegral[i]) +
          drift * k * h -
          (d1 * w1[i] + d2 * w2[i] + d3 * w3[i] + d4 * w4[i]);
        const speed = Math.exp(Math.min(logXi / theta + logSpeed[k], LARGEST_LOG));
        const tick = k ? ((lastSpeed + speed) * h) / 2 : 0;
        if (clock + tick >= 1) {
          tau[p] = (k - 1 + (1 - clock) / tick) * h;
          break;
        }
        clock += tick;
        lastSpeed = speed;
        if (k % stepsPerYear === 0) {
          remains[(k / stepsPerYear) * nPaths + p] = (1 - clock) * Math.exp(-logXi / theta);
        }
      }
    }
    return { tau, remains };
  }

  // Y / Y₀ = H^(−1/θ) at whole years, and 0 from τ on.
  function surplusDriver(paths, theta, [, d2, d3, d4], tau) {
    const { nPaths, nTimes, years, stepsPerYear, w2, w3, w4 } = paths;
    const { rateIntegral, squaredPremiumIntegral, premiumItoIntegral } = paths;
    const drift = (d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const driver = new Float64Array(nPaths * (years + 1));
    for (let p = 0; p < nPaths; p++) {
      for (let t = 0, i = p * nTimes; t <= years && t < tau[p]; t++, i += stepsPerYear) {
        const market = rateIntegral[i] + squaredPremiumIntegral[i] / 2 + premiumItoIntegral[i];
        const logH = d2 * w2[i] + d3 * w3[i] + d4 * w4[i] - drift * t - market;
        driver[t * nPaths + p] = Math.exp(-logH / theta);
      }
    }
    return driver;
  }

  pensionlib.optimalPolicy = function (paths, model, values) {
    const { nPaths, nTimes, years, stepsPerYear, cholesky, wage, riskPremium, volatility } = paths;
    const { theta } = values;
    const delta = model.deltaKeys.map((key) => values[key]);
    const d = delta.map((_, j) => delta.reduce((sum, x, i) => sum + cholesky[i][j] * x, 0));
    const plan = schedule(paths, model, values);
    const { tau, remains } = runClock(paths, theta, d, plan.logSpeed);
    const driver = surplusDriver(paths, theta, d, tau);

    const yearly = (list) => list.filter((_, k) => k % stepsPerYear === 0);
    const minimumRatio = yearly(plan.minimumRatio);
    const surplusScale = yearly(plan.logSurplus).map(Math.exp);
    const at = (p, t) => p * nTimes + t * stepsPerYear;
    const minimum = (p, t) => minimumRatio[t] * wage[at(p, t)];
    const surplus = (p, t) => surplusScale[t] * driver[t * nPaths + p];
    const share = (p, t) => (d[0] + riskPremium[at(p, t)]) / (theta * volatility[at(p, t)]);

    // Each gives the value on path p in year t, in the unit in which it is shown.
    const quantities = {
      solvent: (p, t) => 100 * (t < tau[p]),
      depletion_time: (p) => tau[p],
      capped_depletion_time: (p) => Math.min(tau[p], years),
      pension: (p, t) => minimum(p, t) + surplus(p, t),
      relative_surplus: (p, t) => (100 * surplus(p, t)) / minimum(p, t),
      benefit_ratio: (p, t) => 100 * (minimumRatio[t] + surplus(p, t) / wage[at(p, t)]),
      minimum_benefit_ratio: (_, t) => 100 * minimumRatio[t],
      risky_share: (p, t) => (t < tau[p] ? 100 * share(p, t) : 0),
      borrows: (p, t) => 100 * (t < tau[p] && share(p, t) > 1),
      cushion: (p, t) => plan.initialCushion * remains[t * nPaths + p] * driver[t * nPaths + p],
    };
    const { fewestPaths } = model;
    return { nPaths, years, fewestPaths, tau, d, ratio: yearly(plan.ratio), quantities };
  };
}

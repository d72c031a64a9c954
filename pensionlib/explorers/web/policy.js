// The optimal policy's closed forms, as in pensionlib/policy.py, for one worker at the start.
// k counts the steps, and t the dates that are shown, which are `paths.stride` steps apart.
"use strict";

{
  const LARGEST_LOG = 600; // far beyond what depletes any fund at once
  const ROUNDING = 1e-9;

  // What is the same on every path, at each date.
  function schedule(paths, model, values) {
    const { ratio: projected, workers } = model.populations[values.population];
    const ratio = projected.map((dr) => projected[0] + values.ageing * (dr - projected[0]));
    const omega = model.omega === "dependency" ? ratio.map((dr) => dr / ratio[0]) : model.omega;
    const minimumRatio = ratio.map((dr, k) =>
      model.guarantee === "payg" ? model.contributionRates[k] / dr : model.guarantee,
    );
    const initialCushion = values.initial_fund_years - model.debtLimit; // in years of C₀
    const money = initialCushion * model.contributionRates[0] * paths.initialWage;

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
    const { nPaths, stepsPerYear, stride } = paths;
    const h = 1 / stepsPerYear;
    const c = (1 - theta) / (2 * theta);
    const drift = c * d1 * d1 + (d1 * d1 + d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const tau = new Float64Array(nPaths).fill(Infinity);
    const clock = new Float64Array(nPaths);
    const lastSpeed = new Float64Array(nPaths);
    const remains = new Float64Array(nPaths * paths.shownTimes.length);
    for (let k = 0; k < logSpeed.length; k++) {
      const [w1, w2, w3, w4] = [paths.w1[k], paths.w2[k], paths.w3[k], paths.w4[k]];
      const [interest, premium] = [paths.rateIntegral[k], paths.premiumIntegral[k]];
      const squared = paths.squaredPremiumIntegral[k];
      const [isShown, t] = [k % stride === 0, Math.floor(k / stride)];
      const scale = Math.exp(Math.min(logSpeed[k], LARGEST_LOG));
      for (let p = 0; p < nPaths; p++) {
        if (tau[p] < Infinity) continue;
        const logXi =
          (1 - theta) * interest[p] +
          c * (squared[p] + 2 * d1 * premium[p]) +
          drift * k * h -
          (d1 * w1[p] + d2 * w2[p] + d3 * w3[p] + d4 * w4[p]);
        const xiRoot = Math.exp(Math.min(logXi / theta, LARGEST_LOG));
        const speed = scale * xiRoot;
        const tick = k ? ((lastSpeed[p] + speed) * h) / 2 : 0;
        if (clock[p] + tick >= 1) tau[p] = (k - 1 + (1 - clock[p]) / tick) * h;
        else if (isShown) remains[t * nPaths + p] = (1 - clock[p] - tick) / xiRoot;
        clock[p] += tick;
        lastSpeed[p] = speed;
      }
    }
    return { tau, remains };
  }

  // Y / Y₀ = H^(−1/θ) at the dates shown, and 0 from τ on.
  function surplusDriver(paths, theta, [, d2, d3, d4], tau) {
    const { nPaths, shownTimes, stride } = paths;
    const drift = (d2 * d2 + d3 * d3 + d4 * d4) / 2;
    const driver = new Float64Array(nPaths * shownTimes.length);
    for (let t = 0, k = 0; t < shownTimes.length; t++, k += stride) {
      const time = shownTimes[t];
      const [w2, w3, w4] = [paths.w2[k], paths.w3[k], paths.w4[k]];
      const [interest, ito] = [paths.rateIntegral[k], paths.premiumItoIntegral[k]];
      const squared = paths.squaredPremiumIntegral[k];
      for (let p = 0; p < nPaths; p++) {
        if (time >= tau[p]) continue;
        const market = interest[p] + squared[p] / 2 + ito[p];
        const logH = d2 * w2[p] + d3 * w3[p] + d4 * w4[p] - drift * time - market;
        driver[t * nPaths + p] = Math.exp(-logH / theta);
      }
    }
    return driver;
  }

  pensionlib.optimalPolicy = function (paths, unreformed, values) {
    const reform = unreformed.reform && pensionlib.reform(paths, unreformed, values);
    const model = reform?.model ?? unreformed;
    const { nPaths, scrambles, years, shownTimes, stride, cholesky } = paths;
    const { theta } = values;
    const delta = model.deltaKeys.map((key) => values[key]);
    const d = delta.map((_, j) => delta.reduce((sum, x, i) => sum + cholesky[i][j] * x, 0));
    const plan = schedule(paths, model, values);
    const { tau, remains } = runClock(paths, theta, d, plan.logSpeed);
    const driver = surplusDriver(paths, theta, d, tau);

    const shown = (list) => list.filter((_, k) => k % stride === 0);
    const wage = shownTimes.map((_, t) => paths.wage(t * stride));
    const minimumRatio = shown(plan.minimumRatio);
    const surplusScale = shown(plan.logSurplus).map(Math.exp);
    const [riskPremium, volatility] = [shown(paths.riskPremium), shown(paths.volatility)];
    const minimum = (p, t) => minimumRatio[t] * wage[t][p];
    const surplus = (p, t) => surplusScale[t] * driver[t * nPaths + p];
    const share = (p, t) => (d[0] + riskPremium[t][p]) / (theta * volatility[t][p]);
    const cushion = (p, t) => plan.initialCushion * remains[t * nPaths + p] * driver[t * nPaths + p];

    const population = model.populations[values.population];
    let bound; // only a scheme that can borrow asks for it
    function debt(p, t) {
      bound ??= pensionlib.bound(paths, model, population, plan);
      const k = t * stride;
      const rise = model.contributionRates[k] / model.contributionRates[0];
      const contributions = (rise * population.workers[k] * wage[t][p]) / paths.initialWage;
      const owed = -(bound[t * nPaths + p] + cushion(p, t)) / contributions;
      return owed > ROUNDING ? owed : 0;
    }

    // The % by which a shock to one Brownian motion moves (Zᵘ)^(−1/θ), and so the payout rate.
    const payoutChange = (source, shock) => () =>
      100 * Math.expm1(Math.min((-delta[source] * shock) / theta, 100));

    // Each gives the value on path p at date t, in the unit in which it is shown.
    const quantities = {
      solvent: (p, t) => 100 * (shownTimes[t] < tau[p]),
      depletion_time: (p) => tau[p],
      capped_depletion_time: (p) => Math.min(tau[p], years),
      pension: (p, t) => minimum(p, t) + surplus(p, t),
      surplus: (p, t) => 1000 * surplus(p, t),
      relative_surplus: (p, t) => (100 * surplus(p, t)) / minimum(p, t),
      benefit_ratio: (p, t) => 100 * (minimumRatio[t] + surplus(p, t) / wage[t][p]),
      minimum_benefit_ratio: (_, t) => 100 * minimumRatio[t],
      risky_share: (p, t) => (shownTimes[t] < tau[p] ? 100 * share(p, t) : 0),
      first_risky_share: (p) => 100 * share(p, 0),
      payout_after_equity: payoutChange(0, 1),
      payout_after_variance: payoutChange(1, 1),
      payout_after_rate: payoutChange(2, 1),
      payout_after_wage: payoutChange(3, 1),
      wage_response: payoutChange(3, Math.log(1.01) / paths.wageVolatility),
      borrows: (p, t) => 100 * (shownTimes[t] < tau[p] && share(p, t) > 1),
      cushion,
      in_debt: (p, t) => 100 * (debt(p, t) > 0),
      debt_years: debt,
    };
    Object.assign(quantities, reform?.quantities(quantities));
    const { fewestPaths } = model;
    return { nPaths, scrambles, years, fewestPaths, tau, ratio: shown(plan.ratio), quantities };
  };
}

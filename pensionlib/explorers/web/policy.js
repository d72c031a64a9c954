// The optimal policy's closed forms, as in pensionlib/policy.py, for one worker at the start.
// k counts the steps, and t the dates that are shown, which are `paths.stride` steps apart.
"use strict";

{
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

  // Each fills `out` with a value for each of the paths that `rows` lists, and returns it.
  function linear(rows, out, factor, x) {
    for (let i = 0; i < rows.length; i++) out[i] = factor * x[rows[i]];
    return out;
  }
  function sumOf(rows, out, a, x, b, y) {
    for (let i = 0; i < rows.length; i++) out[i] = a * x[rows[i]] + b * y[rows[i]];
    return out;
  }
  function ratioOf(rows, out, constant, factor, x, y) {
    for (let i = 0; i < rows.length; i++) out[i] = constant + (factor * x[rows[i]]) / y[rows[i]];
    return out;
  }
  function shareOf(rows, out, factor, d1, riskPremium, volatility) {
    for (let i = 0; i < rows.length; i++)
      out[i] = (factor * (d1 + riskPremium[rows[i]])) / volatility[rows[i]];
    return out;
  }
  // Far slower, and so only for what is not needed at every date.
  function eachPath(rows, out, valueOf) {
    for (let i = 0; i < rows.length; i++) out[i] = valueOf(rows[i], out[i]);
    return out;
  }

  // An outcome that is no longer needed can be given as `spare`, and its memory is then reused.
  function optimalPolicy(paths, unreformed, values, spare) {
    const reform = unreformed.reform && pensionlib.reform(paths, unreformed, values);
    const model = reform?.model ?? unreformed;
    const { nPaths, scrambles, years, shownTimes, stride, cholesky } = paths;
    const { theta } = values;
    const delta = model.deltaKeys.map((key) => values[key]);
    const d = new Float64Array(4).map((_, j) =>
      delta.reduce((sum, x, i) => sum + cholesky[i][j] * x, 0),
    );
    const plan = schedule(paths, model, values);
    const run = pensionlib.runClock(paths, theta, d, plan.logSpeed, spare?.run);
    const { tau, solvent, driver, growth } = run;

    const shown = (list) => list.filter((_, k) => k % stride === 0);
    const wage = (t) => paths.wage(t * stride);
    const [minimum, surplus] = [shown(plan.minimumRatio), shown(plan.logSurplus).map(Math.exp)];
    const [riskPremium, volatility] = ["riskPremium", "volatility"].map(paths.series);
    const share = (t, rows, out) =>
      shareOf(rows, out, 100 / theta, d[0], riskPremium[t * stride], volatility[t * stride]);

    const population = model.populations[values.population];
    let bound; // only a scheme that can borrow asks for it
    function debt(t, p) {
      bound ??= pensionlib.bound(paths, model, population, plan);
      const k = t * stride;
      const rise = model.contributionRates[k] / model.contributionRates[0];
      const contributions = (rise * population.workers[k] * wage(t)[p]) / paths.initialWage;
      const owed = -(bound[t * nPaths + p] + plan.initialCushion * growth[t][p]) / contributions;
      return owed > ROUNDING ? owed : 0;
    }

    // The % by which a shock to one Brownian motion moves (Zᵘ)^(−1/θ), and so the payout rate.
    const payoutChange = (source, shock) => (t, rows, out) =>
      out.fill(100 * Math.expm1(Math.min((-delta[source] * shock) / theta, 100)));

    // Each fills `out` with its values at date t on the paths in `rows`, in the unit in which they
    // are shown. The risky share means something only while the fund is solvent.
    const quantities = {
      solvent: (t, rows, out) => eachPath(rows, out, (p) => 100 * (shownTimes[t] < tau[p])),
      depletion_time: (t, rows, out) => linear(rows, out, 1, tau),
      capped_depletion_time: (t, rows, out) => eachPath(rows, out, (p) => Math.min(tau[p], years)),
      surplus: (t, rows, out) => linear(rows, out, 1000 * surplus[t], driver[t]),
      pension: (t, rows, out) => sumOf(rows, out, minimum[t], wage(t), surplus[t], driver[t]),
      relative_surplus: (t, rows, out) =>
        ratioOf(rows, out, 0, (100 * surplus[t]) / minimum[t], driver[t], wage(t)),
      benefit_ratio: (t, rows, out) =>
        ratioOf(rows, out, 100 * minimum[t], 100 * surplus[t], driver[t], wage(t)),
      minimum_benefit_ratio: (t, rows, out) => out.fill(100 * minimum[t]),
      risky_share: share,
      first_risky_share: (t, rows, out) => share(0, rows, out),
      payout_after_equity: payoutChange(0, 1),
      payout_after_variance: payoutChange(1, 1),
      payout_after_rate: payoutChange(2, 1),
      payout_after_wage: payoutChange(3, 1),
      wage_response: payoutChange(3, Math.log(1.01) / paths.wageVolatility),
      borrows: (t, rows, out) => eachPath(rows, share(t, rows, out), (_, x) => 100 * (x > 100)),
      cushion: (t, rows, out) => linear(rows, out, plan.initialCushion, growth[t]),
      in_debt: (t, rows, out) => eachPath(rows, out, (p) => 100 * (debt(t, p) > 0)),
      debt_years: (t, rows, out) => eachPath(rows, out, (p) => debt(t, p)),
    };
    // Where every depleted fund has one and the same value, which no solvent fund is below.
    const lowest = { cushion: () => 0, benefit_ratio: (t) => 100 * minimum[t] };
    lowest.minimum_benefit_ratio = lowest.benefit_ratio;
    Object.assign(quantities, reform?.quantities(quantities, 100 * minimum[0]));
    const { fewestPaths } = model;
    const ratio = shown(plan.ratio);
    return { nPaths, scrambles, years, fewestPaths, run, tau, solvent, ratio, quantities, lowest };
  }

  Object.assign(pensionlib, { optimalPolicy, linear, eachPath });
}

// One economy without and with a piece of news, as in _shock/cases.py. The steps of the variance
// and the rate are those of pensionlib/_support/time_steps.py.
"use strict";

{
  const dot = (row, x) => row.reduce((sum, entry, j) => sum + entry * x[j], 0);

  // `after` takes one step, in which a Brownian motion moves by dB. `shock` is its inverse.
  function market(economy, h) {
    const { variance_reversion: kappa, variance_volatility: sigma } = economy;
    const c = (kappa * economy.long_run_variance) / 2 - sigma ** 2 / 8;
    const implicit = h * Math.max(1 / 2, 1 - 1 / (kappa * h));
    const slope = 1 + (kappa / 2) * implicit;
    function known(y) {
      const pull = Math.min(c / y, Math.sqrt(2 * c * h) / (h - implicit));
      return y + (pull - (kappa / 2) * y) * (h - implicit);
    }
    const volatility = {
      after(y, dB) {
        const b = known(y) + (sigma / 2) * dB;
        return (b + Math.sqrt(b ** 2 + 4 * slope * c * implicit)) / (2 * slope);
      },
      shock: (y, next) => (2 / sigma) * (slope * next - (c * implicit) / next - known(y)),
    };

    const { rate_reversion: a, long_run_rate: level } = economy;
    const spread = economy.rate_volatility * Math.sqrt(-Math.expm1(-2 * a * h) / (2 * a * h));
    const rate = {
      after: (r, dB) => level + (r - level) * Math.exp(-a * h) + spread * dB,
      shock: (r, next) => (next - rate.after(r, 0)) / spread,
    };
    return { volatility, rate };
  }

  // The path that W drives, as a list of its dates.
  function drive({ economy, cholesky, stepsPerYear }, brownian) {
    const h = 1 / stepsPerYear;
    const { volatility, rate } = market(economy, h);
    const mu = economy.initial_rate + economy.equity_premium;
    const date = (k, y, r, sums) => {
      const [w1, w2, w3, w4] = brownian.map((w) => w[k]);
      return { w1, w2, w3, w4, volatility: y, rate: r, riskPremium: (mu - r) / y, ...sums };
    };
    const dates = [
      date(0, Math.sqrt(economy.initial_variance), economy.initial_rate, {
        rateIntegral: 0,
        premiumIntegral: 0,
        squaredPremiumIntegral: 0,
        premiumItoIntegral: 0,
        logEquity: 0,
      }),
    ];
    for (let k = 1; k < brownian[0].length; k++) {
      const now = dates[k - 1];
      const dW = brownian.map((w) => w[k] - w[k - 1]);
      const [y, eta] = [now.volatility, now.riskPremium];
      const r = rate.after(now.rate, dot(cholesky[2], dW));
      dates.push(
        date(k, volatility.after(y, dot(cholesky[1], dW)), r, {
          rateIntegral: now.rateIntegral + ((now.rate + r) * h) / 2,
          premiumIntegral: now.premiumIntegral + eta * h,
          squaredPremiumIntegral: now.squaredPremiumIntegral + eta ** 2 * h,
          premiumItoIntegral: now.premiumItoIntegral + eta * dW[0],
          logEquity: now.logEquity + (mu - y ** 2 / 2) * h + y * dW[0],
        }),
      );
    }
    return dates;
  }

  // The move of B, between two dates, that gives the chosen size.
  function moveOf({ economy, stepsPerYear, symbols }, values, before, after) {
    const { volatility, rate } = market(economy, 1 / stepsPerYear);
    const size = values[`size_${values.news}`];
    const [y, r] = [before.volatility, before.rate];
    const move = {
      equity: Math.log1p(size) / y,
      volatility:
        volatility.shock(y, after.volatility * (1 + size)) - volatility.shock(y, after.volatility),
      rate: rate.shock(r, after.rate + size) - rate.shock(r, after.rate),
      wages: Math.log1p(size) / economy.wage_volatility,
    };
    return Object.keys(symbols).map((news) => (news === values.news ? move[news] : 0));
  }

  // Two paths in the form that policy.js takes: path 0 without the news, and path 1 with it.
  function pair(shock, values) {
    const { economy, cholesky, years, stepsPerYear } = shock;
    const shownTimes = Array.from({ length: years * stepsPerYear + 1 }, (_, k) => k / stepsPerYear);
    const still = cholesky.map(() => shownTimes.map(() => 0));
    const calm = drive(shock, still);
    const brownian = values.background
      ? pensionlib.received.backgrounds[values.background - 1]
      : still;
    const without = values.background ? drive(shock, brownian) : calm;

    const at = values.year * stepsPerYear;
    const move = moveOf(shock, values, without[at - 1], without[at]);
    const jump = [0, 0, 0, 0]; // solves L jump = move
    cholesky.forEach((row, i) => (jump[i] = (move[i] - dot(row, jump)) / row[i]));
    const withNews = drive(
      shock,
      brownian.map((w, i) => w.map((x, k) => (k < at ? x : x + jump[i]))),
    );

    // Here every move has a size of its own.
    const [levels, codes, sizes] = [{}, {}, {}];
    const ownSize = new Uint16Array(2 * years * stepsPerYear).map((_, i) => i);
    for (const name in calm[0]) {
      const movesOf = (dates) => dates.slice(1).map((date, k) => date[name] - dates[k][name]);
      levels[name] = without.map((date, k) => Float64Array.of(date[name], withNews[k][name]));
      sizes[name] = Float64Array.from([...movesOf(without), ...movesOf(withNews)]);
      codes[name] = ownSize;
    }
    const paths = { nPaths: 2, years, stepsPerYear, stride: 1, shownTimes, cholesky, calm, move };
    Object.assign(paths, { codes, sizes, series: (name) => levels[name] });
    const { initial_wage: initialWage, wage_growth: wageGrowth } = economy;
    const wageVolatility = economy.wage_volatility;
    return pensionlib.withWages({ ...paths, initialWage, wageGrowth, wageVolatility });
  }

  let latest = {}; // both planners meet the same pair of paths, and so does a new δ or θ

  pensionlib.shockedPolicy = function (model, values) {
    const key = JSON.stringify([
      values.news,
      values[`size_${values.news}`],
      values.year,
      values.background,
    ]);
    if (latest.key !== key) latest = { key, paths: pair(model.shock, values) };
    const { paths } = latest;
    const kinds = Object.keys(model.shock.symbols);
    const delta = model.deltaKeys.map((key, i) => (kinds[i] === values.news ? values[key] : 0));
    const switched = Object.fromEntries(model.deltaKeys.map((key, i) => [key, delta[i]]));
    const outcome = pensionlib.optimalPolicy(paths, model, { ...values, ...switched });
    const { initialWage, wageGrowth, wageVolatility, shownTimes, move } = paths;
    const trend = (k) =>
      initialWage * Math.exp((wageGrowth - wageVolatility ** 2 / 2) * shownTimes[k]);
    const { eachPath, linear } = pensionlib;
    const quantities = {
      ...outcome.quantities,
      equity: (k, rows, out) =>
        eachPath(
          rows,
          out,
          (p) => 100 * Math.exp(paths.series("logEquity")[k][p] - paths.calm[k].logEquity),
        ),
      cushion: (k, rows, out) => linear(rows, out, 100, outcome.run.growth[k]),
      volatility: (k, rows, out) => linear(rows, out, 100, paths.series("volatility")[k]),
      rate: (k, rows, out) => linear(rows, out, 100, paths.series("rate")[k]),
      wages: (k, rows, out) => linear(rows, out, 100 / trend(k), paths.wage(k)),
    };
    const [both, out] = [Int32Array.of(0, 1), new Float64Array(2)];
    const level = (name, row, k) => quantities[name](k, both, out)[row];
    return { tau: outcome.tau, years: paths.years, times: shownTimes, level, delta, move };
  };

  // One path. The band of the path with the news reaches to the path without it.
  pensionlib.shockCurve = function ({ times, tau, level }, { statistic, quantity, given }) {
    const row = statistic === "with_news" ? 1 : 0;
    const isDrawn = (p, time) => given === null || time < tau[p];
    const x = times.filter((time) => isDrawn(row, time));
    const line = x.map((_, k) => level(quantity, row, k));
    return {
      x,
      line,
      low: x.map((time, k) => (isDrawn(0, time) ? level(quantity, 0, k) : line[k])),
      high: line,
    };
  };
}

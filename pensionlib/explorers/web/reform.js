// Reforms and who pays for ageing, as in _reforms.py.
"use strict";

// The model under the chosen reform, and the quantities that only a reform has.
pensionlib.reform = function ({ stepsPerYear }, model, values) {
  const { phase, demographies } = model.reform;
  const before = model.populations[values.population];
  const yearly = demographies[values.population][values.retirement_age];
  const atEveryDate = (list) =>
    phase.map((_, k) => {
      const [t, part] = [Math.floor(k / stepsPerYear), (k % stepsPerYear) / stepsPerYear];
      return part ? list[t] + part * (list[t + 1] - list[t]) : list[t];
    });
  const after = {
    ...before,
    ratio: atEveryDate(yearly.ratio),
    workers: atEveryDate(yearly.workers),
  };
  const rates = model.contributionRates.map((x, k) => x + values.contribution_rise * phase[k]);

  // `held` is the minimum benefit ratio of year 0.
  function quantities({ pension, benefit_ratio: paid }, held) {
    const { eachPath } = pensionlib;
    const rate = rates.map((x) => 100 * x);
    const workers = (k) => after.workers[k] / before.workers[k];
    const retirees = (k) => after.ratio[k] * workers(k);
    const part = (of) => (t, rows, out) =>
      eachPath(
        rows,
        paid(t, rows, out),
        (_, ratio) => Math.round(1e12 * of(t * stepsPerYear, ratio)) / 1e12,
      );
    return {
      real_pension(t, rows, out) {
        const deflator = Math.exp(-values.inflation * t);
        pension(t, rows, out);
        for (let i = 0; i < rows.length; i++) out[i] *= deflator;
        return out;
      },
      gap: part((k) => held * before.ratio[k] - rate[0]),
      paid_by_workers: part((k) => (rate[k] - rate[0]) * workers(k)),
      paid_by_later: part((k) => (held + rate[0]) * (workers(k) - 1)),
      paid_by_retirees: part((k, ratio) => (held - ratio) * retirees(k)),
      paid_by_fund: part((k, ratio) => ratio * retirees(k) - rate[k] * workers(k)),
    };
  }
  const populations = { [values.population]: after };
  return { model: { ...model, populations, contributionRates: rates }, quantities };
};

// The bound K, as in pensionlib/floors.py, in years of initial contributions and at whole years.
"use strict";

pensionlib.bound = function (paths, model, population, { ratio, minimumRatio }) {
  const { nPaths, years, stepsPerYear, initialWage } = paths;
  const h = 1 / stepsPerYear;
  const rates = model.contributionRates;
  const initialContributions = rates[0] * initialWage * population.initialWorkers;
  const [w1, premium, interest] = ["w1", "premiumIntegral", "rateIntegral"].map(paths.series);
  const bound = new Float64Array(nPaths * (years + 1));
  const presentValue = new Float64Array(nPaths).fill(model.debtLimit);
  const lastSaving = new Float64Array(nPaths);
  for (let k = 0; k < ratio.length; k++) {
    const saved = (rates[k] - minimumRatio[k] * ratio[k]) / rates[0];
    const perWage = (saved * population.workers[k]) / initialWage;
    const invested = k + 1 < ratio.length ? model.baselineInvestment[k] / initialContributions : 0;
    const wage = paths.wage(k);
    const excess = (j, p) => w1[j][p] + premium[j][p];
    for (let p = 0; p < nPaths; p++) {
      const bank = Math.exp(interest[k][p]);
      const saving = (perWage * wage[p]) / bank;
      if (k) presentValue[p] += ((lastSaving[p] + saving) * h) / 2;
      lastSaving[p] = saving;
      if (k % stepsPerYear === 0) bound[(k / stepsPerYear) * nPaths + p] = bank * presentValue[p];
      if (invested) presentValue[p] += (invested * (excess(k + 1, p) - excess(k, p))) / bank;
    }
  }
  return bound;
};

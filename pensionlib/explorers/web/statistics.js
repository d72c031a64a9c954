// The curves and numbers that an explorer asks for, as in _statistics.py.
"use strict";

{
  // The quantity in one year, on the paths that `given` picks.
  function sample({ nPaths, tau, quantities }, { quantity, given }, year) {
    const valueOf = quantities[quantity];
    const wantsSolvent = given === "solvent";
    const values = new Float64Array(nPaths);
    let n = 0;
    for (let p = 0; p < nPaths; p++) {
      if (given === null || (year < tau[p]) === wantsSolvent) values[n++] = valueOf(p, year);
    }
    return values.subarray(0, n);
  }

  function mean(values) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum / values.length;
  }

  function quantile(sorted, level) {
    const rank = level * (sorted.length - 1);
    const below = Math.floor(rank);
    return sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
  }

  const curves = {
    share_over_time(outcome, panel, series) {
      const x = Array.from({ length: outcome.years + 1 }, (_, year) => year);
      const line = x.map((year) => mean(sample(outcome, series, year)));
      return { x, line, low: line, high: line };
    },

    fan(outcome, panel, series) {
      const fan = { x: [], line: [], low: [], high: [] };
      for (let year = 0; year <= outcome.years; year++) {
        const sorted = sample(outcome, series, year).sort();
        const [low, median, high] = [0.25, 0.5, 0.75].map((level) => quantile(sorted, level));
        if (sorted.length < outcome.fewestPaths || !Number.isFinite(high)) break;
        fan.x.push(year);
        fan.low.push(low);
        fan.line.push(median);
        fan.high.push(high);
      }
      return fan;
    },

    histogram(outcome, { edges }, series, year) {
      const counts = edges.slice(1).fill(0);
      let outside = 0;
      for (const value of sample(outcome, series, year)) {
        const bin = Math.floor((value - edges[0]) / (edges[1] - edges[0]));
        if (bin >= 0 && bin < counts.length) counts[bin]++;
        else if (value < Infinity) outside++;
      }
      const x = counts.flatMap((_, bin) => [edges[bin], edges[bin + 1]]);
      const line = counts.flatMap((n) => [n, n]).map((n) => (100 * n) / outcome.nPaths);
      return { x, line, low: line.map(() => 0), high: line, spills: outside > outcome.nPaths / 100 };
    },
  };

  pensionlib.curve = function (outcome, panel, series, year) {
    const curve = curves[series.statistic](outcome, panel, series, year);
    const { ticks } = panel.y;
    curve.spills ||= curve.line.some((y) => y < ticks[0] || y > ticks.at(-1));
    return curve;
  };

  pensionlib.reading = function (outcome, readOut, year) {
    const exact = {
      hedgeable: outcome.d.slice(0, 1),
      unhedgeable: outcome.d.slice(1),
      dependency: [100 * outcome.ratio[0], 100 * outcome.ratio[year]],
    };
    if (readOut.statistic in exact) return { numbers: exact[readOut.statistic] };
    const values = sample(outcome, readOut, year);
    const paths = values.length;
    if (paths < outcome.fewestPaths) return { numbers: [], paths };
    const average = mean(values);
    const spread = Math.hypot(...values.map((x) => x - average)) / Math.sqrt(paths - 1);
    if (readOut.statistic === "spread") return { numbers: [spread], paths };
    return { numbers: [average], error: spread / Math.sqrt(paths), paths };
  };
}

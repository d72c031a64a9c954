// The curves and numbers that an explorer asks for, as in _statistics.py.
"use strict";

{
  const { quartiles } = pensionlib;
  const [SHORTEST_TAIL, VISIBLE_PART, FAR_OUT] = [8, 0.02, 20];
  let scratch, rows;

  // The quantity in one year, on the paths that `given` picks, whose numbers go in `rows`. The
  // next call overwrites both.
  function sample({ nPaths, tau, quantities }, { quantity, given }, year) {
    const valueOf = quantities[quantity];
    const [wantsSolvent, wantsDebt] = [given === "solvent", given === "in_debt"];
    if (scratch?.length !== nPaths) [scratch, rows] = [new Float64Array(nPaths), new Int32Array(nPaths)];
    const values = scratch;
    let n = 0;
    for (let p = 0; p < nPaths; p++) {
      const fits = wantsDebt ? quantities.in_debt(p, year) : (year < tau[p]) === wantsSolvent;
      if (given === null || fits) {
        rows[n] = p;
        values[n++] = valueOf(p, year);
      }
    }
    return values.subarray(0, n);
  }

  function mean(values) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum / values.length;
  }

  function spread(values) {
    const average = mean(values);
    return Math.hypot(...values.map((value) => value - average)) / Math.sqrt(values.length - 1);
  }

  // Hill's index, as in pensionlib/measures.py.
  function hasHeavyTail(values, median) {
    const average = mean(values);
    const squares = values.map((value) => (value / average - 1) ** 2);
    if (Math.max(...squares) <= VISIBLE_PART * values.length * mean(squares)) return false;
    const all = values.map((value) => Math.abs(value - median));
    const distances = all.filter((distance) => distance > 1e-9 * Math.abs(median)).sort();
    const m = Math.floor(1.5 * Math.sqrt(distances.length));
    const middle = distances[Math.floor((distances.length - 1) / 2)];
    if (m < SHORTEST_TAIL) return distances.at(-1) > FAR_OUT * middle;
    const threshold = distances.at(-m - 1);
    const index = mean(distances.subarray(-m).map((distance) => Math.log(distance / threshold)));
    return index > 0.5 + 0.5 / Math.sqrt(m);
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
        const values = sample(outcome, series, year);
        if (values.length < outcome.fewestPaths) break;
        const [low, median, high] = quartiles(values);
        if (!Number.isFinite(high)) break;
        fan.x.push(year);
        fan.low.push(low);
        fan.line.push(median);
        fan.high.push(high);
      }
      return fan;
    },

    bars(outcome, panel, series, year) {
      const quantities = Object.values(panel.x.bars);
      const means = quantities.map((quantity) => mean(sample(outcome, { ...series, quantity }, year)));
      const x = means.flatMap((_, i) => [0.15, 0.15, 0.85, 0.85].map((edge) => i + edge));
      const line = means.flatMap((height) => [0, height, height, 0]);
      return { x, line, low: line.map(() => 0), high: line };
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
    if (readOut.statistic === "dependency") {
      return { numbers: [100 * outcome.ratio[0], 100 * outcome.ratio[year]] };
    }
    const values = sample(outcome, readOut, year);
    if (["certain", "change"].includes(readOut.statistic)) return { numbers: [values[0]] };
    const paths = values.length;
    if (paths < outcome.fewestPaths) return { numbers: [], paths };
    const median = quartiles(values)[1];
    if (readOut.statistic === "median") return { numbers: [median], paths };
    const average = mean(values);
    if (readOut.statistic === "spread") return { numbers: [spread(values)], paths };
    if (readOut.quantity !== "capped_depletion_time" && hasHeavyTail(values, median)) {
      return { numbers: [average], paths, has_heavy_tail: true };
    }
    // The scrambles are independent of each other, and the paths within one are not.
    const sums = new Map();
    values.forEach((value, i) => {
      const scramble = rows[i] % outcome.scrambles;
      sums.set(scramble, (sums.get(scramble) ?? 0) + value - average);
    });
    const error = (Math.sqrt(sums.size) * spread([...sums.values()])) / paths;
    return { numbers: [average], error, paths };
  };
}

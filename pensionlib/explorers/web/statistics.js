// The curves and numbers that an explorer asks for, as in _statistics.py.
"use strict";

{
  const { quartiles } = pensionlib;
  const [SHORTEST_TAIL, VISIBLE_PART, FAR_OUT] = [8, 0.02, 20];
  let scratch, everyRow;

  // The numbers of the paths that `given` picks, in rising order.
  function rowsOf({ solvent, tau, quantities }, given, year) {
    if (given === null) return everyRow;
    if (given === "solvent") return solvent[year];
    if (given === "depleted") return everyRow.filter((p) => tau[p] <= year);
    const inDebt = quantities.in_debt(year, everyRow, scratch);
    return everyRow.filter((p) => inDebt[p]);
  }

  // The quantity in one year on those paths, and their rows. The next call overwrites the values.
  function sample(outcome, { quantity, given }, year) {
    if (scratch?.length !== outcome.nPaths) {
      scratch = new Float64Array(outcome.nPaths);
      everyRow = new Int32Array(outcome.nPaths).map((_, p) => p);
    }
    const rows = rowsOf(outcome, given, year);
    return {
      values: outcome.quantities[quantity](year, rows, scratch.subarray(0, rows.length)),
      rows,
    };
  }

  function mean(values) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum / values.length;
  }

  // The sum of the squared distances from the mean, and the largest of them.
  function squares(values) {
    const average = mean(values);
    let [sum, largest] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      const square = (values[i] - average) ** 2;
      sum += square;
      if (square > largest) largest = square;
    }
    return { sum, largest };
  }

  const spread = (values) => Math.sqrt(squares(values).sum / (values.length - 1));

  // The scrambles are independent of each other, and the paths within one are not.
  function standardError(values, rows, scrambles) {
    const [average, sums, counts] = [
      mean(values),
      new Float64Array(scrambles),
      new Int32Array(scrambles),
    ];
    for (let i = 0; i < values.length; i++) {
      sums[rows[i] % scrambles] += values[i] - average;
      counts[rows[i] % scrambles]++;
    }
    const present = sums.filter((_, scramble) => counts[scramble]);
    return (Math.sqrt(present.length) * spread(present)) / values.length;
  }

  // Hill's index, as in pensionlib/measures.py.
  function hasHeavyTail(values) {
    const { sum, largest } = squares(values);
    if (largest <= VISIBLE_PART * sum) return false;
    const median = quartiles(values)[1];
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
    survival({ solvent, nPaths }) {
      const x = solvent.map((_, year) => year);
      const line = solvent.map((rows) => (100 * rows.length) / nPaths);
      return { x, line, low: line, high: line };
    },

    fan(outcome, panel, series) {
      const fan = { x: [], line: [], low: [], high: [] };
      // Depleted funds that share the lowest value need only be counted.
      const lowest = series.given === null && outcome.lowest[series.quantity];
      const sampled = lowest ? { ...series, given: "solvent" } : series;
      for (let year = 0; year <= outcome.years; year++) {
        const { values } = sample(outcome, sampled, year);
        const others = lowest ? outcome.nPaths - values.length : 0;
        if (values.length + others < outcome.fewestPaths) break;
        const [low, median, high] = quartiles(values, others, lowest && lowest(year));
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
      const means = quantities.map((quantity) =>
        mean(sample(outcome, { ...series, quantity }, year).values),
      );
      const x = means.flatMap((_, i) => [0.15, 0.15, 0.85, 0.85].map((edge) => i + edge));
      const line = means.flatMap((height) => [0, height, height, 0]);
      return { x, line, low: line.map(() => 0), high: line };
    },

    histogram(outcome, { edges }, series, year) {
      const counts = edges.slice(1).fill(0);
      let outside = 0;
      const { values } = sample(outcome, series, year);
      for (let i = 0; i < values.length; i++) {
        const value = values[i];
        const bin = Math.floor((value - edges[0]) / (edges[1] - edges[0]));
        if (bin >= 0 && bin < counts.length) counts[bin]++;
        else if (value < Infinity) outside++;
      }
      const x = counts.flatMap((_, bin) => [edges[bin], edges[bin + 1]]);
      const line = counts.flatMap((n) => [n, n]).map((n) => (100 * n) / outcome.nPaths);
      return {
        x,
        line,
        low: line.map(() => 0),
        high: line,
        spills: outside > outcome.nPaths / 100,
      };
    },
  };

  pensionlib.curve = (outcome, panel, series, year) => ({
    spills: false,
    ...curves[series.statistic](outcome, panel, series, year),
  });

  pensionlib.reading = function (outcome, readOut, year) {
    if (readOut.statistic === "dependency") {
      return { numbers: [100 * outcome.ratio[0], 100 * outcome.ratio[year]] };
    }
    const { values, rows } = sample(outcome, readOut, year);
    if (["certain", "change"].includes(readOut.statistic)) return { numbers: [values[0]] };
    const paths = values.length;
    if (paths < outcome.fewestPaths) return { numbers: [], paths };
    if (readOut.statistic === "median") return { numbers: [quartiles(values)[1]], paths };
    if (readOut.statistic === "spread") return { numbers: [spread(values)], paths };
    const numbers = [mean(values)];
    if (readOut.quantity !== "capped_depletion_time" && hasHeavyTail(values)) {
      return { numbers, paths, has_heavy_tail: true };
    }
    return { numbers, error: standardError(values, rows, outcome.scrambles), paths };
  };
}

// A sample's three quartiles. Sorting every year's sample would take most of a redraw, so the
// values are counted into buckets, and only the few buckets that hold a quartile are sorted.
"use strict";

{
  // The buckets span the first few values. Any beyond them go in the two at the ends.
  const BUCKETS = 120;
  const FEW = 16;
  const [counts, isWanted] = [new Int32Array(BUCKETS + 1), new Uint8Array(BUCKETS + 1)];
  let bucketOf, picked;

  function extremes(values) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return [least, most];
  }

  function count(values, least, scale, bucketOf, counts) {
    counts.fill(0);
    for (let i = 0; i < values.length; i++) {
      const place = (values[i] - least) * scale;
      const bucket = place <= 0 ? 0 : place >= BUCKETS ? BUCKETS : place | 0;
      bucketOf[i] = bucket;
      counts[bucket]++;
    }
  }

  function pick(values, bucketOf, isWanted, picked) {
    let kept = 0;
    for (let i = 0; i < values.length; i++) if (isWanted[bucketOf[i]]) picked[kept++] = values[i];
    return picked.subarray(0, kept).sort();
  }

  // The values that would have these places, given in rising order, if all were sorted.
  function atRanks(values, ranks) {
    const n = values.length;
    if (!(picked?.length >= n)) [bucketOf, picked] = [new Int16Array(n), new Float64Array(n)];
    let [least, most] = extremes(values.subarray(0, FEW));
    if (least === most) [least, most] = extremes(values);
    if (least === most) return ranks.map(() => least);
    const scale = BUCKETS / (most - least);
    if (!(scale > 0 && scale < Infinity)) {
      const sorted = values.slice().sort();
      return ranks.map((rank) => sorted[rank]);
    }
    count(values, least, scale, bucketOf, counts);
    isWanted.fill(0);
    let [bucket, passed, skipped] = [0, 0, 0];
    const places = ranks.map((rank) => {
      for (; passed + counts[bucket] <= rank; passed += counts[bucket++]) {
        if (!isWanted[bucket]) skipped += counts[bucket];
      }
      isWanted[bucket] = 1;
      return rank - skipped;
    });
    const sorted = pick(values, bucketOf, isWanted, picked);
    return places.map((place) => sorted[place]);
  }

  // The sample is `values`, and `others` more that all equal `lowest`.
  pensionlib.quartiles = function (values, others = 0, lowest = 0) {
    const exact = [0.25, 0.5, 0.75].map((level) => level * (values.length + others - 1));
    const ranks = exact.flatMap((rank) => [Math.floor(rank) - others, Math.ceil(rank) - others]);
    const inValues = ranks.filter((rank) => rank >= 0);
    const near = ranks.slice(inValues.length).fill(lowest);
    if (inValues.length) near.push(...atRanks(values, inValues));
    return exact.map((rank, i) => near[2 * i] + (rank % 1) * (near[2 * i + 1] - near[2 * i]));
  };
}

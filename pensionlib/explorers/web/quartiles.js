// A sample's three quartiles. Sorting every year's sample would take most of a redraw, so the values
// are counted into buckets, and only the few buckets that hold a quartile are sorted.
"use strict";

{
  const BUCKETS = 500;
  const [counts, isWanted] = [new Int32Array(BUCKETS + 2), new Uint8Array(BUCKETS + 2)];
  let bucketOf, picked;

  // The values that would have these places, given in rising order, if all were sorted.
  function atRanks(values, ranks) {
    const n = values.length;
    if (!(picked?.length >= n)) [bucketOf, picked] = [new Int16Array(n), new Float64Array(n)];
    let [least, most] = [Infinity, -Infinity];
    for (let i = 0; i < n; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    if (least === most) return ranks.map(() => least);
    const scale = BUCKETS / (most - least);
    if (!(scale > 0 && scale < Infinity)) {
      const sorted = values.slice().sort();
      return ranks.map((rank) => sorted[rank]);
    }

    // Bucket 0 holds just the least value, which all the depleted funds often share.
    counts.fill(0);
    for (let i = 0; i < n; i++) counts[(bucketOf[i] = Math.ceil((values[i] - least) * scale))]++;
    isWanted.fill(0);
    let [bucket, passed, skipped] = [0, 0, 0];
    const places = ranks.map((rank) => {
      for (; passed + counts[bucket] <= rank; passed += counts[bucket++]) {
        if (!isWanted[bucket]) skipped += counts[bucket];
      }
      if (bucket === 0) return null;
      isWanted[bucket] = 1;
      return rank - skipped;
    });
    let kept = 0;
    for (let i = 0; i < n; i++) if (isWanted[bucketOf[i]]) picked[kept++] = values[i];
    picked.subarray(0, kept).sort();
    return places.map((place) => (place === null ? least : picked[place]));
  }

  pensionlib.quartiles = function (values) {
    const exact = [0.25, 0.5, 0.75].map((level) => level * (values.length - 1));
    const near = atRanks(values, exact.flatMap((rank) => [Math.floor(rank), Math.ceil(rank)]));
    return exact.map((rank, i) => near[2 * i] + (rank % 1) * (near[2 * i + 1] - near[2 * i]));
  };
}

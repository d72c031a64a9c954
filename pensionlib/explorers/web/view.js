// All that an explorer shows of one choice, as in _view.py. Nothing here touches the page.
"use strict";

{
  const { card, curve, endDates, optimalPolicy, reading, shockCurve, shockedPolicy, story } =
    pensionlib;

  const isOnShow = (part, values) => part.only_for === null || part.only_for === values.news;
  const isForComparison = (series) => series.role === "reference" || series.role === "rival";
  const textOf = (control, value) => control.texts[control.stops.indexOf(value)];
  const listed = (controls, values) =>
    controls
      .map((control) => `${control.label}: ${textOf(control, values[control.key])}`)
      .join("; ");

  // The panel's own axis if it holds the curves, and otherwise the first wider one that does.
  function axisThatFits({ y, wider }, curves) {
    const levels = curves.flatMap(({ line }) => line);
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const holds = ({ ticks }) => ticks[0] <= low && high <= ticks.at(-1);
    const axis = [y, ...wider].find(holds) ?? wider.at(-1) ?? y;
    return { y: axis, spills: !holds(axis) || curves.some(({ spills }) => spills) };
  }

  // Gives a function from the chosen values, and the pinned ones or null, to their view.
  function viewer(design) {
    const { model, words, controls } = design;
    const { shock } = model;
    const recent = new Map();

    // An outcome, with whatever has been worked out from it. Over many paths it serves every year.
    function caseAt(values) {
      const paths = shock ? null : pensionlib.paths();
      const key = JSON.stringify([paths?.nPaths, { ...values, year: shock && values.year }]);
      let found = recent.get(key);
      if (!found) {
        const [oldest, spare] = recent.size < 3 ? [] : recent.entries().next().value;
        recent.delete(oldest);
        const outcome = shock
          ? shockedPolicy(model, values)
          : optimalPolicy(paths, model, values, spare?.outcome);
        found = { outcome, results: new Map() };
      }
      recent.delete(key);
      recent.set(key, found);
      return found;
    }

    function remembered({ outcome, results }, question, work) {
      const key = JSON.stringify(question);
      if (!results.has(key)) results.set(key, work(outcome));
      return results.get(key);
    }

    function pinNote(values, pinned) {
      if (!pinned) return "";
      const differs = ({ key }) =>
        pinned[key] !== values[key] && key !== "year" && !design.sharedWithPin.includes(key);
      const differences = controls.filter(
        (control) => isOnShow(control, values) && differs(control),
      );
      return differences.length
        ? `${words.pinned}: ${listed(differences, pinned)}`
        : words.justPinned;
    }

    return function (values, pinned) {
      const { year } = values;
      const otherValues = { ...(pinned ?? design.referenceValues), year };
      for (const key of pinned ? design.sharedWithPin : design.sharedKeys)
        otherValues[key] = values[key];
      const [other, chosen] = [caseAt(otherValues), caseAt({ ...values })];
      const name = pinned ? words.pinned : words.reference;
      const shown = controls.filter((control) => isOnShow(control, values));

      function drawn(panel, series) {
        const [source, at] = isForComparison(series) ? [other, otherValues] : [chosen, values];
        const { statistic, quantity, given } = series;
        const when = ["histogram", "bars"].includes(statistic) && year;
        const shape = remembered(
          source,
          [panel.title, statistic, quantity, given, when],
          (outcome) => (shock ? shockCurve(outcome, series) : curve(outcome, panel, series, year)),
        );
        const isEnding = series.label === "{end_dates}";
        const label = isEnding
          ? endDates(source.outcome)
          : series.label.replace("{reference}", name);
        const who = (!isEnding && label) || (isForComparison(series) ? name : words.chosen);
        const isWithout = statistic === "without_news";
        const names = {
          news: isWithout ? words.without : "With the news",
          planner: isWithout ? `${who}, ${words.without.toLowerCase()}` : who,
        };
        const fullName = names[series.role] ?? names.planner;
        return { ...shape, series, label, name: fullName, settings: listed(shown, at) };
      }

      const charts = design.panels
        .filter((panel) => isOnShow(panel, values))
        .map((panel) => {
          const curves = panel.series.map((series) => drawn(panel, series));
          const title = panel.title.replace("{year}", year);
          return { panel, title, curves, ...axisThatFits(panel, curves) };
        });
      const readBoth = (readOut) =>
        [chosen, other].map((source) =>
          remembered(source, [readOut, year], (outcome) => reading(outcome, readOut, year)),
        );
      return {
        year,
        charts,
        key: shock
          ? { chosen: words.chosen, rival: name, without: words.without }
          : { chosen: words.chosen, reference: name },
        cards: design.readOuts.map((readOut) => card(readOut, readBoth, name, year, words)),
        story: shock ? story(shock, values, chosen.outcome, other.outcome, words.chosen, name) : [],
        pinNote: pinNote(values, pinned),
        outcome: chosen.outcome,
      };
    };
  }

  Object.assign(pensionlib, { viewer, isOnShow, listed });
}

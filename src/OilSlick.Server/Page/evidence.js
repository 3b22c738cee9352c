import { facts, html } from "./dom.js";
import { chance, count, day, distance, measure, percent, position } from "./format.js";
import { fanPlot, historyPlot } from "./plots.js";

const verdicts = {
  high: "That is too often to be chance, given the slicks round about.",
  medium: "That hints at a source, but is not enough for a claim.",
  low: "That is no claim: it is a place to watch.",
};

/**
 * Why a seep is believed, or is not.
 * @param {Seep} seep
 */
export function seepSummary({ properties: seep }) {
  const inLooks = seep.radar_detections + seep.optical_detections;
  const seen = seep.looks === null ? `on ${count(seep.detections, "date")}` : `in ${inLooks} of ${count(seep.looks, "look")}`;
  const verdict = seep.review ? `It was ${seep.review} in review.` : seep.p_value === null ? "" : verdicts[seep.confidence];
  return html("p", { class: "summary" }, "A slick started here ", html("strong", {}, seen), `. ${verdict} `, seep.note);
}

/** @param {Seep} seep */
export function seepFacts({ geometry, properties: seep }) {
  const [leastFlow, mostFlow] = [seep.discharge_low_m3_per_day, seep.discharge_high_m3_per_day];
  const interval = `${percent(seep.detection_rate_low)} to ${percent(seep.detection_rate_high)}`;
  const hasOptical = seep.optical_detections > 0 || Boolean(seep.optical_looks);
  const seenBy = (/** @type {number} */ detections, /** @type {number | null} */ looks) =>
    hasOptical && (looks === null ? count(detections, "detection") : `${detections} of ${count(looks, "look")}`);
  return facts([
    ["Position", `${position(geometry.coordinates)} ± ${distance(seep.uncertainty_m)}`],
    ["Detection rate", seep.detection_rate !== null && `${percent(seep.detection_rate)} (${interval})`],
    ["By radar", seenBy(seep.radar_detections, seep.radar_looks)],
    ["In optical images", seenBy(seep.optical_detections, seep.optical_looks)],
    ["q-value", chance(seep.q_value)],
    ["p-value", chance(seep.p_value)],
    ["Seen", `${day(seep.first_seen)} to ${day(seep.last_seen)}`],
    ["Origins within", distance(seep.radius_m)],
    ["Mean slick", measure(seep.mean_area_km2, "km²")],
    ["Rough discharge", leastFlow !== null && `${measure(leastFlow)} to ${measure(mostFlow, "m³ a day")}`],
    ["Likely source", seep.source !== "seep" && seep.source],
  ]);
}

/**
 * @param {Seep} seep
 * @param {Slick[]} slicks
 * @param {(id: string) => void} [pick]
 */
export const fanFigure = (seep, slicks, pick) =>
  slicks.length > 0 &&
  html(
    "figure",
    {},
    fanPlot(seep, slicks, pick),
    html("figcaption", {}, `${count(slicks.length, "slick")}, each with a dot at its origin.`),
  );

/**
 * @param {Pass[]} history
 * @param {(id: string) => void} [pick]
 */
export const historyFigure = (history, pick) =>
  history.length > 0 &&
  html(
    "figure",
    {},
    historyPlot(history, pick),
    html(
      "figcaption",
      {},
      "Stems are detections. Ticks are looks that saw nothing.",
      history.some((pass) => pass.sensor === "optical") && " Dotted ones are optical.",
    ),
  );

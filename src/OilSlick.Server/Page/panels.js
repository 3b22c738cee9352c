import { facts, html } from "./dom.js";
import { fanFigure, historyFigure, seepFacts, seepSummary } from "./evidence.js";
import { count, darkAreaText, day, fileName, likelihood, measure, minute, percent, position, seepName, wind } from "./format.js";
import { pictureMarks } from "./picture.js";
import { changeView, picking, view, viewUrl } from "./view.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {(review: Review) => void} Reviewer */

const mostThumbnails = 12;

/**
 * @param {Seep} seep
 * @param {Slick[]} slicks
 * @param {Pass[]} history
 * @param {Reviewer} review
 * @returns {Child[]}
 */
export function seepPanel(seep, slicks, history, review) {
  const { confidence } = seep.properties;
  const pick = (/** @type {string} */ id) => changeView(picking("slicks", id, seep.id), true);
  const thumbnail = (/** @type {Slick} */ slick, /** @type {number} */ index) =>
    link(
      picking("slicks", slick.id, seep.id),
      index < mostThumbnails &&
        html("img", {
          src: `/collections/slicks/items/${encodeURIComponent(slick.id)}/picture`,
          alt: "",
          loading: "lazy",
          error: removeTarget,
        }),
      day(slick.properties.time),
    );
  return [
    header(seepName(seep), html("span", { class: `badge ${confidence}` }, `${confidence} confidence`)),
    seepSummary(seep),
    fanFigure(seep, slicks, pick),
    historyFigure(history, pick),
    seepFacts(seep),
    reviewButtons(seep.properties.review, review),
    slicks.length > 0 && html("h3", {}, "Its slicks, newest first"),
    html("div", { class: "thumbnails" }, ...slicks.map(thumbnail)),
  ];
}

/**
 * @param {Slick} slick
 * @param {Picture | undefined} picture
 * @param {Reviewer} review
 * @returns {Child[]}
 */
export function slickPanel(slick, picture, review) {
  const about = slick.properties;
  const lines = (/** @type {Child[]} */ items) => items.length > 0 && html("div", {}, ...items.map((item) => html("div", {}, item)));
  const isImported = about.method === "imported";
  const contrastDb = about.contrast_db;
  return [
    view().seep && html("p", { class: "back" }, link(picking("seeps", view().seep), `← ${view().seep}`)),
    header(
      `Slick of ${day(about.time)}`,
      html("span", { class: `badge ${about.review ?? ""}` }, about.review ?? (isImported ? "imported" : "potential oil")),
    ),
    picture ? pictureFigure(slick, picture) : html("p", { class: "hint" }, "The archive has no picture of this slick."),
    reviewButtons(about.review, review),
    html(
      "h3",
      {},
      isImported ? "Imported from" : `Why the ${about.method} method took it for potential oil (${likelihood(about.probability)})`,
    ),
    html("ul", {}, ...about.reasons.map((reason) => html("li", {}, reason))),
    facts([
      ["Time", minute(about.time)],
      ["Size", [measure(about.area_km2, "km²"), `${measure(about.length_km, "km")} long`].filter(Boolean).join(", ")],
      ["Contrast", contrastDb !== null && `${Math.abs(contrastDb).toFixed(1)} dB ${contrastDb < 0 ? "brighter" : "darker"} than the sea`],
      ["Wind", wind(slick) || "unknown"],
      ["Likelier origin", position(about.ends[0])],
      ["Other end", position(about.ends[1])],
      ["Other tips", about.tips.length > 2 && `${about.tips.length - 2}`],
      ["Likely source", about.source],
      ["Seeps", lines(about.seeps.map((id) => link(picking("seeps", id), id)))],
      ["No seep", about.no_seep_reason],
      [
        "Vessels",
        lines(about.vessels.map((vessel) => `${vessel.name ?? "Unnamed"} (MMSI ${vessel.mmsi}), match ${percent(vessel.score)}`)),
      ],
      ["Scene", link(picking("scenes", about.scene), about.scene)],
      ["Id", slick.id],
    ]),
    !isImported && html("h3", {}, "Features"),
    facts(Object.entries(about.features).map(([name, value]) => [name, measure(value, "", 3)])),
  ];
}

/**
 * @param {Scene} scene
 * @param {() => void} remove
 * @returns {Child[]}
 */
export function scenePanel({ id, properties: scene }, remove) {
  const darkAreas = scene.dark_areas ?? [];
  return [
    header(fileName(scene.source), html("span", { class: `badge ${scene.status}` }, scene.status)),
    scene.error && html("p", { class: "failure" }, scene.error),
    facts([
      ["Time", minute(scene.time)],
      ["Mission", scene.mission],
      ["Found", scene.method && `${count(scene.slicks, "slick")}, by the ${scene.method} method`],
      ["Source", scene.source],
      ["Id", id],
    ]),
    html("ul", {}, ...scene.notes.map((note) => html("li", {}, note))),
    darkAreas.length > 0 && html("h3", {}, "Dark areas that were not taken for oil"),
    html("ul", {}, ...darkAreas.map((area) => html("li", {}, darkAreaText(area)))),
    html("div", { class: "actions" }, html("button", { type: "button", click: remove }, "Remove from the archive")),
  ];
}

/**
 * @param {string} title
 * @param {Child} badge
 */
export function header(title, badge = null) {
  const close = () => changeView(picking("seeps", ""), true);
  return html(
    "header",
    {},
    html("h2", {}, title),
    badge,
    html("button", { type: "button", class: "close", "aria-label": "Close", click: close }, "×"),
  );
}

/**
 * @param {Slick} slick
 * @param {Picture} picture
 */
function pictureFigure(slick, picture) {
  const kind = slick.properties.method === "glint" ? "optical" : "radar";
  return html(
    "figure",
    { class: "picture" },
    html(
      "div",
      { class: "frame" },
      html("img", { src: picture.href, alt: `The ${kind} image round the slick` }),
      pictureMarks(slick, picture.bbox),
    ),
    html(
      "figcaption",
      {},
      `${kind === "optical" ? "Optical" : "Radar"}. North is up; the ring is the likelier origin.`,
      html("label", {}, html("input", { type: "checkbox", checked: true }), "Outline"),
    ),
  );
}

/**
 * @param {Review} current
 * @param {Reviewer} review
 */
function reviewButtons(current, review) {
  const button = (/** @type {Review} */ verdict, /** @type {string} */ label, /** @type {string} */ key) =>
    html(
      "button",
      { type: "button", class: verdict, "aria-pressed": `${verdict !== null && verdict === current}`, click: () => review(verdict) },
      label,
      html("kbd", {}, key),
    );
  return html(
    "div",
    { class: "actions" },
    button("confirmed", "Confirm", "C"),
    button("rejected", "Reject", "R"),
    current && button(null, "Undo", "U"),
  );
}

/**
 * @param {Partial<import("./view.js").View>} changes
 * @param {Child[]} children
 */
function link(changes, ...children) {
  const click = (/** @type {Event} */ event) => {
    event.preventDefault();
    changeView(changes, true);
  };
  return html("a", { href: viewUrl(changes), click }, ...children);
}

/** @param {Event} event */
const removeTarget = (event) => /** @type {Element} */ (event.target).remove();

import { svg } from "./dom.js";
import { measure } from "./format.js";
import { offsetKm, polygons, roundStep, widthDeg } from "./geo.js";

/**
 * What is drawn over a slick's picture: its outline, its ends, the wind and a scale.
 * @param {Slick} slick
 * @param {Box} box
 */
export function pictureMarks(slick, box) {
  /** @type {Position} */
  const middle = [box[0] + widthDeg(box) / 2, (box[1] + box[3]) / 2];
  const [halfWidthKm, halfHeightKm] = offsetKm(middle, [box[2], box[3]]);
  const perKm = 180 / halfWidthKm;
  const [width, height, scaleKm] = [360, 2 * halfHeightKm * perKm, roundStep(halfWidthKm * 0.6)];
  const at = (/** @type {Position} */ place) => {
    const [east, north] = offsetKm(middle, place);
    return [width / 2 + east * perKm, height / 2 - north * perKm];
  };
  const rings = polygons(slick.geometry).flat();
  const [origin, tail] = slick.properties.ends.map(at);
  const windFrom = slick.properties.wind_from_deg;
  return svg(
    "svg",
    { class: "marks", viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg(
      "g",
      { class: "finding" },
      svg("path", { class: "outline", d: rings.map((ring) => `M${ring.map(at).join("L")}Z`).join("") }),
      svg("circle", { class: "origin", cx: origin[0], cy: origin[1], r: 8 }),
      svg("circle", { class: "tail", cx: tail[0], cy: tail[1], r: 3.5 }),
    ),
    svg("path", { class: "rule", d: `M10,${height - 14}v5h${scaleKm * perKm}v-5` }),
    svg("text", { x: 15, y: height - 15 }, measure(scaleKm, "km")),
    windFrom !== null &&
      svg("path", { class: "rule", d: "M0,-13V13M-5,6L0,13L5,6", transform: `translate(${width - 24},24) rotate(${windFrom})` }),
    windFrom !== null && svg("text", { x: width - 24, y: 52, "text-anchor": "middle" }, "wind"),
  );
}

import { svg } from "./dom.js";
import { day, dayMs, measure } from "./format.js";
import { offsetKm, roundStep } from "./geo.js";

/**
 * A seep's slicks, north-up and to scale. Those of a real seep fan out from one place.
 * @param {Seep} seep
 * @param {Slick[]} slicks
 * @param {(id: string) => void} [pick]
 */
export function fanPlot(seep, slicks, pick) {
  const [halfWidth, halfHeight] = [180, 120];
  const tracks = slicks.map((slick) => slick.properties.centreline.map((place) => offsetKm(seep.geometry.coordinates, place)));

  // The few longest slicks may run off the edge, or they would shrink all the others.
  const reachesKm = tracks.map((track) => Math.max(...track.map(([east, north]) => Math.hypot(east, north)))).sort((a, b) => a - b);
  const reachKm = Math.max(reachesKm[Math.floor(0.8 * reachesKm.length)] ?? 0, seep.properties.radius_m / 500);
  const [perKm, stepKm] = [halfHeight / reachKm, roundStep(reachKm / 1.6)];
  const rings = [1, 2, 3, 4, 5, 6].map((ring) => ring * stepKm).filter((km) => km * perKm < halfWidth - 30);
  return svg(
    "svg",
    {
      class: "plot fan",
      viewBox: `${-halfWidth} ${-halfHeight} ${2 * halfWidth} ${2 * halfHeight}`,
      role: "img",
      "aria-label": "Fan of slicks",
    },
    ...rings.flatMap((km) => [
      svg("circle", { class: "axis", r: km * perKm }),
      svg("text", { x: km * perKm + 3, y: 4 }, measure(km, "km")),
    ]),
    svg("text", { x: 6 - halfWidth, y: 14 - halfHeight }, "N ↑"),
    svg("circle", { class: "catchment", r: (seep.properties.radius_m / 1000) * perKm }),
    ...tracks.map((track, i) =>
      svg(
        "g",
        { class: pick ? "track pickable" : "track", click: () => pick?.(slicks[i].id) },
        svg("title", {}, day(slicks[i].properties.time)),
        svg("polyline", { points: track.map(([east, north]) => `${east * perKm},${-north * perKm}`).join(" ") }),
        svg("circle", { cx: track[0][0] * perKm, cy: -track[0][1] * perKm, r: 2.2 }),
      ),
    ),
  );
}

/**
 * A stem for each detection, as tall as its slick is large, and a tick for each look that saw nothing.
 * @param {Pass[]} history
 * @param {(id: string) => void} [pick]
 */
export function historyPlot(history, pick) {
  const [width, height, left, right, top, base] = [360, 124, 30, 350, 20, 90];
  const times = history.map((pass) => Date.parse(pass.time));
  const [first, last] = [Math.min(...times) - 10 * dayMs, Math.max(...times) + 10 * dayMs];
  const mostKm2 = Math.max(0, ...history.map((pass) => pass.area_km2 ?? 0));
  const x = (/** @type {number} */ time) => left + ((right - left) * (time - first)) / (last - first);
  const y = (/** @type {number | null} */ km2) => base - (base - top) * (km2 && mostKm2 ? km2 / mostKm2 : 0.5);
  const levelKm2 = mostKm2 ? roundStep(mostKm2) : 0;
  return svg(
    "svg",
    { class: "plot history", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Looks and detections over time" },
    svg("line", { class: "axis", x1: left, x2: right, y1: base, y2: base }),
    levelKm2 > 0 &&
      svg(
        "g",
        {},
        svg("line", { class: "axis faint", x1: left, x2: right, y1: y(levelKm2), y2: y(levelKm2) }),
        svg("text", { x: left - 5, y: y(levelKm2) + 4, "text-anchor": "end" }, measure(levelKm2)),
        svg("text", { x: 6, y: 13 }, "km²"),
      ),
    ...dateMarks(first, last).map(({ time, label }) => svg("text", { x: x(time), y: height - 7, "text-anchor": "middle" }, label)),
    ...history.map((pass, i) =>
      pass.detected
        ? svg(
            "g",
            { class: `detection ${pass.sensor}${pick ? " pickable" : ""}`, click: () => pass.slicks[0] && pick?.(pass.slicks[0]) },
            svg("title", {}, `${day(pass.time)}: a slick ${measure(pass.area_km2, "km²")} (${pass.sensor ?? "imported"})`),
            svg("line", { x1: x(times[i]), x2: x(times[i]), y1: base, y2: y(pass.area_km2) }),
            svg("circle", { cx: x(times[i]), cy: y(pass.area_km2), r: history.length > 200 ? 1.8 : 3 }),
          )
        : svg(
            "line",
            { class: `miss ${pass.sensor}`, x1: x(times[i]), x2: x(times[i]), y1: base + 2, y2: base + 11 },
            svg("title", {}, `${day(pass.time)}: nothing (${pass.sensor})`),
          ),
    ),
  );
}

/**
 * Up to six first days of a year, or of a month.
 * @param {number} first
 * @param {number} last
 */
export function dateMarks(first, last) {
  const months = [1, 2, 3, 6, 12, 24, 60, 120].find((step) => (last - first) / (30.4 * dayMs * step) <= 5.5) ?? 240;
  const marks = [];
  for (let month = Math.floor((12 * new Date(first).getUTCFullYear()) / months) * months; ; month += months) {
    const time = Date.UTC(Math.floor(month / 12), month % 12);
    if (!(time <= last)) {
      return marks;
    }
    if (time >= first) {
      marks.push({ time, label: day(time).slice(0, months < 12 ? 7 : 4) });
    }
  }
}

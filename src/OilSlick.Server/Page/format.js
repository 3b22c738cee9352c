export const dayMs = 86_400_000;

/** @param {string | number | null} time */
export const day = (time) => (time === null ? "" : new Date(time).toISOString().slice(0, 10));

/** @param {string | null} time */
export const minute = (time) => (time === null ? "" : `${day(time)} ${time.slice(11, 16)} UTC`);

/** @param {number | null} share */
export const percent = (share) => (share === null ? "" : `${Math.round(100 * share)}%`);

/**
 * No image proves oil, so a probability is never shown as certain.
 * @param {number | null} probability
 */
export const likelihood = (probability) => ((probability ?? 0) > 0.95 ? "> 95%" : percent(probability));

/** @param {DarkArea} area */
export const darkAreaText = (area) => `${measure(area.area_km2, "km²")}, ${area.contrast_db.toFixed(1)} dB dark: ${area.reason}`;

/**
 * @param {number | null} value
 * @param {string} unit
 */
export function measure(value, unit = "", digits = 2) {
  if (value === null) {
    return "";
  }
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return `${rounded.toLocaleString("en", { maximumFractionDigits: 8 })} ${unit}`.trim();
}

/** @param {number} metres */
export const distance = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : measure(metres / 1000, "km"));

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number | null} probability */
export function chance(probability) {
  if (probability === null) {
    return "";
  }
  return probability < 1e-12 ? "< 1e-12" : probability < 0.001 ? probability.toExponential(0) : probability.toPrecision(2);
}

/**
 * @param {number} degrees
 * @param {"NS" | "EW"} sides
 */
export const angle = (degrees, sides, decimals = 4) => `${Math.abs(degrees).toFixed(decimals)}°${sides[degrees < 0 ? 1 : 0]}`;

/** @param {Position} place */
export const position = ([longitude, latitude]) => `${angle(latitude, "NS")} ${angle(longitude, "EW")}`;

/** @param {string} path */
export const fileName = (path) => path.split(/[\\/]/).pop() ?? path;

/** @param {Seep} seep */
export const seepName = (seep) => seep.properties.name ?? seep.id;

/** @param {Slick} slick */
export function wind({ properties: { wind_ms: speed, wind_from_deg: from } }) {
  const points = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
  return speed === null ? "" : `${speed.toFixed(1)} m/s${from === null ? "" : ` from ${points[Math.round(from / 45) % 8]} (${from}°)`}`;
}

import { CoverageLayer } from "./coverage.js";
import { html } from "./dom.js";
import { count, darkAreaText, day, measure, seepName } from "./format.js";
import { boundsOf, latLng, latLngs } from "./geo.js";
import { addGraticule } from "./graticule.js";

const seepStyles = {
  high: { radius: 7, fillColor: "#d9381e", color: "#fff", weight: 2, fillOpacity: 1 },
  medium: { radius: 5.5, fillColor: "#f2a516", color: "#fff", weight: 1.5, fillOpacity: 1 },
  low: { radius: 3.5, fillColor: "#fff", color: "#5b6b7a", weight: 1.2, fillOpacity: 0.9 },
};
const slickColours = { unreviewed: "#1c2733", confirmed: "#0b7a4b", rejected: "#8d99a5", picked: "#6d28d9" };
const darkAreaStyle = { color: "#b97800", weight: 1, dashArray: "4 3" };
const plainSlick = { opacity: 0.3, fillOpacity: 0.32 };
const fadedSlick = { opacity: 0.06, fillOpacity: 0.06 };

/** The map itself, as the live page and the report both show it. */
export class Chart {
  #groups = {
    scenes: L.featureGroup(),
    darkAreas: L.featureGroup(),
    slicks: L.featureGroup(),
    picked: L.featureGroup(),
    seeps: L.featureGroup(),
    ring: L.featureGroup(),
  };
  #pictures = L.layerGroup();
  #hasPicture = false;
  #pick;

  /**
   * @param {HTMLElement} element
   * @param {(kind: Kind, id: string) => void} pick
   * @param {L.MapOptions} options
   */
  constructor(element, pick, options = {}) {
    this.#pick = pick;
    this.map = L.map(element, {
      renderer: L.canvas({ tolerance: 5 }),
      minZoom: 2,
      maxZoom: 16,
      zoomSnap: 0.25,
      zoomControl: false,
      ...options,
    });
    this.map.attributionControl.setPrefix("Leaflet").addAttribution("Coast: GSHHG");
    this.map.createPane("picture").style.zIndex = "320";
    L.control.zoom({ position: "topright" }).addTo(this.map);
    L.control.scale({ imperial: false, position: "bottomright" }).addTo(this.map);
    this.coverage = new CoverageLayer(this.map);
    addGraticule(this.map);
    for (const group of [this.#pictures, ...Object.values(this.#groups)]) {
      group.addTo(this.map);
    }
  }

  /**
   * A small map of the surroundings, which follows this one.
   * @param {L.Layer} land
   */
  addLocator(land) {
    const element = html("div", { class: "locator", "aria-hidden": "true" });
    Object.assign(new L.Control({ position: "bottomright" }), { onAdd: () => element }).addTo(this.map);
    const still = { dragging: false, scrollWheelZoom: false, doubleClickZoom: false, touchZoom: false, boxZoom: false, keyboard: false };
    const locator = L.map(element, { ...still, zoomControl: false, attributionControl: false, layers: [land] });
    const frame = L.rectangle(L.latLngBounds([0, 0], [0, 0]), { color: "#d9381e", weight: 2, interactive: false }).addTo(locator);
    this.map.on("moveend", () => {
      const isClose = this.map.getZoom() >= 7;
      element.style.visibility = isClose ? "" : "hidden";
      if (isClose) {
        locator.invalidateSize().setView(this.map.getCenter(), 4, { animate: false });
        frame.setBounds(this.map.getBounds());
      }
    });
  }

  /** @param {Seep[]} seeps The best first. */
  showSeeps(seeps) {
    this.#replace("seeps", seeps.toReversed(), (seep) => {
      const { confidence, detections, uncertainty_m: radius } = seep.properties;
      const [place, style] = [this.#place(seep.geometry.coordinates), seepStyles[confidence]];
      const marker = this.#pickable(
        L.circleMarker(place, style),
        "seeps",
        seep.id,
        () => `${seepName(seep)}: ${count(detections, "detection")}`,
      );
      const color = confidence === "low" ? style.color : style.fillColor;
      return [L.circle(place, { radius, color, weight: 1, opacity: 0.6, fillOpacity: 0.1, interactive: false }), marker];
    });
  }

  /** @param {Slick[]} slicks */
  showSlicks(slicks) {
    const style = this.#hasPicture ? fadedSlick : plainSlick;
    this.#replace("slicks", slicks, (slick) => [
      this.#slick(slick, { ...style, color: slickColours[slick.properties.review ?? "unreviewed"] }),
    ]);
  }

  /** @param {Scene[]} scenes */
  showScenes(scenes) {
    const style = { color: "#2b6c9b", weight: 1, opacity: Math.max(0.06, 0.7 / Math.sqrt(scenes.length)), fill: false, interactive: false };
    this.#replace("scenes", scenes, (scene) => (scene.geometry ? [L.polygon(this.#rings(scene.geometry), style)] : []));
  }

  /** @param {Scene[]} scenes */
  showDarkAreas(scenes) {
    const fading = 1 / Math.sqrt(scenes.length);
    const style = { ...darkAreaStyle, opacity: 0.9 * fading, fillOpacity: 0.25 * fading ** 2 };
    this.#replace("darkAreas", scenes, ({ id, properties: scene }) =>
      (scene.dark_areas ?? []).map((area) =>
        this.#pickable(L.polygon(this.#rings(area.outline), style), "scenes", id, () => `${day(scene.time)}, ${darkAreaText(area)}`),
      ),
    );
  }

  /**
   * Marks what is open in the panel. Nothing clears the marks.
   * @param {{seep?: Seep, slicks?: Slick[], scene?: Scene, picture?: Picture}} picked
   */
  highlight({ seep, slicks = [], scene, picture }) {
    const color = slickColours.picked;
    this.#replace("picked", slicks, (slick) => [this.#slick(slick, { color, opacity: 0.9, fillOpacity: picture ? 0 : 0.55 })]);
    this.#groups.ring.clearLayers();
    if (seep) {
      const place = this.#place(seep.geometry.coordinates);
      this.#groups.ring.addLayer(L.circleMarker(place, { radius: 13, color: "#16212c", weight: 2, fill: false, interactive: false }));
    }
    if (scene?.geometry) {
      this.#groups.ring.addLayer(L.polygon(this.#rings(scene.geometry), { color, weight: 2, fill: false, interactive: false }));
    }
    for (const { outline } of scene?.properties.dark_areas ?? []) {
      this.#groups.ring.addLayer(L.polygon(this.#rings(outline), { ...darkAreaStyle, weight: 2, interactive: false }));
    }

    // The slicks of other dates would hide the picture.
    this.#pictures.clearLayers();
    this.#groups.slicks.setStyle(picture ? fadedSlick : plainSlick);
    this.#hasPicture = picture !== undefined;
    if (picture) {
      this.#pictures.addLayer(L.imageOverlay(picture.href, boundsOf(picture.bbox, this.map.getCenter().lng), { pane: "picture" }));
    }
  }

  /**
   * Moves the map only if it must.
   * @param {Position} place
   */
  reveal(place) {
    this.map.panInside(this.#place(place), { padding: [70, 70] });
  }

  /**
   * @param {Slick} slick
   * @param {L.PathOptions} style
   */
  #slick(slick, style) {
    const shape = L.polygon(this.#rings(slick.geometry), { ...style, weight: 1, smoothFactor: 0.7 });
    const { time, area_km2, length_km } = slick.properties;
    return this.#pickable(shape, "slicks", slick.id, () => `${day(time)}, ${measure(area_km2, "km²") || measure(length_km, "km")}`);
  }

  /**
   * @param {L.Path} shape
   * @param {Kind} kind
   * @param {string} id
   * @param {() => string} label
   */
  #pickable(shape, kind, id, label) {
    // Leaflet would read a string as HTML.
    return shape.bindTooltip(() => html("span", {}, label()), { sticky: true }).on("click", () => this.#pick(kind, id));
  }

  /**
   * @template T
   * @param {"scenes" | "darkAreas" | "slicks" | "picked" | "seeps"} name
   * @param {T[]} items
   * @param {(item: T) => L.Layer[]} draw
   */
  #replace(name, items, draw) {
    const groups = Object.values(this.#groups);
    const group = this.#groups[name].clearLayers();
    for (const layer of items.flatMap(draw)) {
      group.addLayer(layer);
    }
    for (const above of groups.slice(groups.indexOf(group) + 1)) {
      above.bringToFront();
    }
  }

  /** @param {Position} place */
  #place(place) {
    return latLng(place, this.map.getCenter().lng);
  }

  /** @param {Outline} outline */
  #rings(outline) {
    return latLngs(outline, this.map.getCenter().lng);
  }
}

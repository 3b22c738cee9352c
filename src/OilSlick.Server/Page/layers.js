import { get } from "./api.js";
import { byId } from "./dom.js";
import { Feed } from "./feed.js";
import { count } from "./format.js";
import { boxOf } from "./geo.js";
import { sortOf } from "./list.js";
import { filters, period, shows } from "./view.js";

// However large the archive, the map draws no more than this.
const limits = { seeps: 2000, slicks: 1000, scenes: 500, darkAreas: 20 };

// Without ends and seeps, slicks are many times quicker to list.
const properties = { seeps: "", slicks: "time,area_km2,length_km,probability,review", scenes: "source,time,status,slicks" };

const pixelsPerCell = 3;
const mostCells = 512;

/** Loads what lies in the map's view, for the map, the list and the time slider. */
export class Layers {
  #chart;
  #list;
  #loading = 0;

  /**
   * @param {import("./chart.js").Chart} chart
   * @param {import("./list.js").List} list
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(chart, list, timeline) {
    this.#chart = chart;
    this.#list = list;
    this.feeds = {
      seeps: this.#listed("seeps", (page) => chart.showSeeps(page)),
      slicks: this.#listed("slicks", (page) => chart.showSlicks(page)),
      scenes: this.#listed("scenes", (page) => chart.showScenes(page)),
      darkAreas: new Feed((/** @type {Page<Scene>} */ page) => chart.showDarkAreas(shows("scenes") ? page.features : [])),
      times: new Feed((/** @type {Page<Scene>} */ page) => timeline.showScenes(page.features)),
      coverage: new Feed((/** @type {Coverage | null} */ coverage) => {
        chart.coverage.show(coverage);
        const most = count(chart.coverage.mostLooks, "look");
        byId("most-looks").textContent = coverage ? `${most}${coverage.complete ? "" : " (newest scenes only)"}` : "often";
      }),
    };
  }

  box() {
    return boxOf(this.#chart.map.getBounds());
  }

  follow() {
    const [bbox, size] = [this.box(), this.#chart.map.getSize()];

    // The map repeats, and what is drawn belongs to one copy of it.
    const copy = Math.round(this.#chart.map.getCenter().lng / 90);
    for (const kind of /** @type {const} */ (["seeps", "slicks", "scenes"])) {
      const query = { bbox, ...filters(kind), sortby: sortOf(kind), properties: properties[kind], limit: limits[kind] };
      this.feeds[kind].ask([query, shows(kind), copy], (signal) => this.#get(`/collections/${kind}/items`, query, signal));
    }

    const dark = { bbox, ...filters("scenes"), properties: "time,dark_areas", sortby: "-time", limit: limits.darkAreas };
    this.feeds.darkAreas.ask([dark, shows("scenes"), copy], (signal) => this.#get("/collections/scenes/items", dark, signal));
    const times = { bbox, properties: "time", sortby: "-time", limit: 2000 };
    this.feeds.times.ask(times, (signal) => this.#get("/collections/scenes/items", times, signal));
    const [width, height] = [size.x, size.y].map((pixels) => Math.min(mostCells, Math.ceil(pixels / pixelsPerCell)));
    const grid = { bbox, datetime: period(), width, height };
    this.feeds.coverage.ask([grid, shows("coverage"), copy], async (signal) =>
      shows("coverage") ? this.#get("/coverage", grid, signal) : null,
    );
  }

  /**
   * @param {Kind} kind
   * @param {(items: never[]) => void} draw
   */
  #listed(kind, draw) {
    return new Feed((/** @type {Page<never>} */ page) => {
      this.#list.pages[kind] = page;
      this.#list.render();
      draw(shows(kind) ? page.features : []);
    });
  }

  /** @type {typeof get} */
  #get = async (path, query, signal) => {
    byId("chart").ariaBusy = `${++this.#loading > 0}`;
    try {
      return await get(path, query, signal);
    } finally {
      byId("chart").ariaBusy = `${--this.#loading > 0}`;
    }
  };
}

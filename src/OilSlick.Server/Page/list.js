import { byId, fill, html } from "./dom.js";
import { chance, day, fileName, likelihood, percent, seepName } from "./format.js";
import { changeView, listedKind, picked, picking, view, viewUrl } from "./view.js";

/**
 * @template T
 * @typedef {{heading: string, sort: string, cell: (item: T) => string | Node, isNumber?: boolean}} Column
 */

const mostRows = 250;
const defaultSorts = { seeps: "-confidence,-detections", slicks: "-time", scenes: "-time" };

/**
 * @param {string} kind
 * @param {string} text
 */
const dotted = (kind, text) => html("span", { class: "dotted", title: `${text} (${kind})` }, html("i", { class: `dot ${kind}` }), text);

/** @type {Column<Seep>[]} */
const seepColumns = [
  {
    heading: "Seep",
    sort: "confidence,detections",
    cell: (seep) => dotted(seep.properties.confidence, seepName(seep).replace(/^seep-/, "")),
  },
  {
    heading: "Seen",
    sort: "detections",
    cell: ({ properties: seep }) =>
      seep.looks ? `${seep.radar_detections + seep.optical_detections}/${seep.looks}` : `${seep.detections}`,
    isNumber: true,
  },
  { heading: "Rate", sort: "detection_rate", cell: (seep) => percent(seep.properties.detection_rate), isNumber: true },
  { heading: "q", sort: "q_value", cell: (seep) => chance(seep.properties.q_value), isNumber: true },
];

/** @type {Column<Slick>[]} */
const slickColumns = [
  { heading: "Date", sort: "time", cell: ({ properties: slick }) => dotted(slick.review ?? "unreviewed", day(slick.time)) },
  { heading: "km²", sort: "area_km2", cell: (slick) => slick.properties.area_km2?.toFixed(2) ?? "", isNumber: true },
  { heading: "km", sort: "length_km", cell: (slick) => slick.properties.length_km.toFixed(1), isNumber: true },
  { heading: "Chance", sort: "probability", cell: (slick) => likelihood(slick.properties.probability), isNumber: true },
];

/** @type {Column<Scene>[]} */
const sceneColumns = [
  { heading: "File", sort: "source", cell: ({ properties: scene }) => dotted(scene.status, fileName(scene.source)) },
  { heading: "Date", sort: "time", cell: (scene) => day(scene.properties.time), isNumber: true },
  { heading: "Slicks", sort: "slicks", cell: (scene) => `${scene.properties.slicks}`, isNumber: true },
];

const emptyTexts = {
  seeps: "No seeps in this view. Blank sea was never looked at; blue sea was, and nothing recurred.",
  slicks: "No slicks in this view.",
  scenes: "No scenes in this view. Drop a product on the page to add one.",
};

/** @param {Kind} kind */
export const sortOf = (kind) => (kind === listedKind() && view().sort) || defaultSorts[kind];

/** The tabs and the table beside the map. */
export class List {
  /** @type {{seeps?: Page<Seep>, slicks?: Page<Slick>, scenes?: Page<Scene>}} */
  pages = {};

  /** In the order of the table. */
  get ids() {
    return this.pages[listedKind()]?.features.slice(0, mostRows).map((item) => item.id) ?? [];
  }

  render() {
    const kind = listedKind();
    const { seeps, slicks, scenes } = this.pages;
    const tables = {
      seeps: () => table(seeps?.features ?? [], seepColumns),
      slicks: () => table(slicks?.features ?? [], slickColumns),
      scenes: () => table(scenes?.features ?? [], sceneColumns),
    };
    const total = this.pages[kind]?.features.length;
    const isCut = (total ?? 0) > mostRows;
    const focusedId = document.activeElement?.closest("#list [id], #tabs [id]")?.id;
    fill(byId("tabs"), this.#tab("seeps", "Seeps"), this.#tab("slicks", "Slicks"), this.#tab("scenes", "Scenes"));
    fill(
      byId("list"),
      total !== 0 && tables[kind](),
      total === 0 && html("p", { class: "hint" }, emptyTexts[kind]),
      isCut && html("p", { class: "hint" }, `These are the first ${mostRows}. Zoom in, filter or sort to see others.`),
    );
    document.getElementById(focusedId ?? "")?.focus({ preventScroll: true });
    for (const filter of byId("filters").querySelectorAll("label")) {
      filter.hidden = filter.dataset.for !== kind;
    }
  }

  /**
   * @param {Kind} kind
   * @param {string} title
   */
  #tab(kind, title) {
    const page = this.pages[kind];
    const hasMore = page?.links.some((link) => link.rel === "next");
    return html(
      "button",
      {
        id: `tab-${kind}`,
        type: "button",
        role: "tab",
        "aria-selected": `${kind === listedKind()}`,
        click: () => changeView({ list: kind, sort: "" }),
      },
      title,
      html(
        "small",
        { title: hasMore && "The map shows only this many. Zoom in for the rest." },
        page && `${page.features.length.toLocaleString("en")}${hasMore ? "+" : ""}`,
      ),
    );
  }
}

/**
 * @template {{id: string}} T
 * @param {T[]} items
 * @param {Column<T>[]} columns
 */
function table(items, columns) {
  const [kind, open] = [listedKind(), [picked()?.id, view().seep]];
  const row = (/** @type {T} */ item) => {
    const click = (/** @type {Event} */ event) => {
      event.preventDefault();
      changeView(picking(kind, item.id), true);
    };
    const [first, ...others] = columns.map((column) => column.cell(item));
    return html(
      "tr",
      { "aria-current": open.includes(item.id), click },
      html("td", {}, html("a", { id: `row-${item.id}`, href: viewUrl(picking(kind, item.id)) }, first)),
      ...others.map((cell) => html("td", { class: "number" }, cell)),
    );
  };
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...columns.map(heading))),
    html("tbody", {}, ...items.slice(0, mostRows).map(row)),
  );
}

/** @param {{heading: string, sort: string, isNumber?: boolean}} column */
function heading({ heading, sort, isNumber }) {
  const [current, descending] = [sortOf(listedKind()), sort.replace(/^|(?<=,)/g, "-")];
  const click = () => changeView({ sort: current === descending ? sort : descending });
  return html(
    "th",
    { class: isNumber && "number", "aria-sort": current === descending ? "descending" : current === sort && "ascending" },
    html("button", { id: `sort-${sort}`, type: "button", click }, heading),
  );
}

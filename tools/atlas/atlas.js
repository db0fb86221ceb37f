// The gallery of the atlas. The address holds its whole state: filters, page and open diagram.

/**
 * A diagram or a model as atlas.cpp writes it. Its three lists hold numbers of the parts in Data.
 * A model has null for `connected`, and its determinant as a string.
 * @typedef {[level: number, det: number | string, connected: number | null, orientable: number,
 *   mark: number, words: number[], rows: number[], shapes: number[], comment?: string]} Packed
 * @typedef {[svg: string, tikz: string]} Shape
 * @typedef {{diagrams: Packed[], words: string[], rows: number[][], shapes: Shape[],
 *   closing: Shape}} Data
 */

const PAGE_SIZE = 60;
const SELECTS = ["det", "connected", "orientable", "extends"];
// The marks. STANDARD_MODEL is the class of the paper's diagram.
const [UNDECIDED, NONE, EXTENDS, STANDARD_MODEL] = [-1, 0, 1, 2];
const MARK_TEXTS = new Map([
  [UNDECIDED, "Too large for the Standard Model test"],
  [EXTENDS, "Extends the Standard Model"],
  [STANDARD_MODEL, "Standard Model"],
]);

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));
const dialog = /** @type {HTMLDialogElement} */ (byId("detail"));
const gallery = byId("gallery");

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const levels = distinct(data.diagrams.map(([level]) => level));
const hasModels = data.diagrams.some(([, , connected]) => connected === null);
const hasDiagrams = !hasModels || data.diagrams.some(([, , connected]) => connected !== null);
const noun = !hasModels ? "diagrams" : hasDiagrams ? "diagrams and models" : "models";

/** @type {number[]} The diagrams that pass the filters. */
let shown = [];
let page = 1;
let opened = -1;
let shownFilters = "none yet";
let shownPage = 0;

/** @param {(number | string)[]} numbers */
function distinct(numbers) {
  return [...new Set(numbers.map(String))].sort((a, b) => Number(a) - Number(b));
}

/** @param {number | string} value */
const signed = (value) => String(value).replace("-", "−");
/** @param {number} value */
const grouped = (value) => value.toLocaleString("en");

/** @param {number} index */
function unpack(index) {
  const [level, det, connected, orientable, mark, words, rows, shapes, comment] =
    data.diagrams[index];
  /** @param {0 | 1} format */
  const picture = (format) =>
    shapes.map((shape) => data.shapes[shape][format]).join("") + data.closing[format];
  return {
    level, det, connected, orientable, mark, comment,
    notation: words.map((word) => data.words[word]).join(" "),
    matrix: rows.map((row) => data.rows[row]),
    svg: picture(0),
    tikz: picture(1),
  };
}

/** The first diagram with this notation, or -1. @param {string} notation */
function find(notation) {
  const wanted = notation.split(" ").map((word) => data.words.indexOf(word));
  return data.diagrams.findIndex(([, , , , , words]) =>
    words.length === wanted.length && words.every((word, k) => word === wanted[k]));
}

/** @param {string} tag @param {string} text */
function element(tag, text = "") {
  return Object.assign(document.createElement(tag), { textContent: text });
}

const state = () => new URLSearchParams(location.hash.slice(1));

/** The address with these changes; an empty value drops its key. @param {Record<string, string>} changes */
function address(changes) {
  const next = state();
  for (const [key, value] of Object.entries(changes)) {
    if (value === "") next.delete(key);
    else next.set(key, value);
  }
  return `#${next}`;
}

/** @param {Record<string, string>} changes */
function go(changes) {
  history.pushState(null, "", address(changes));
  render();
}

/** A list may hold one diagram twice, so its number goes with its notation. @param {number} index */
const opening = (index) => ({ diagram: unpack(index).notation, number: String(index + 1) });

/** Fills `shown`, and counts each level under the other filters. @param {URLSearchParams} wanted */
function filter(wanted) {
  const [level, det, connected, orientable, extending] =
    ["level", ...SELECTS].map((key) => wanted.get(key));
  /** What is not known is neither yes nor no. @param {string | null} answer @param {number | null} flag */
  const agrees = (answer, flag) => answer === null || (flag !== null && answer === (flag ? "yes" : "no"));
  /** @type {Map<string, number>} */
  const counts = new Map();
  shown = [];
  data.diagrams.forEach(([itsLevel, itsDet, isConnected, isOrientable, mark], index) => {
    if (det !== null && String(itsDet) !== det) return;
    if (!agrees(connected, isConnected) || !agrees(orientable, isOrientable)) return;
    if (!agrees(extending, mark === UNDECIDED ? null : mark)) return;
    for (const key of ["", String(itsLevel)]) counts.set(key, (counts.get(key) ?? 0) + 1);
    if (level === null || itsLevel === Number(level)) shown.push(index);
  });
  for (const button of byId("levels").querySelectorAll("button")) {
    const name = button.value === "" ? "All levels" : `Level ${button.value}`;
    button.textContent = `${name}: ${grouped(counts.get(button.value) ?? 0)}`;
    button.setAttribute("aria-pressed", String(button.value === (level ?? "")));
  }
  for (const key of SELECTS) field(key).value = wanted.get(key) ?? "";
}

/** @param {number} index */
function card(index) {
  const diagram = unpack(index);
  const caption = `No. ${index + 1} · level ${diagram.level} · det ${signed(diagram.det)}`;
  const link = Object.assign(document.createElement("a"), {
    id: `card-${index}`, href: address(opening(index)), title: diagram.notation,
    innerHTML: diagram.svg,
  });
  link.append(caption);
  link.classList.toggle("extends", diagram.mark >= EXTENDS);
  link.classList.toggle("standard-model", diagram.mark === STANDARD_MODEL);
  if (diagram.mark !== NONE) link.append(element("strong", MARK_TEXTS.get(diagram.mark)));
  if (diagram.comment) link.append(element("em", diagram.comment));
  const item = element("li");
  item.append(link);
  return item;
}

/** Unlike a disabled button, this one keeps the focus. @param {string} id @param {boolean} usable */
const offer = (id, usable) => byId(id).setAttribute("aria-disabled", String(!usable));
const pageCount = () => Math.max(1, Math.ceil(shown.length / PAGE_SIZE));

function renderPage() {
  gallery.replaceChildren(...shown.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(card));
  byId("pages").hidden = pageCount() === 1;
  byId("page-count").textContent = grouped(pageCount());
  Object.assign(field("page"), { value: String(page), max: String(pageCount()) });
  offer("previous-page", page > 1);
  offer("next-page", page < pageCount());
}

function renderDetail() {
  const diagram = unpack(opened);
  const mark = diagram.mark === NONE ? "" : `: ${MARK_TEXTS.get(diagram.mark)}`;
  byId("heading").textContent = `No. ${opened + 1}${mark}`;
  byId("picture").innerHTML = diagram.svg;
  byId("matrix").replaceChildren(...diagram.matrix.map((entries) => {
    const row = element("tr");
    row.append(...entries.map((entry) => element("td", signed(entry))));
    return row;
  }));
  byId("notation").textContent = diagram.notation;
  byId("facts").textContent = `Level ${diagram.level}, determinant ${signed(diagram.det)}, ` +
    (diagram.connected === null ? "" : `${diagram.connected ? "" : "not "}connected, `) +
    `${diagram.orientable ? "" : "not "}orientable`;
  byId("comment").textContent = diagram.comment ?? "";
  byId("copied").textContent = "";
  byId("by-hand").hidden = true;
  offer("previous", neighbour(-1) !== undefined);
  offer("next", neighbour(1) !== undefined);
  if (!dialog.open) dialog.showModal();
}

/** The diagram that the address names, or -1. @param {URLSearchParams} wanted */
function named(wanted) {
  const notation = wanted.get("diagram");
  if (notation === null) return -1;
  const index = Number(wanted.get("number")) - 1;
  return data.diagrams[index] && unpack(index).notation === notation ? index : find(notation);
}

function render() {
  const wanted = state();
  const filters = JSON.stringify(["level", ...SELECTS].map((key) => wanted.get(key)));
  if (filters !== shownFilters) filter(wanted);
  const closed = opened;
  opened = named(wanted);
  const place = shown.indexOf(opened);
  page = place >= 0 ? Math.floor(place / PAGE_SIZE) + 1 : parseInt(wanted.get("page") ?? "") || 1;
  page = Math.max(1, Math.min(page, pageCount()));
  if (filters !== shownFilters || page !== shownPage) renderPage();
  [shownFilters, shownPage] = [filters, page];
  const missing = wanted.has("diagram") && opened < 0;
  byId("status").textContent =
    `${grouped(shown.length)} of ${grouped(data.diagrams.length)} ${noun}` +
    (missing ? `. This atlas does not hold “${wanted.get("diagram")}”.` : "");
  if (opened >= 0) {
    renderDetail();
  } else if (closed >= 0) {
    dialog.close();
    document.getElementById(`card-${closed}`)?.focus();
  }
}

/** @param {number} step @returns {number | undefined} */
const neighbour = (step) => shown[shown.indexOf(opened) + step];

/** @param {number} step */
function openNeighbour(step) {
  const index = neighbour(step);
  if (index !== undefined) go(opening(index));
}

const closeDetail = () => go({ diagram: "", number: "", page: page > 1 ? String(page) : "" });

/** @param {number} target */
function turnTo(target) {
  if (target >= 1 && target <= pageCount()) {
    go({ page: String(target) });
    gallery.scrollIntoView();
  }
  field("page").value = String(page);
}

/** Where the browser refuses the clipboard, the text is offered for copying by hand. @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    byId("copied").textContent = "Copied.";
  } catch {
    Object.assign(field("by-hand"), { value: text, hidden: false }).select();
    byId("copied").textContent = "Copy the selected text.";
  }
}

/** @param {KeyboardEvent} event */
function moveInGallery(event) {
  const cards = [...gallery.querySelectorAll("a")];
  const columns = getComputedStyle(gallery).gridTemplateColumns.split(" ").length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
  if (step === undefined || event.altKey) return;
  event.preventDefault();
  cards[cards.findIndex((link) => link === event.target) + step]?.focus();
}

/** @param {KeyboardEvent} event */
function moveInDetail(event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step !== undefined && !event.altKey && event.target !== byId("by-hand")) openNeighbour(step);
}

function start() {
  for (const value of ["", ...levels]) {
    const onclick = () => go({ level: value, page: "" });
    byId("levels").append(Object.assign(element("button"), { type: "button", value, onclick }));
  }
  const dets = distinct(data.diagrams.map(([, det]) => det));
  byId("det").append(...dets.map((det) => new Option(signed(det), det)));
  const size = data.rows.reduce((widest, row) => Math.max(widest, row.length), 3);
  gallery.style.setProperty("--card-width", `${(hasModels ? 10 : 7) + size}rem`);
  byId("about-models").hidden = !hasModels;
  byId("about-diagrams").hidden = !hasDiagrams;
  byId("connected").parentElement?.toggleAttribute("hidden", !hasDiagrams);

  for (const key of SELECTS) byId(key).onchange = () => go({ [key]: field(key).value, page: "" });
  byId("clear").onclick = () =>
    go({ level: "", det: "", connected: "", orientable: "", extends: "", page: "" });
  byId("previous-page").onclick = () => turnTo(page - 1);
  byId("next-page").onclick = () => turnTo(page + 1);
  byId("page").onchange = () => turnTo(parseInt(field("page").value));
  byId("previous").onclick = () => openNeighbour(-1);
  byId("next").onclick = () => openNeighbour(1);
  byId("close").onclick = closeDetail;
  byId("copy-notation").onclick = () => copy(unpack(opened).notation);
  byId("copy-tikz").onclick = () => copy(unpack(opened).tikz);
  byId("copy-matrix").onclick = () => copy(JSON.stringify(unpack(opened).matrix));
  byId("copy-link").onclick = () => copy(location.href);
  dialog.onclose = () => opened >= 0 && !dialog.open && closeDetail();
  dialog.onkeydown = moveInDetail;
  gallery.onkeydown = moveInGallery;
  window.onhashchange = render;
  render();
}

start();

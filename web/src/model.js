// The page's data, linked up: findings to features, and features to the objects that they became.

import { undirected } from "./dom.js";
import { decode, project, union } from "./geometry.js";
import { stored } from "./record.js";
import { spelledOut } from "./wording.js";

export const data = /** @type {Data} */ (stored);
export const [POINT, LINE, AREA] = [1, 2, 3];

const outlines = data.edges.map((edge) => decode(edge));
const longitudes = outlines.map((outline) => outline[0]);
// A cell across 180° is drawn in one piece.
const crosses = longitudes.some((x) => x > 0) && longitudes.every((x) => Math.abs(x) > 90);

/** @param {number[]} lonLat */
export const onPlane = (lonLat) => project(lonLat, crosses ? 0 : -Infinity);
export const edges = outlines.map(onPlane);

/** @param {string} acronym */
export const className = (acronym) => data.catalogue.classes[acronym]?.name ?? acronym;

/** @param {Tree | string | undefined} tree @param {string} code */
const branch = (tree, code) => (Array.isArray(tree) ? tree.find((entry) => entry[0] === code)?.[1] : undefined);

/** @param {string} type @param {string} foid @param {string} name @param {number[]} lonLat @returns {Item} */
export const newItem = (type, foid, name, lonLat) => ({
  ...onPlane(lonLat),
  type,
  foid,
  name: undirected(name),
  objects: [],
  findings: [],
  associated: new Set(),
  parts: [],
});

/** @type {Item[]} */
export const items = data.features.map((feature) => {
  const name = String(branch(branch(feature.attributes, "featureName"), "name") ?? "");
  return { ...newItem(spelledOut(feature.code), feature.foid, name, decode(feature.at)), feature };
});
for (const item of items) {
  for (const index of item.feature?.links ?? []) {
    item.associated.add(items[index]);
    items[index].associated.add(item);
  }
}

/** @type {ChartObject[]} */
export const objects = data.objects.map((raw) => {
  const lines = raw.edges?.map((use) => edges[use >> 2]);
  const shape = lines
    ? { xy: middleOf(lines), box: union(lines.map((line) => line.box)) }
    : onPlane(decode(raw.points));
  const item = (raw.source !== null && items[raw.source]) || sourceless(raw);
  const object = Object.assign(raw, shape, { item });
  item.objects.push(object);
  item.box = union([item.box, object.box]);
  if (!item.xy.length) item.xy = object.xy.slice(0, 2);
  return object;
});

/** @param {Line[]} lines */
function middleOf(lines) {
  const { xy } = lines[lines.length >> 1];
  const at = (xy.length >> 2) << 1;
  return xy.slice(at, at + 2);
}

/** @param {RawObject} raw */
function sourceless(raw) {
  items.push(newItem(className(raw.class), raw.foid, raw.attributes.OBJNAM ?? "", []));
  return items[items.length - 1];
}

// A feature with no geometry, such as a bridge of several spans, lies where its parts do.
for (const item of items.filter((item) => !item.xy.length)) {
  const parts = [...item.associated].flatMap((other) => other.objects).filter((part) => part.xy.length);
  Object.assign(item, { parts, xy: parts[0]?.xy ?? [], box: union(parts.map((part) => part.box)) });
}

export const objectsByFoid = new Map(objects.map((object) => [object.foid, object]));

/** @param {RawPart} raw @returns {Part} */
function linkedPart(raw) {
  const named = [
    ...raw.sources.map((index) => items[index]),
    ...raw.objects.map((foid) => objectsByFoid.get(foid)?.item),
  ];
  return { ...raw, ...onPlane(decode(raw.at)), items: [...new Set(named.filter((item) => !!item))] };
}

/** @type {Finding[]} */
export const findings = data.findings.map((raw) => {
  const parts = raw.parts.map(linkedPart);
  /** @type {Finding} */
  const finding = {
    ...raw,
    parts,
    xy: parts.find((part) => part.xy.length)?.xy ?? [],
    box: union(parts.map((part) => part.box)),
    message: parts[0].message,
    objects: parts.flatMap((part) => part.objects),
    kind: data.kinds[raw.code],
    items: [...new Set(parts.flatMap((part) => part.items))],
    corrections: [],
  };
  for (const item of finding.items) item.findings.push(finding);
  return finding;
});

const coverage = objects.filter((object) => object.class === "M_COVR" && object.attributes.CATCOV === "1");
export const cellBox = union((coverage.length ? coverage : objects).map((object) => object.box));

/** @param {Item} item */
export const itemTitle = (item) => (item.name ? `${item.name} · ${item.type}` : item.type);

/** @param {Item} item @param {string} text in lower case */
export const itemMatches = (item, text) =>
  `${item.name} ${item.type} ${item.foid} ${item.feature?.code ?? ""}`.toLowerCase().includes(text) ||
  item.objects.some((object) => `${object.class} ${object.foid}`.toLowerCase().includes(text));

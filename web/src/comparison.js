// A source feature and the S-57 objects that it became, side by side.

import { correctionForm, correctionsOf, focusValue } from "./correction.js";
import { button, el } from "./dom.js";
import { className, data, itemTitle } from "./model.js";
import { select } from "./state.js";
import { capitalised, counted, spelledOut } from "./wording.js";

/** A sounding feature or a cut area can become many objects. */
const MOST_OBJECTS = 30;
const BOOLEANS =
  /^(based|displayName|distanceMarkV|flareStack|fullSeafloor|iMOAdopted|inDispute|inTheWater|leastDepthOf|majorLight|moire|openingBridge|radarConspicuous|sectorArcExt|significantFeat|dayOfWeekIs|restrictionKnown)/;

/** @param {string} code */
const codeTag = (code) => el("code", "", code);
const unknown = () => el("i", "quiet", "unknown");

/** @param {string} code @param {string} value */
function sourceValue(code, value) {
  const { unit, values } = data.catalogue.labels[code] ?? {};
  if (!value) return [unknown()];
  if (values && Object.hasOwn(values, value)) return [values[value], " ", codeTag(value)];
  if (BOOLEANS.test(code)) return [/^(1|true)$/i.test(value) ? "Yes" : "No"];
  return [unit ? `${value} ${unit}` : value];
}

/** @param {Tree} tree @param {string[]} stressed the codes to draw the eye to @returns {HTMLElement[]} */
const sourceRows = (tree, stressed, depth = 0) =>
  tree.flatMap(([code, value]) => {
    const name = el("th", { title: code, className: `depth-${Math.min(depth, 3)}` }, spelledOut(code));
    const style = stressed.includes(code) ? "stressed" : "";
    if (typeof value === "string") return el("tr", style, name, el("td", "", sourceValue(code, value)));
    return [el("tr", style, name, el("td", "")), ...sourceRows(value, stressed, depth + 1)];
  });

/** @param {[string, string]} entry */
function objectRow([acronym, value]) {
  const { name = "", kind = "", values = {} } = data.catalogue.attributes[acronym] ?? {};
  const meaning = value.replace(/\d+|[,/]/g, (part) => values[part] ?? { ",": ", ", "/": " over " }[part] ?? part);
  const shown = !value
    ? [unknown()]
    : /enumerated|list/.test(kind)
      ? [capitalised(meaning), " ", codeTag(value)]
      : [value];
  return el("tr", "", el("th", "", name, " ", codeTag(acronym)), el("td", "", shown));
}

/** @param {ChartObject} object */
function objectCard(object) {
  const shape = object.depths
    ? counted(object.depths.length, "sounding")
    : ["", "point", "line", "area"][object.primitive];
  const correct = button(
    "link",
    () => {
      correct.remove();
      const form = correctionForm(object);
      heading.after(form);
      focusValue(form);
    },
    "Correct",
  );
  correct.title = "C";
  const heading = el(
    "h4",
    "",
    className(object.class),
    " ",
    codeTag(object.class),
    el("small", "", [shape, object.foid].filter(Boolean).join(" · ")),
    correct,
  );
  return el(
    "div",
    "card",
    heading,
    correctionsOf(object),
    el("table", "values", Object.entries(object.attributes).map(objectRow)),
  );
}

/** @param {RawFeature} feature @param {string[]} stressed */
function featureCard(feature, stressed) {
  const information = (feature.information ?? []).map((id) => data.information[id]).filter(Boolean);
  const heading = el("h4", "", spelledOut(feature.code), " ", codeTag(feature.code), el("small", "", feature.foid));
  return el(
    "div",
    "card",
    heading,
    el("table", "values", sourceRows([...feature.attributes, ...information], stressed)),
  );
}

/** @param {Item} item @param {Finding} [finding] */
export function comparison({ feature, objects, associated, parts }, finding) {
  const leading = new Set(finding?.objects);
  const links = [...associated]
    .slice(0, MOST_OBJECTS)
    .map((other) => button("chip", () => select(undefined, other), itemTitle(other)));
  const ordered = objects.toSorted((a, b) => Number(leading.has(b.foid)) - Number(leading.has(a.foid)));
  const more = objects.length - MOST_OBJECTS;
  return el(
    "div",
    "comparison",
    el(
      "section",
      "",
      el("h3", "", "S-101 source"),
      feature
        ? featureCard(feature, finding?.key.split(/\W/) ?? [])
        : el("p", "quiet", objects.length ? "None: the conversion derived this object." : "None."),
      links.length > 0 && [el("h3", "", "Associated with"), el("div", "chips", links)],
    ),
    el(
      "section",
      "",
      el("h3", "", "S-57 result"),
      ordered.slice(0, MOST_OBJECTS).map(objectCard),
      more > 0 && el("p", "quiet", `And ${counted(more, "more object")}.`),
      parts.length > 0 && [el("h3", "", "Its parts"), ...parts.slice(0, MOST_OBJECTS).map(objectCard)],
      !objects.length &&
        !parts.length &&
        el(
          "p",
          "quiet",
          feature ? "This feature has no object of its own in the S-57 cell." : "The object is no longer in the cell.",
        ),
    ),
  );
}

// Correcting one S-57 object: setting or removing an attribute, or leaving the object out.

import { decide, decisions, withdraw } from "./decisions.js";
import { button, el, fill } from "./dom.js";
import { AREA, data } from "./model.js";
import { changed } from "./state.js";

/** @type {Record<string, string>} */
const NUMBER_PATTERNS = { float: "-?(0|[1-9]\\d*)(\\.\\d*[1-9])?", integer: "-?(0|[1-9]\\d*)" };

/** @param {Decision} decision */
export function describeCorrection({ decision, attribute, value }) {
  if (decision === "set") return `Set ${attribute} to ${value || "unknown"}`;
  return decision === "remove" ? `Remove ${attribute}` : "Leave the object out";
}

/** @param {string} subject */
export const withdrawButton = (subject) =>
  button(
    "link",
    () => {
      withdraw(subject);
      changed();
    },
    "Withdraw",
  );

/** @param {ChartObject} object */
export const correctionsOf = (object) =>
  [...decisions]
    .filter(([, decision]) => decision.object === object.foid)
    .map(([subject, decision]) =>
      el(
        "p",
        "correction",
        describeCorrection(decision),
        decision.note && `: ${decision.note}`,
        " ",
        withdrawButton(subject),
      ),
    );

/** An input that takes only what the catalogue allows, as far as the page can tell. @param {string} acronym */
function valueInput(acronym, value = "") {
  const { kind = "text", values = {} } = data.catalogue.attributes[acronym] ?? {};
  const meanings = Object.entries(values);
  if (kind === "enumerated") {
    const options = meanings.map(([code, meaning]) => new Option(`${meaning} (${code})`, code, false, code === value));
    return el("select", { ariaLabel: "Value" }, new Option("unknown", ""), options);
  }
  const code = `(${meanings.map(([code]) => code).join("|")})`;
  const pattern = kind === "list" ? `${code}([,\\/]${code})*` : (NUMBER_PATTERNS[kind] ?? ".*");
  const title =
    kind === "list"
      ? meanings.map((entry) => entry.join(" ")).join(", ")
      : kind === "text"
        ? ""
        : "A number with no needless zeros";
  return el("input", {
    value,
    pattern,
    title,
    ariaLabel: "Value",
    placeholder: kind === "list" ? "Codes, such as 1,3" : "Empty if unknown",
  });
}

/** @param {ChartObject} object */
export function correctionForm(object) {
  const acronyms = data.catalogue.classes[object.class]?.attributes ?? [];
  const options = acronyms.map(
    (acronym) => new Option(`${data.catalogue.attributes[acronym]?.name} (${acronym})`, acronym),
  );
  const attribute = el("select", { ariaLabel: "Attribute" }, options);
  const note = el("input", { placeholder: "Why", ariaLabel: "Why" });
  const slot = el("span", "");
  let value = valueInput("");

  /** @param {Decision} decision */
  const correct = (decision) => {
    const mark = object.item.feature?.mark;
    decide({ ...decision, object: object.foid, fingerprint: mark && `v1-${mark}`, note: note.value });
    changed();
  };
  const set = button(
    "primary",
    () => value.reportValidity() && correct({ decision: "set", attribute: attribute.value, value: value.value }),
    "Set",
  );
  const remove = button("", () => correct({ decision: "remove", attribute: attribute.value }), "Remove attribute");
  const omit = button("", () => correct({ decision: "omit" }), "Leave object out");
  omit.disabled =
    object.primitive === AREA && /M_COVR|DEPARE|DRGARE|FLODOC|HULKES|LNDARE|PONTON|UNSARE/.test(object.class);
  const choose = () => {
    value = valueInput(attribute.value, object.attributes[attribute.value]);
    fill(slot, value, el("small", "quiet", value.title));
    remove.disabled = !(attribute.value in object.attributes);
  };
  attribute.value = acronyms.find((acronym) => object.attributes[acronym] === "") ?? attribute.value;
  attribute.onchange = choose;
  choose();
  return el("div", "correct", attribute, slot, note, el("div", "", set, remove, omit));
}

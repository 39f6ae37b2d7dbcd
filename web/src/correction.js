// Correcting one S-57 object: setting or removing an attribute, or leaving the object out.

import { act, demandNote, withdrawButton } from "./controls.js";
import { isOpen } from "./decisions.js";
import { button, el, fill } from "./dom.js";
import { AREA, data } from "./model.js";
import { decide, decisions, subjectOf } from "./record.js";
import { state } from "./state.js";

/** What the conversion reads without doubt. @type {Record<string, string>} */
const NUMBER_PATTERNS = { float: "-?\\d+(\\.\\d+|,\\d\\d?)?", integer: "-?\\d+" };
const DATE_PATTERN = "(\\d{4}|--)(-?(0[1-9]|1[0-2])(-?(0[1-9]|[12]\\d|3[01]))?)?";
const DATES = /^(DATSTA|DATEND|PERSTA|PEREND|SORDAT|SURSTA|SUREND|CPDATE)$/;
/** Of these, more promises a ship more room. */
const ROOM = /^(VALSOU|DRVAL1|VALDCO|VERCLR|VERCCL|VERCOP|VERCSA|HORCLR)$/;
/** What is corrected most, for a finding that names no attribute. */
const USUAL = ["VALSOU", "DRVAL1", "VERCLR", "CATZOC", "OBJNAM"];

/** @param {Decision} decision */
export function describeCorrection({ decision, attribute, value }) {
  if (decision === "set") return `Set ${attribute} to ${value || "unknown"}`;
  if (decision === "add") return `Add “${value}” to ${attribute}`;
  return decision === "remove" ? `Remove ${attribute}` : "Leave the object out";
}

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
  const [pattern, title] =
    kind === "list"
      ? [`${code}([,\\/]${code})*`, meanings.map((entry) => entry.join(" ")).join(", ")]
      : DATES.test(acronym)
        ? [DATE_PATTERN, "A date, such as 2027-03-01"]
        : [NUMBER_PATTERNS[kind] ?? ".*", kind === "text" ? "" : "A number, with no unit"];
  return el("input", {
    value,
    pattern,
    title,
    ariaLabel: "Value",
    placeholder: kind === "list" ? "Codes, such as 1,3" : "Empty if unknown",
  });
}

/** The attribute that the reviewer most likely means. @param {ChartObject} object @param {string[]} acronyms */
function likelyAttribute({ attributes }, acronyms) {
  const { message = "", kind } = state.finding ?? {};
  const named = `${message} ${kind?.advice}`.match(/\b[A-Z][A-Z\d]{5}\b/g) ?? [];
  const ofNames = state.finding?.code.startsWith("name-") ? ["OBJNAM"] : [];
  const unknown = acronyms.filter((acronym) => attributes[acronym] === "");
  const usual = USUAL.filter((acronym) => acronym in attributes);
  return [...named, ...ofNames, ...usual, ...unknown, "INFORM", ...acronyms].find((it) => acronyms.includes(it)) ?? "";
}

/** A correction closes the selected finding if that is about its feature alone, as in the CSV.
 * @param {ChartObject} object @param {Decision} correction */
function correct({ foid, item }, correction) {
  const [{ finding }, mark] = [state, item.feature?.mark];
  const isAboutIt = finding?.items.includes(item) && finding.fingerprint.includes(mark ?? "");
  const isAlone = finding?.items.length === 1 && finding.parts.length === 1;
  const closed = finding && isAboutIt && isAlone && isOpen(finding) && !finding.needs_note && !finding.about && finding;
  const seen = finding?.seen.split(" | ").find((words) => words.startsWith(`${item.foid}: `));
  const ground = closed
    ? { finding: closed.id, fingerprint: closed.fingerprint, seen: closed.seen || undefined }
    : { fingerprint: mark ? `v2-${mark}` : isAboutIt ? finding?.fingerprint : undefined, seen };
  const decision = { ...correction, object: foid, ...ground };
  if (closed) closed.corrections.push(subjectOf(decision));
  act(closed ? "Corrected, which closes the finding." : "Corrected.", () => decide(decision));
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
  const make = (decision) => correct(object, { ...decision, note: note.value });
  const submit = () => {
    if (!value.reportValidity()) return;
    const [old, typed] = [object.attributes[attribute.value], value.value.replace(",", ".")];
    const promisesMore = ROOM.test(attribute.value) && parseFloat(typed) > parseFloat(old);
    if (promisesMore && !demandNote(note, `${typed} m promises a ship more than the ${old} m that is there`)) return;
    make({ decision: "set", attribute: attribute.value, value: value.value });
  };
  const remove = button("", () => make({ decision: "remove", attribute: attribute.value }), "Remove attribute");
  const omit = button("", () => make({ decision: "omit" }), "Leave object out");
  omit.disabled =
    object.primitive === AREA && /M_COVR|DEPARE|DRGARE|FLODOC|HULKES|LNDARE|PONTON|UNSARE/.test(object.class);
  const choose = () => {
    value = valueInput(attribute.value, object.attributes[attribute.value]);
    fill(slot, value, el("small", "quiet", value.title));
    remove.disabled = !(attribute.value in object.attributes);
  };
  attribute.value = likelyAttribute(object, acronyms);
  attribute.onchange = choose;
  choose();
  const form = el(
    "div",
    "correct",
    attribute,
    slot,
    note,
    el("div", "", button("primary", submit, "Set"), remove, omit),
  );
  form.onkeydown = (event) => {
    if (event.key === "Enter" && !(event.target instanceof HTMLButtonElement)) submit();
  };
  return form;
}

/** A number is typed over, and a text is added to. @param {HTMLElement} form */
export function focusValue(form) {
  const value = /** @type {HTMLInputElement | HTMLSelectElement} */ (form.querySelector("span > *"));
  form.scrollIntoView({ block: "nearest" });
  value.focus();
  if (value instanceof HTMLInputElement)
    value.setSelectionRange(value.pattern === ".*" ? value.value.length : 0, value.value.length);
}

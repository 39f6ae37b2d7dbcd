// Deciding the selected finding: accepting it, applying its usual fix, or making a withheld correction again.

import { act, demandNote, signature, withdrawButton } from "./controls.js";
import { accept, acceptanceOf, isOpen, reopen } from "./decisions.js";
import { button, byId, el, field } from "./dom.js";
import { data, items } from "./model.js";
import { decide, decisions } from "./record.js";
import { filtered, select, state } from "./state.js";
import { counted } from "./wording.js";

/** The open findings that are listed of a finding's kind. @param {Finding} finding */
const peersOf = (finding) =>
  filtered().filter(
    (other) => other.code === finding.code && isOpen(other) && (finding.needs_note || !other.needs_note),
  );

/** Makes a change that closes the selected finding, and moves on. @param {string} done @param {() => void} change */
function settle(done, change) {
  const [{ finding }, listed] = [state, filtered()];
  act(done, change);
  const later = finding ? listed.slice(listed.indexOf(finding) + 1) : [];
  const asks = (/** @type {Finding} */ other) =>
    isOpen(other) && (other.severity !== "note" || finding?.severity === "note");
  const next = [...later, ...listed].find(asks);
  select(next ?? finding, undefined, !!next);
}

/** Accepts the selected finding, or all that are listed of its kind. */
export function acceptSelected(wholeKind = false) {
  const { finding } = state;
  if (!finding || !byId("note") || (finding.needs_note && !demandNote(field("note")))) return;
  const [chosen, note] = [wholeKind && !finding.about ? peersOf(finding) : [finding], field("note").value];
  settle(`Accepted ${counted(chosen.length, "finding")}.`, () => chosen.forEach((each) => accept(each, note)));
}

/** The corrections that add each lost value to INFORM; none unless every feature can take its own. @param {Finding} finding */
function usualFix(finding) {
  const holdsText = (/** @type {ChartObject} */ object) =>
    !object.class.startsWith("C_") && data.catalogue.classes[object.class]?.attributes.includes("INFORM");
  /** @param {string} value @param {Item} item @returns {Decision[]} */
  const additions = (value, { objects, feature }) =>
    objects
      .filter((object) => object.class === objects.find(holdsText)?.class)
      .map(({ foid }) => ({
        decision: "add",
        object: foid,
        attribute: "INFORM",
        value,
        fingerprint: `v2-${feature?.mark}`,
      }));
  const lost = finding.parts.filter((part) => !part.restating);
  const each = lost.flatMap(({ fix, sources }) =>
    fix && sources.length ? sources.map((index) => additions(fix, items[index])) : [[]],
  );
  return each.every((corrections) => corrections.length) ? each.flat() : [];
}

/** The correction that a finding says was withheld. @param {Finding} finding */
const withheldBy = (finding) =>
  /^correction-(outdated|blind)$/.test(finding.code) ? decisions.get(finding.about ?? "") : undefined;

export function fixSelected() {
  const { finding } = state;
  if (!finding || !byId("fix")) return;
  const [corrections, note] = [usualFix(finding), field("note").value];
  settle(`Added to INFORM of ${counted(corrections.length, "object")}.`, () => {
    for (const correction of corrections) decide({ ...correction, note });
    accept(finding, note || "The value was added to INFORM.");
  });
}

/** @param {Finding} finding */
function closedBar(finding) {
  const acceptance = acceptanceOf(finding);
  const correction = decisions.get(finding.about ?? "");
  const decision = acceptance ?? correction;
  const isStanding = !!acceptance && acceptance === finding.standing;
  const ofCorrection = !correction ? "Withdrawn" : finding.severity === "note" ? "Applied" : "Made again";
  const word = !acceptance
    ? ofCorrection
    : isStanding
      ? "Always accepted"
      : acceptance.object
        ? "Corrected"
        : "Accepted";
  return el(
    "div",
    "decide",
    el("span", "pill accepted", word),
    el("span", "note-text", decision?.note, decision && el("small", "quiet", signature(decision))),
    isStanding && el("a", { href: "index.html#by-kind" }, "See the index"),
    acceptance && !isStanding && button("link", () => act("Reopened.", () => reopen(finding)), "Reopen"),
    correction && finding.about && withdrawButton(finding.about),
  );
}

/** @param {Finding} finding */
export function decisionBar(finding) {
  if (!isOpen(finding)) return closedBar(finding);
  const note = el("input", {
    id: "note",
    placeholder: finding.needs_note ? "Why it may stand (required)" : "Note (optional)",
    ariaLabel: "Note",
    // A reason that was given for something else is no reason for this.
    value: finding.needs_note ? "" : (acceptanceOf(finding)?.note ?? ""),
  });
  note.onkeydown = (event) => void (event.key === "Enter" && acceptSelected(event.shiftKey));
  /** @param {string} id @param {string} label @param {string} title @param {() => void} onclick */
  const choice = (id, label, title, onclick) =>
    Object.assign(button(id === "accept" ? "primary" : "", onclick, label), { id, title });
  const [peers, withheld] = [finding.about ? 1 : peersOf(finding).length, withheldBy(finding)];
  const { fingerprint, seen } = finding;
  const again = () =>
    settle("The correction is made again.", () => {
      if (withheld) decide({ ...withheld, finding: undefined, fingerprint, seen, note: note.value || withheld.note });
    });
  const label = withheld ? "Keep the source's" : finding.code === "unsafe-correction" ? "Confirm it" : "Accept";
  const fixes = usualFix(finding).map(({ value }) => value);
  return el(
    "div",
    "decide",
    note,
    choice("accept", label, "A", () => acceptSelected()),
    peers > 1 &&
      choice("accept-all", `Accept all ${peers}`, "All that are listed of this kind (Shift+A)", () =>
        acceptSelected(true),
      ),
    fixes.length > 0 && choice("fix", "Add to INFORM (F)", [...new Set(fixes)].join("\n"), fixSelected),
    withheld && choice("again", "Make it again", "Apply the correction to the source as it is now", again),
    finding.about && decisions.has(finding.about) && withdrawButton(finding.about),
  );
}

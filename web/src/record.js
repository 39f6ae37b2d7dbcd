// The decisions that a page holds: who made them and when, undoing them, and the file that they are saved in.

import { byId, el, field } from "./dom.js";

/** @type {Stored} */
export const stored = JSON.parse(byId("data").textContent ?? "");

/** What a decision decides, as `Decision::subject` writes it. @param {Decision} decision */
export function subjectOf({ decision, finding = "", subject = "", code, clause, object, attribute, value }) {
  if (decision === "accept" || decision === "withdraw") return subject || finding;
  const words = decision === "always" ? [decision, code, clause] : [object, attribute, decision === "add" && value];
  return words.filter(Boolean).join(" ");
}

/** The index holds decisions on many cells, so there the cell is part of the key. @param {Decision} decision */
export const keyOf = (decision) => (stored.cell || !decision.cell ? "" : `${decision.cell} `) + subjectOf(decision);

/** @param {Decision[]} list */
const byKey = (list) => new Map(list.map((decision) => [keyOf(decision), decision]));

/** Those that the conversion was given. */
export const given = byKey(stored.decisions.filter(({ decision }) => decision !== "withdraw"));
export const decisions = new Map(given);
/** The decisions on other cells, which are saved too. */
export const carried = { list: stored.carried ?? [] };
/** What the last file says, and the decisions that it was written from. */
let [written, saved] = [byKey(stored.decisions), new Map(given)];
/** @type {Map<string, Decision>[]} */
const earlier = [];
/** @type {WeakSet<Decision>} */
const madeHere = new WeakSet();

const now = () => new Date().toISOString().replace(/\.\d+/, "");
export const reviewer = () => field("reviewer").value.trim() || undefined;

export const isUnsaved = () =>
  decisions.size !== saved.size || [...decisions].some(([key, decision]) => saved.get(key) !== decision);

/** Whether a correction has been made or withdrawn since the conversion, which alone can tell what that does. */
export const hasUncheckedCorrections = () =>
  [...decisions, ...given].some(([key, { object }]) => object && given.get(key) !== decisions.get(key));

/** @param {Decision} decision */
export function decide(decision) {
  const names = { cell: stored.cell, dataset: stored.dataset };
  const made = {
    ...names,
    ...decision,
    note: decision.note?.trim() || undefined,
    reviewer: reviewer(),
    decided: now(),
  };
  decisions.set(keyOf(made), made);
  madeHere.add(made);
}

/** Makes changes that `undo` takes back as one. @param {() => void} change */
export function undoably(change) {
  earlier.push(new Map(decisions));
  change();
}

/** Whether there was anything to take back. */
export function undo() {
  const before = earlier.pop();
  if (!before) return false;
  decisions.clear();
  for (const [key, decision] of before) decisions.set(key, decision);
  return true;
}

/** An older file may be given beside this one, so whatever differs from it is stated, with a later time. */
function fileEntries() {
  /** @type {Map<string, Decision>} */
  const entries = new Map();
  for (const [key, old] of written) {
    const { cell, dataset } = old;
    const withdrawal = { cell, dataset, subject: subjectOf(old), reviewer: reviewer(), decided: now() };
    entries.set(key, old.decision === "withdraw" ? old : { decision: "withdraw", ...withdrawal });
  }
  for (const [key, decision] of decisions) {
    if (madeHere.has(decision)) decision.reviewer ??= reviewer();
    const last = written.get(key);
    const isRestored = last && last !== decision && (last.decided ?? "") >= (decision.decided ?? "");
    entries.set(key, isRestored ? { ...decision, decided: now() } : decision);
  }
  return entries;
}

/** @param {string} name of the file, unless it has the decisions on other cells too */
export function download(name) {
  [written, saved] = [fileEntries(), new Map(decisions)];
  const lines = [...carried.list, ...written.values()].map((decision) => `\n    ${JSON.stringify(decision)}`);
  const text = `{\n  "version": ${stored.version},\n  "decisions": [${lines.join(",")}\n  ]\n}\n`;
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  el("a", { href, download: carried.list.length ? "decisions.json" : name }).click();
}

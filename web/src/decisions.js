// The reviewer's decisions: those that the conversion was given, and those made on this page.

import { el } from "./dom.js";
import { data } from "./model.js";

/** What a decision decides, as `Decision::subject` writes it. @param {Decision} decision */
export const subjectOf = ({ decision, finding = "", object, attribute }) =>
  decision === "accept" ? finding : [object, attribute].filter(Boolean).join(" ");

export const decisions = new Map(data.decisions.map((decision) => [subjectOf(decision), decision]));
let otherCells = data.carried;
export let unsaved = false;

/** @param {Decision} decision */
export function decide(decision) {
  const made = { cell: data.cell, dataset: data.dataset, ...decision, note: decision.note?.trim() || undefined };
  decisions.set(subjectOf(made), made);
  unsaved = true;
}

/** @param {string} subject */
export function withdraw(subject) {
  unsaved = decisions.delete(subject) || unsaved;
}

/** The decision that closes a finding, or did until its source changed. @param {Finding} finding */
export const acceptanceOf = (finding) => decisions.get(finding.id) ?? decisions.get(finding.acceptance ?? "");

/** @param {Finding} finding @returns {Status} */
export function statusOf(finding) {
  if (finding.about && !decisions.has(finding.about)) return "accepted";
  if (decisions.get(finding.id)?.fingerprint === finding.fingerprint) return "accepted";
  if (decisions.has(finding.id) && finding.acceptance !== finding.id) return "reopened";
  return finding.acceptance && !decisions.has(finding.acceptance) ? "open" : finding.status;
}

/** @param {Finding} finding */
export const isOpen = (finding) => statusOf(finding) !== "accepted";

/** @param {Finding} finding @param {string} note */
export const accept = (finding, note) =>
  decide({ decision: "accept", finding: finding.id, fingerprint: finding.fingerprint, note });

/** @param {Finding} finding */
export function reopen(finding) {
  withdraw(finding.id);
  const closer = decisions.get(finding.acceptance ?? "");
  // A correction that closed the finding stays in force.
  if (closer && closer.decision !== "accept") decide({ ...closer, finding: undefined });
  else withdraw(finding.acceptance ?? "");
  finding.acceptance = null;
  finding.status = "open";
}

/** Whether a reopened finding's feature is new or changed. @param {Finding} finding @param {Item} item */
export function hasChanged(finding, item) {
  const seen = acceptanceOf(finding)?.fingerprint ?? "";
  const mark = item.feature?.mark;
  return statusOf(finding) === "reopened" && !!mark && finding.fingerprint.includes(mark) && !seen.includes(mark);
}

/** Takes in a file saved from another page. Its decisions on other cells replace those known here. @param {string} text */
export function mergeFile(text) {
  /** @type {{version?: number, decisions?: Decision[]}} */
  const file = JSON.parse(text);
  if (file.version !== data.version || !Array.isArray(file.decisions))
    throw new Error(`it is not a decisions file of version ${data.version}`);
  const isOwn = (/** @type {Decision} */ decision) => decision.cell === data.cell || decision.dataset === data.dataset;
  const others = file.decisions.filter((decision) => !isOwn(decision));
  const cellOf = (/** @type {Decision} */ decision) => decision.cell ?? decision.dataset;
  const replaced = new Set(others.map(cellOf));
  otherCells = [...(otherCells ?? []).filter((decision) => !replaced.has(cellOf(decision))), ...others];
  for (const decision of file.decisions) if (isOwn(decision) && !decisions.has(subjectOf(decision))) decide(decision);
  unsaved = true;
}

export const carriedCount = () => otherCells?.length;

export function saveDecisions() {
  const lines = [...(otherCells ?? []), ...decisions.values()].map((decision) => `\n    ${JSON.stringify(decision)}`);
  const text = `{\n  "version": ${data.version},\n  "decisions": [${lines.join(",")}\n  ]\n}\n`;
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  el("a", { href, download: otherCells?.length ? "decisions.json" : `${data.cell}.decisions.json` }).click();
  unsaved = false;
}

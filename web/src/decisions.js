// What the decisions on a cell mean for its findings.

import { carried, decide, decisions, given, stored, subjectOf } from "./record.js";

/** Whether a decision differs from the one that the conversion was given. @param {string} subject */
const isRedecided = (subject) => decisions.get(subject) !== given.get(subject);

/** The decision that closes a finding, or did until its source changed. @param {Finding} finding */
export function acceptanceOf(finding) {
  const own = decisions.get(finding.id);
  if (own && isRedecided(finding.id)) return own;
  const corrections = finding.corrections.map((subject) => decisions.get(subject));
  const closer = corrections.find((correction) => correction?.finding === finding.id);
  const earlier = finding.acceptance && !isRedecided(finding.acceptance) ? given.get(finding.acceptance) : undefined;
  return closer ?? earlier ?? finding.standing ?? undefined;
}

/** @param {Finding} finding @returns {Status} */
export function statusOf(finding) {
  if (finding.about && isRedecided(finding.about)) return "accepted";
  const acceptance = acceptanceOf(finding);
  if (!acceptance) return finding.acceptance ? "open" : finding.status;
  if (acceptance === finding.standing || acceptance === given.get(subjectOf(acceptance))) return finding.status;
  return acceptance.fingerprint === finding.fingerprint ? "accepted" : "reopened";
}

/** @param {Finding} finding */
export const isOpen = (finding) => statusOf(finding) !== "accepted";

/** @param {Finding} finding @param {string} note */
export const accept = ({ id, fingerprint, seen }, note) =>
  decide({ decision: "accept", finding: id, note, fingerprint, seen: seen || undefined });

/** @param {Finding} finding */
export function reopen(finding) {
  const closer = acceptanceOf(finding);
  if (closer?.decision === "accept") decisions.delete(subjectOf(closer));
  // A correction that closed the finding stays in force.
  else if (closer) decide({ ...closer, finding: undefined });
}

/** Whether a reopened finding's feature is new or changed. @param {Finding} finding @param {Item} item */
export function hasChanged(finding, item) {
  const seen = acceptanceOf(finding)?.fingerprint ?? "";
  const mark = item.feature?.mark;
  return statusOf(finding) === "reopened" && !!mark && finding.fingerprint.includes(mark) && !seen.includes(mark);
}

/** Takes in a file saved from another page. Of two decisions on one thing, the later stands. @param {string} text */
export function mergeFile(text) {
  /** @type {{version?: number, decisions?: Decision[]}} */
  const file = JSON.parse(text);
  if (!(Number(file.version) <= stored.version) || !Array.isArray(file.decisions))
    throw new Error(`it is not a decisions file of version ${stored.version} or earlier`);
  const isOwn = (/** @type {Decision} */ { cell, dataset }) => cell === stored.cell || dataset === stored.dataset;
  const others = file.decisions.filter((decision) => !isOwn(decision));
  const keyAmongCells = (/** @type {Decision} */ it) => `${it.cell ?? it.dataset} ${subjectOf(it)}`;
  const all = new Map(carried.list.map((decision) => [keyAmongCells(decision), decision]));
  for (const other of others)
    if ((other.decided ?? "") >= (all.get(keyAmongCells(other))?.decided ?? "")) all.set(keyAmongCells(other), other);
  carried.list = [...all.values()];
  for (const decision of file.decisions.filter(isOwn)) {
    const [subject, known] = [subjectOf(decision), decisions.get(subjectOf(decision))];
    if (known && (decision.decided ?? "") <= (known.decided ?? "")) continue;
    if (decision.decision === "withdraw") decisions.delete(subject);
    else decisions.set(subject, decision);
  }
}

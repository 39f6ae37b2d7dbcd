// What is filtered and what is selected.

import { markChart, show } from "./chart.js";
import { changed } from "./controls.js";
import { hasChanged, isOpen } from "./decisions.js";
import { field } from "./dom.js";
import { union } from "./geometry.js";
import { findings, itemMatches } from "./model.js";

export const state = {
  tab: "Findings",
  /** None chosen means all. @type {Set<Severity>} */
  severities: new Set(),
  /** @type {Finding | undefined} */
  finding: undefined,
  /** @type {Item | undefined} */
  item: undefined,
  /** The row of a merged finding's table that was chosen. @type {Part | undefined} */
  part: undefined,
  /** The other features at the place that was clicked. @type {Item[]} */
  nearby: [],
};

export const searchText = () => field("search").value.trim().toLowerCase();

export function filtered() {
  const [text, kind, type, status] = [searchText(), field("kind").value, field("class").value, field("status").value];
  const isOfType = (/** @type {Item} */ item) =>
    item.feature?.code === type || item.objects.some((object) => object.class === type);
  const mentions = (/** @type {Finding} */ finding) =>
    `${finding.id} ${finding.code} ${finding.kind.title} ${finding.clause} ${finding.parts.map((part) => `${part.restating ?? ""} ${part.message}`)}`
      .toLowerCase()
      .includes(text);
  return findings.filter(
    (finding) =>
      (!state.severities.size || state.severities.has(finding.severity)) &&
      (!kind || finding.code === kind) &&
      (!type || finding.items.some(isOfType)) &&
      (!status || isOpen(finding) === (status === "open")) &&
      (!text || mentions(finding) || finding.items.some((item) => itemMatches(item, text))),
  );
}

/** Selects a finding, one of its features, or a feature alone. @param {Finding} [finding] @param {Item} [item] */
export function select(finding, item, move = true) {
  const text = searchText();
  const members = finding?.items ?? [];
  const sought = members.find(
    (member) => (text && itemMatches(member, text)) || (finding && hasChanged(finding, member)),
  );
  Object.assign(state, { finding, item: item ?? sought ?? members[0], part: undefined, nearby: [] });
  const member = item ?? sought;
  if (move && member?.xy.length) show(member.box);
  else if (move && finding) show(union([finding, ...(isPinpointed(finding) ? [] : members)].map(({ box }) => box)));
  changed();
}

/** Selects one of the places of the selected finding. @param {Part} part */
export function selectPart(part) {
  Object.assign(state, { part, item: part.items[0] });
  if (part.xy.length) show(union([part, ...(part.items.length > 1 ? part.items : [])].map(({ box }) => box)));
  changed();
}

/** An S-58 check points at a place, not at the whole of a long line or a wide area. @param {Finding} finding */
export const isPinpointed = (finding) =>
  finding.clause.startsWith("S-58") && finding.xy.length > 0 && finding.items.length < 3 && finding.parts.length === 1;

/** @param {Finding[]} listed */
export function markListed(listed) {
  const { finding: selected, item } = state;
  // Notes would bury the rest, so they get pins only when nothing else is listed.
  const urgent = listed.filter((finding) => finding.severity !== "note");
  const pins = (urgent.length || listed.length === findings.length ? urgent : listed)
    .flatMap((finding) => finding.parts.filter((part) => part.xy.length).map(({ xy }) => ({ finding, xy })))
    .map(({ finding, xy }) => ({
      finding,
      xy,
      tone: isOpen(finding) ? finding.severity : /** @type {const} */ ("accepted"),
    }));
  const isDrawn = item?.parts.length || item?.objects.some((object) => object.xy.length);
  const own = selected && (isPinpointed(selected) || !item) ? selected.xy : item && !isDrawn ? item.xy : [];
  const xy = state.part?.xy ?? own;
  markChart({ pins, item, group: selected && selected.items.length > 1 ? selected.items : [], xy });
}

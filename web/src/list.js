// The lists beside the chart: findings by kind, the changes in each update, and the decisions.

import { act, changed, signature, withdrawButton } from "./controls.js";
import { describeCorrection } from "./correction.js";
import { acceptanceOf, isOpen, mergeFile, statusOf } from "./decisions.js";
import { button, el } from "./dom.js";
import { unproject } from "./geometry.js";
import { className, data, findings, itemMatches, itemTitle, items, newItem, objectsByFoid } from "./model.js";
import { carried, decisions } from "./record.js";
import { searchText, select, state } from "./state.js";
import { capitalised, counted, position } from "./wording.js";

const PAGE = 50;
/** How many rows of each group the reviewer has asked to see. @type {Map<string, number>} */
const lengths = new Map();

/** Unfolds the selected finding's group as far as its row. @param {Finding[]} listed */
export function revealSelected(listed) {
  const { finding } = state;
  if (!finding) return;
  const at = listed.filter((other) => other.code === finding.code).indexOf(finding);
  if (at >= (lengths.get(finding.code) ?? 0)) lengths.set(finding.code, at + PAGE);
}

/**
 * A heading that folds, over rows that come a page at a time.
 * @template Member
 * @param {string} key @param {(Node | string)[]} heading @param {Member[]} members
 * @param {(member: Member) => HTMLElement} row @param {number} length how many rows to show at first
 */
function foldingGroup(key, heading, members, row, length) {
  if (length !== Infinity) length = lengths.get(key) ?? length;
  const resize = (/** @type {number} */ next) => () => {
    lengths.set(key, next);
    changed();
  };
  const head = Object.assign(button("group-head", resize(length ? 0 : PAGE), heading), {
    id: `group-${key}`,
    ariaExpanded: String(length > 0),
  });
  const more =
    length > 0 &&
    members.length > length &&
    button(
      "link more",
      resize(length + 4 * PAGE),
      `Show more (${(members.length - length).toLocaleString("en")} left)`,
    );
  return el("section", "group", head, members.slice(0, length).map(row), more);
}

/** @param {string} title @param {string} text @param {() => void} onclick @param {string} tag */
const plainRow = (title, text, onclick, tag = "") =>
  button(
    "row",
    onclick,
    el("span", "row-title", el("b", "", title), el("small", "", tag)),
    el("span", "row-text", text),
  );

/** @param {Finding} finding */
function findingRow(finding) {
  const [first] = finding.items;
  const status = statusOf(finding);
  const types = [...new Set(finding.items.map((item) => item.type))].slice(0, 4).join(", ");
  const title =
    finding.items.length > 1
      ? `${counted(finding.items.length, "feature")} · ${types}`
      : first
        ? itemTitle(first)
        : "Whole cell";
  const row = plainRow(
    title,
    finding.parts.length > 1 ? `${finding.parts.length} with one cause: ${finding.message}` : finding.message,
    () => select(finding),
    status === "open" ? finding.clause : capitalised(status),
  );
  const decision = acceptanceOf(finding);
  const place = finding.xy.length && position(unproject(finding.xy));
  const facts = [first?.foid, place, decision?.note, decision && signature(decision)];
  row.append(...finding.parts.slice(1).map((part) => el("span", "printed", part.message)));
  row.append(el("span", "printed", facts.filter(Boolean).join(" · ")));
  return Object.assign(row, {
    id: finding.id,
    className: `row ${status}`,
    ariaCurrent: String(finding === state.finding),
  });
}

/** @param {Finding[]} listed @param {boolean} inFull */
export function findingList(listed, inFull) {
  const isFiltered = listed.length < findings.length;
  const groups = [...Map.groupBy(listed, (finding) => finding.code)].map(([code, members]) => {
    const [{ severity, kind }] = members;
    const open = members.filter(isOpen).length;
    const tally = severity === "note" ? String(members.length) : open ? `${open} open` : "All decided";
    const count = el("span", "count", tally);
    const heading = [
      el("span", `pill ${open ? severity : "accepted"}`, severity),
      el("b", "", kind.title),
      count,
      el("span", "printed", kind.advice),
    ];
    const isUnfolded = isFiltered || findings.length < 15 || (open > 0 && severity !== "note");
    return foldingGroup(
      code,
      heading,
      members,
      findingRow,
      inFull ? Infinity : isUnfolded ? (isFiltered ? PAGE : 5) : 0,
    );
  });
  const text = searchText();
  const matches = text ? items.filter((item) => itemMatches(item, text)) : [];
  const itemRow = (/** @type {Item} */ item) => plainRow(itemTitle(item), item.foid, () => select(undefined, item));
  if (matches.length)
    groups.push(
      foldingGroup(
        "features",
        [el("b", "", "Features"), el("span", "count", String(matches.length))],
        matches,
        itemRow,
        10,
      ),
    );
  return groups.length ? groups : [el("p", "empty", isFiltered ? "No finding matches." : "No findings.")];
}

/** @param {Change} change */
function changeRow({ change, object, description, position: at }) {
  const type = className(object.class);
  const item =
    objectsByFoid.get(object.foid)?.item ?? newItem(type, object.foid, "", at ? [at.longitude, at.latitude] : []);
  return plainRow(type, description, () => select(undefined, item), capitalised(change));
}

/** @param {boolean} inFull */
export const changeList = (inFull) =>
  data.updates.toReversed().map(({ file, bytes, changes }) => {
    const heading = [
      el("b", "", file),
      el("span", "count", `${counted(changes.length, "change")} · ${counted(bytes, "byte")}`),
    ];
    return foldingGroup(file, heading, changes, changeRow, inFull ? Infinity : PAGE);
  });

export function decisionList() {
  const byFinding = new Map(findings.map((finding) => [finding.id, finding]));
  const decisionRow = (/** @type {[string, Decision]} */ [subject, decision]) => {
    const finding = byFinding.get(subject);
    const item = objectsByFoid.get(decision.object ?? "")?.item ?? finding?.items[0];
    const title = decision.object ? describeCorrection(decision) : `Accept: ${finding?.kind.title ?? subject}`;
    const facts = [item ? itemTitle(item) : decision.object, decision.note, signature(decision)];
    const text = facts.filter(Boolean).join(" · ");
    return el(
      "div",
      "decision",
      plainRow(title, text, () => select(finding, item)),
      withdrawButton(subject),
    );
  };
  const picker = el("input", { id: "merge", type: "file", accept: ".json", hidden: true });
  const problem = el("span", "action");
  picker.onchange = () =>
    picker.files?.[0]
      ?.text()
      .then((text) => act("Merged.", () => mergeFile(text)))
      .catch((error) => (problem.textContent = ` That file cannot be merged: ${error.message}.`));
  const scope = carried.list.length
    ? `It also keeps ${counted(carried.list.length, "decision")} on other cells.`
    : "It holds this cell's decisions only.";
  const help = el(
    "p",
    "empty",
    "Save the decisions, and give the file to the next conversion with ",
    el("code", "", "--decisions"),
    `. ${scope} `,
  );
  help.append(
    button("link", () => picker.click(), "Merge a file saved from another page"),
    picker,
    problem,
  );
  const heading = [el("b", "", "Decisions on this cell"), el("span", "count", String(decisions.size))];
  return [help, foldingGroup("decisions", heading, [...decisions], decisionRow, PAGE)];
}

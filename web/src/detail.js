// The pane under the chart: the selected finding or feature.

import { comparison } from "./comparison.js";
import { withdrawButton } from "./correction.js";
import { accept, acceptanceOf, decisions, hasChanged, isOpen, reopen, statusOf } from "./decisions.js";
import { button, byId, el, field, fill } from "./dom.js";
import { unproject } from "./geometry.js";
import { itemTitle } from "./model.js";
import { changed, filtered, isPinpointed, select, state } from "./state.js";
import { position } from "./wording.js";

/** The most features of a group that its menu lists at once. */
const MENU_SPAN = 500;

/** Accepts the selected finding, or all that are listed of its kind, and moves on to the next open one. */
export function acceptSelected(wholeGroup = false) {
  const { finding } = state;
  if (!finding || !byId("note")) return;
  const listed = filtered();
  const chosen = wholeGroup ? listed.filter((other) => other.code === finding.code && isOpen(other)) : [finding];
  for (const each of chosen) accept(each, field("note").value);
  const next = [...listed.slice(listed.indexOf(finding) + 1), ...listed].find(isOpen);
  select(next ?? finding, undefined, !!next);
}

/** Moves through the features of a grouped finding. @param {number} step */
export function stepMember(step) {
  const members = state.finding?.items ?? [];
  if (state.item && members.length > 1)
    select(state.finding, members.at((members.indexOf(state.item) + step) % members.length));
}

/** @param {Finding} finding */
function decisionBar(finding) {
  const withdrawal = finding.about && decisions.has(finding.about) && withdrawButton(finding.about);
  const acceptance = acceptanceOf(finding);
  if (!isOpen(finding)) {
    const { note } = acceptance ?? decisions.get(finding.about ?? "") ?? {};
    const undo = button(
      "link",
      () => {
        reopen(finding);
        changed();
      },
      "Reopen",
    );
    const word = acceptance ? "Accepted" : withdrawal ? "Applied" : "Withdrawn";
    return el(
      "div",
      "decide",
      el("span", "pill accepted", word),
      el("span", "note-text", note),
      acceptance && undo,
      withdrawal,
    );
  }
  const note = el("input", {
    id: "note",
    placeholder: "Note (optional)",
    ariaLabel: "Note",
    value: acceptance?.note ?? "",
  });
  note.onkeydown = (event) => void (event.key === "Enter" && acceptSelected(event.shiftKey));
  const peers = filtered().filter((other) => other.code === finding.code && isOpen(other)).length;
  const one = Object.assign(
    button("primary", () => acceptSelected(), "Accept"),
    { id: "accept", title: "A" },
  );
  const all = Object.assign(
    button("", () => acceptSelected(true), `Accept all ${peers}`),
    { title: "All that are listed of this kind (Shift+A)" },
  );
  return el("div", "decide", note, one, peers > 1 && all, withdrawal);
}

/** @param {Finding} finding @param {Item} item */
function memberMenu(finding, item) {
  const at = finding.items.indexOf(item);
  const from = Math.max(0, at - MENU_SPAN / 2);
  const options = finding.items.slice(from, from + MENU_SPAN).map((member, offset) => {
    const text = `${hasChanged(finding, member) ? "Changed: " : ""}${itemTitle(member)} · ${member.foid}`;
    return new Option(text, String(from + offset), false, member === item);
  });
  const menu = el("select", { id: "member", ariaLabel: "Feature" }, options);
  menu.onchange = () => select(finding, finding.items[Number(menu.value)]);
  const arrow = (/** @type {number} */ step, /** @type {string} */ title) =>
    Object.assign(
      button("", () => stepMember(step), step < 0 ? "‹" : "›"),
      { id: `member${step}`, title, ariaLabel: title },
    );
  const place = el("b", "", `Feature ${at + 1} of ${finding.items.length.toLocaleString("en")}`);
  return el("div", "members", place, arrow(-1, "Previous feature (←)"), arrow(1, "Next feature (→)"), menu);
}

/** @param {Finding} finding */
function findingText(finding) {
  const { severity, title, advice } = finding.kind;
  const xy = finding.items.length > 1 && !isPinpointed(finding) ? (state.item?.xy ?? []) : finding.xy;
  const facts = [finding.clause, xy.length && position(unproject(xy)), finding.code].filter(Boolean).join(" · ");
  return [
    el("h2", "", el("span", `pill ${severity}`, severity), title),
    el("p", "facts", facts),
    el("p", "message", finding.message),
    advice && el("p", "advice", el("b", "", "What to do "), advice),
    statusOf(finding) === "reopened" && el("p", "notice", "Reopened: the source has changed since this was accepted."),
    decisionBar(finding),
  ];
}

/** @param {Item} item */
function itemText(item) {
  const findingLink = (/** @type {Finding} */ finding) =>
    button(
      "related",
      () => select(finding, item, false),
      el("i", `dot ${isOpen(finding) ? finding.kind.severity : "accepted"}`),
      finding.message,
    );
  const { nearby } = state;
  const itemLink = (/** @type {Item} */ other) =>
    button(
      "chip",
      () => {
        state.item = other;
        changed();
      },
      itemTitle(other),
    );
  return [
    el("h2", "", itemTitle(item)),
    el("p", "facts", item.xy.length > 0 && position(unproject(item.xy))),
    ...(item.findings.length
      ? item.findings.slice(0, 50).map(findingLink)
      : [el("p", "quiet", "No findings on this feature.")]),
    nearby.length > 1 && el("h3", "", "Also here"),
    el(
      "div",
      "chips",
      nearby
        .filter((other) => other !== item)
        .slice(0, 20)
        .map(itemLink),
    ),
  ];
}

export function renderDetail() {
  const { finding, item } = state;
  byId("overview").hidden = !(byId("detail").hidden = !finding && !item);
  fill(
    byId("detail"),
    el("article", "", finding ? findingText(finding) : item && itemText(item)),
    el(
      "div",
      "evidence",
      finding && item && finding.items.length > 1 && memberMenu(finding, item),
      item ? comparison(item, finding) : byId("overview").lastElementChild?.cloneNode(true),
    ),
  );
}

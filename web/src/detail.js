// The selected finding or feature: its text beside the chart, and its evidence below.

import { comparison } from "./comparison.js";
import { adviceBlock, changed, settingBlock } from "./controls.js";
import { decisionBar } from "./deciding.js";
import { hasChanged, isOpen, statusOf } from "./decisions.js";
import { button, byId, el, fill } from "./dom.js";
import { unproject } from "./geometry.js";
import { itemTitle } from "./model.js";
import { isPinpointed, select, selectPart, state } from "./state.js";
import { counted, position } from "./wording.js";

/** The most features of a group that its menu lists at once. */
const MENU_SPAN = 500;

/** Moves through the features of a grouped finding. @param {number} step */
export function stepMember(step) {
  const members = state.finding?.items ?? [];
  if (state.item && members.length > 1)
    select(state.finding, members.at((members.indexOf(state.item) + step) % members.length));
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

/** One row for each thing that a merged finding says. @param {Finding} finding */
function partTable({ parts }) {
  const row = (/** @type {Part} */ part) => {
    const { items, xy, restating, message } = part;
    const what = items.length > 1 ? counted(items.length, "feature") : items.map(itemTitle).join();
    const place = [restating, what || (xy.length ? position(unproject(xy)) : "Whole cell")].filter(Boolean).join(" · ");
    const made = button(
      "part",
      () => selectPart(part),
      el("small", "", part.is_new && el("b", "", "New: "), place),
      message,
    );
    return Object.assign(made, { id: `part-${parts.indexOf(part)}`, ariaCurrent: String(part === state.part) });
  };
  return el("div", "parts", parts.toSorted((a, b) => Number(b.is_new) - Number(a.is_new)).map(row));
}

/** The old values beside the new. @param {Finding} finding */
function sinceNotice(finding) {
  const isReopened = statusOf(finding) === "reopened";
  if (!isReopened && !(isOpen(finding) && finding.since.length)) return undefined;
  // What the finding says only repeats a feature's own change.
  const changes = finding.since.filter(({ about }) => about !== "Finding" || finding.since.length === 1);
  const lines = changes.flatMap(({ about, was, now }) => [
    about !== "Finding" && finding.items.length > 1 && el("small", "", about),
    el("p", "was", el("b", "", "Was "), was || "not given"),
    el("p", "now", el("b", "", "Now "), now || "not given"),
  ]);
  return el("div", "notice", isReopened && el("p", "", "Reopened: this is not what was accepted."), lines);
}

/** Only the message scrolls, so the advice shows whenever Accept does. @param {Finding} finding */
function findingText(finding) {
  const { severity, kind, parts } = finding;
  const xy = finding.items.length > 1 && !isPinpointed(finding) ? (state.item?.xy ?? []) : finding.xy;
  const facts = [
    finding.clause,
    xy.length && position(unproject(state.part?.xy.length ? state.part.xy : xy)),
    finding.code,
  ];
  const flag = (/** @type {string} */ text) => el("span", "pill failed", text);
  return [
    el("h2", "", el("span", `pill ${severity}`, severity), kind.title),
    el(
      "p",
      "facts",
      finding.is_critical && flag("Critical"),
      finding.is_unsafe && flag("Unsafe"),
      facts.filter(Boolean).join(" · "),
    ),
    el(
      "div",
      { id: "reading", className: "reading" },
      sinceNotice(finding),
      parts.length > 1 ? partTable(finding) : el("p", "message", finding.message),
      finding.setting && settingBlock(finding.setting),
    ),
    kind.advice && adviceBlock(kind.advice),
    decisionBar(finding),
  ];
}

/** @param {Item} item */
function itemText(item) {
  const findingLink = (/** @type {Finding} */ finding) =>
    button(
      "related",
      () => select(finding, item, false),
      el("i", `dot ${isOpen(finding) ? finding.severity : "accepted"}`),
      (finding.parts.find((part) => part.items.includes(item)) ?? finding).message,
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
  const { finding, item, part } = state;
  const scrolled = part ? (byId("reading")?.scrollTop ?? 0) : 0;
  byId("about").hidden = !(byId("detail").hidden = !finding && !item);
  byId("overview").hidden = !(byId("evidence").hidden = !item);
  fill(byId("detail"), finding ? findingText(finding) : item && itemText(item));
  byId("reading")?.scrollTo(0, scrolled);
  fill(
    byId("evidence"),
    finding && item && finding.items.length > 1 && memberMenu(finding, item),
    item && comparison(item, finding),
  );
}

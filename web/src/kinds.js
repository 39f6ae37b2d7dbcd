// The index's list of open findings by kind, where they can be decided for the whole portfolio.

import { act, adviceBlock, changed, demandNote, settingBlock, signature, withdrawButton } from "./controls.js";
import { button, byId, el, fill } from "./dom.js";
import { decide, decisions, keyOf, stored } from "./record.js";
import { counted } from "./wording.js";

const portfolio = /** @type {Portfolio} */ (stored);
/** How many more cells of a kind are listed at a time. */
const MORE = 50;

/** @typedef {Question & {cell: string, dataset: string}} Asked */

/** These codes hold questions that have nothing in common but a clause. @param {Question} question */
const clauseOf = ({ code, clause }) => (/^(s\d+|check)-/.test(code) ? clause : "");
const allAsked = portfolio.cells.flatMap(({ questions, ...names }) => questions.map((it) => ({ ...it, ...names })));
const isUrgent = (/** @type {Asked[]} */ group) => Number(group.some((asked) => asked.is_action));
const kindGroups = [...Map.groupBy(allAsked, (asked) => `${asked.code} ${clauseOf(asked)}`.trim())].sort(
  ([, a], [, b]) => isUrgent(b) - isUrgent(a) || b.length - a.length,
);
/** How many rows of each kind are shown, and the note that is being typed for it. @type {Map<string, number>} */
const shown = new Map();
/** @type {Map<string, string>} */
const drafts = new Map();

/** @param {Asked} asked @returns {Decision} */
const acceptance = ({ cell, dataset, id, fingerprint, seen }) => ({
  cell,
  dataset,
  decision: "accept",
  finding: id,
  fingerprint,
  seen: seen || undefined,
});

/** @param {Asked} asked @returns {Decision} */
const standingFor = (asked) => ({ decision: "always", code: asked.code, clause: clauseOf(asked) || undefined });

/** @param {Asked} asked */
const isSettled = (asked) =>
  decisions.has(keyOf(acceptance(asked))) || (asked.may_stand && decisions.has(keyOf(standingFor(asked))));

/** @param {Asked[]} chosen @param {HTMLInputElement} note */
function acceptAsked(chosen, note) {
  if (chosen.some((asked) => asked.needs_note) && !demandNote(note)) return;
  act(`Accepted ${counted(chosen.length, "finding")}.`, () => {
    for (const asked of chosen) decide({ ...acceptance(asked), note: note.value });
  });
}

/** @param {Asked} asked @param {HTMLInputElement} note */
function askedRow(asked, note) {
  const key = keyOf(acceptance(asked));
  const facts = [asked.is_reopened && "Reopened", asked.features > 0 && counted(asked.features, "feature")];
  // Only the cell's page shows what a correction or an unsafe difference does to the chart.
  const link = (/** @type {string} */ text) => el("a", { href: `./${asked.cell}.html#${asked.id}` }, text);
  const open = /^(correction|unsafe)-/.test(asked.code)
    ? link("Review")
    : button("", () => acceptAsked([asked], note), "Accept");
  return el(
    "tr",
    "",
    el("th", "", link(asked.cell), el("small", "quiet", facts.filter(Boolean).join(" · "))),
    el("td", "", asked.needs_note && el("span", "pill failed", "Needs a note"), " ", asked.message),
    el(
      "td",
      "",
      isSettled(asked) ? [el("span", "pill accepted", "Accepted"), decisions.has(key) && withdrawButton(key)] : open,
    ),
  );
}

/** @param {string} key @param {Asked[]} group @param {number} length */
function kindBody(key, group, length) {
  const [first] = group;
  const note = el("input", { id: `note ${key}`, placeholder: "Note", ariaLabel: "Note", value: drafts.get(key) ?? "" });
  note.oninput = () => drafts.set(key, note.value);
  const open = group.filter((asked) => !isSettled(asked) && !/^(correction|unsafe)-/.test(asked.code));
  const always = () =>
    act("It is accepted in every cell, now and later.", () => decide({ ...standingFor(first), note: note.value }));
  const mayStand = group.some((asked) => asked.may_stand) && !decisions.has(keyOf(standingFor(first)));
  const settings = [...new Set(group.map((asked) => asked.setting))].filter(Boolean);
  const isPerCell = settings[0]?.startsWith("[cells");
  const lines = isPerCell ? settings.join("\n") : [...new Set(settings.flatMap((it) => it.split("\n")))].join("\n");
  const more = () => {
    shown.set(key, length + MORE);
    changed();
  };
  return el(
    "div",
    "kind-body",
    adviceBlock(portfolio.kinds[first.code]?.advice ?? ""),
    lines && settingBlock(lines),
    el(
      "div",
      "decide",
      note,
      open.length > 0 &&
        button("primary", () => acceptAsked(open, note), `Accept ${open.length > 1 ? `all ${open.length}` : "it"}`),
      mayStand && button("always", always, "Always accept, in every cell"),
    ),
    el(
      "table",
      "asked",
      group.slice(0, length).map((asked) => askedRow(asked, note)),
    ),
    group.length > length && button("link", more, `Show more (${group.length - length} left)`),
  );
}

/** @param {[string, Asked[]]} entry */
function kindSection([key, group]) {
  const [[first], length] = [group, shown.get(key) ?? 0];
  const open = group.filter((asked) => !isSettled(asked));
  const severity = isUrgent(group) ? "action" : "check";
  const fold = () => {
    shown.set(key, length ? 0 : MORE);
    changed();
  };
  const cells = new Set(open.map((asked) => asked.cell)).size;
  const head = button(
    "group-head",
    fold,
    el("span", `pill ${open.length ? severity : "accepted"}`, severity),
    el("b", "", portfolio.kinds[first.code]?.title, " ", el("code", "", key)),
    el("span", "count", open.length ? `${open.length} open in ${counted(cells, "cell")}` : "All decided"),
  );
  Object.assign(head, { id: `kind ${key}`, ariaExpanded: String(length > 0) });
  return el("section", "kind", head, length > 0 && kindBody(key, group, length));
}

/** @param {[string, Decision]} entry */
function standingRow([key, decision]) {
  const { code = "", clause = "", note } = decision;
  return el(
    "tr",
    "",
    el("th", "", el("code", "", `${code} ${clause}`)),
    el("td", "", portfolio.kinds[code]?.title, note && `: ${note}`, el("small", "quiet", signature(decision))),
    el("td", "", withdrawButton(key)),
  );
}

export function renderKinds() {
  const focused = document.activeElement?.id;
  const standing = [...decisions].filter(([, { decision }]) => decision === "always");
  fill(
    byId("by-kind"),
    el("h2", "", "Open findings by kind"),
    kindGroups.length ? kindGroups.map(kindSection) : el("p", "quiet", "Nothing is open."),
    standing.length > 0 && [
      el("h2", "", "Standing decisions"),
      el("table", "asked standing", standing.map(standingRow)),
    ],
  );
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

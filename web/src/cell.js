// A cell's page: its controls and its keys.

import { canvas, findingsAt, itemsAt, pan, showAll, startChart, zoomBy } from "./chart.js";
import { changed, save, startControls } from "./controls.js";
import { acceptSelected, fixSelected } from "./deciding.js";
import { acceptanceOf, isOpen } from "./decisions.js";
import { renderDetail, stepMember } from "./detail.js";
import { button, byId, el, field, fill } from "./dom.js";
import { changeList, decisionList, findingList, revealSelected } from "./list.js";
import { className, data, findings } from "./model.js";
import { decisions, hasUncheckedCorrections, isUnsaved } from "./record.js";
import { filtered, markListed, select, state } from "./state.js";
import { capitalised, counted, spelledOut } from "./wording.js";

/** @type {Severity[]} */
const SEVERITIES = ["action", "check", "note"];
const FILE_NAME = `${data.cell}.decisions.json`;
/** @type {Finding | undefined} */
let revealed;

function fillFilters() {
  const kinds = new Map(findings.map((finding) => [finding.code, finding.kind.title]));
  fill(
    byId("kind"),
    new Option("Any kind", ""),
    [...kinds].map(([code, title]) => new Option(title, code)),
  );
  const involved = [...new Set(findings.flatMap((finding) => finding.items))];
  /** @param {string} label @param {string[]} codes @param {(code: string) => string} name */
  const choices = (label, codes, name) =>
    el(
      "optgroup",
      { label },
      [...new Set(codes)].sort().map((code) => new Option(name(code), code)),
    );
  fill(
    byId("class"),
    new Option("Any class", ""),
    choices(
      "S-101 feature types",
      involved.flatMap((item) => item.feature?.code ?? []),
      spelledOut,
    ),
    choices(
      "S-57 object classes",
      involved.flatMap((item) => item.objects.map((object) => object.class)),
      (code) => `${code} ${className(code)}`,
    ),
  );
}

/** @param {string} label @param {number} count @param {boolean} pressed @param {string} style @param {() => void} act */
function toggle(label, count, pressed, style, act) {
  const onclick = () => {
    act();
    changed();
  };
  return Object.assign(button(style, onclick, label, el("span", "count", count.toLocaleString("en"))), {
    id: `show-${label.toLowerCase()}`,
    ariaPressed: String(pressed),
  });
}

function renderControls() {
  const open = findings.filter(isOpen);
  const openOf = (/** @type {Severity} */ severity) => open.filter((finding) => finding.severity === severity).length;
  const { severities } = state;
  const chip = (/** @type {Severity} */ severity) =>
    toggle(
      capitalised(severity),
      openOf(severity),
      severities.has(severity),
      `chip ${severity}`,
      () => severities.delete(severity) || severities.add(severity),
    );
  fill(byId("severities"), SEVERITIES.map(chip));

  const changes = data.updates.length ? { Changes: data.updates.flatMap((update) => update.changes).length } : {};
  const tabs = Object.entries({ Findings: findings.length, ...changes, Decisions: decisions.size });
  fill(
    byId("tabs"),
    tabs.map(([tab, count]) => toggle(tab, count, state.tab === tab, "", () => (state.tab = tab))),
  );
  byId("filters").hidden = state.tab !== "Findings";

  const toReview = findings.filter((finding) => finding.severity !== "note").length;
  const left = openOf("action") + openOf("check");
  Object.assign(byId("progress"), { max: toReview || 1, value: (toReview || 1) - left });
  byId("progress-text").textContent = left
    ? `${counted(openOf("action"), "action")} and ${counted(openOf("check"), "check")} open`
    : hasUncheckedCorrections()
      ? "Convert again to check the corrections"
      : "Nothing left to review";
}

/** How far the review has come, and who took part in it. */
function renderSignOff() {
  const made = [...decisions.values(), ...findings.flatMap((finding) => acceptanceOf(finding) ?? [])];
  const names = [...new Set(made.map((decision) => decision.reviewer ?? "an unnamed reviewer"))];
  const sentences = [
    `${byId("progress-text").textContent}.`,
    names.length > 0 && `Decided by ${names.join(", ")}.`,
    hasUncheckedCorrections() && "Corrections made on this page are not in these files: convert again before you sign.",
    isUnsaved() && "Some decisions are not saved.",
  ];
  fill(byId("sign-off-review"), sentences.filter(Boolean).join(" "));
}

function renderPage(printing = false) {
  // Controls are made anew, so the focus has to be handed on.
  const focused = document.activeElement?.id ?? "";
  const listed = filtered();
  const isNewSelection = state.finding !== revealed;
  if (isNewSelection) revealSelected(listed);
  revealed = state.finding;
  renderControls();
  if (printing) renderSignOff();
  const lists = printing ? [...findingList(listed, true), ...changeList(true)] : undefined;
  fill(
    byId("list"),
    lists ??
      (state.tab === "Findings"
        ? findingList(listed, false)
        : state.tab === "Changes"
          ? changeList(false)
          : decisionList()),
  );
  renderDetail();
  markListed(listed);
  const row = isNewSelection && state.finding ? byId(state.finding.id) : undefined;
  row?.scrollIntoView({ block: "nearest" });
  (focused === canvas.id ? canvas : (row ?? (focused ? byId(focused) : undefined)))?.focus({ preventScroll: true });
}

/** @param {number} step */
function stepFinding(step) {
  const listed = filtered();
  const at = state.finding ? listed.indexOf(state.finding) : -1;
  const next = listed[at < 0 ? 0 : at + step];
  state.tab = "Findings";
  if (next) select(next);
}

/** A second click goes on to whatever else is at the same place. @param {number} x @param {number} y */
function pick(x, y) {
  const pinned = findingsAt(x, y);
  state.tab = "Findings";
  if (pinned.length)
    return select(
      pinned[(pinned.findIndex((finding) => finding === state.finding) + 1) % pinned.length],
      undefined,
      false,
    );
  const nearby = itemsAt(x, y);
  Object.assign(state, { finding: undefined, part: undefined, item: nearby[0], nearby });
  changed();
}

/** @type {Record<string, (event: KeyboardEvent) => void>} */
const KEYS = {
  arrowdown: () => stepFinding(1),
  arrowup: () => stepFinding(-1),
  arrowright: () => stepMember(1),
  arrowleft: () => stepMember(-1),
  j: () => stepFinding(1),
  k: () => stepFinding(-1),
  a: (event) => acceptSelected(event.shiftKey),
  n: () => byId("note")?.focus(),
  f: fixSelected,
  c: () => /** @type {HTMLElement | null} */ (document.querySelector(".card h4 button"))?.click(),
  s: () => save(FILE_NAME),
  "/": () => byId("search").focus(),
  "+": () => zoomBy(2),
  "=": () => zoomBy(2),
  "-": () => zoomBy(0.5),
  0: showAll,
  escape: () => select(),
};
/** With the focus on the chart. @type {Record<string, [number, number]>} */
const PANS = { arrowdown: [0, 80], arrowup: [0, -80], arrowright: [80, 0], arrowleft: [-80, 0] };

addEventListener("keydown", (event) => {
  const { target } = event;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
    if (key === "escape") target.blur();
    if (target.id !== "search" || !["enter", "arrowdown"].includes(key)) return;
    stepFinding(1);
  } else if (target === canvas && key in PANS) pan(...PANS[key]);
  else if (key in KEYS) KEYS[key](event);
  else return;
  event.preventDefault();
});
addEventListener("review", () => renderPage());
addEventListener("beforeprint", () => renderPage(true));
addEventListener("afterprint", () => renderPage());
for (const id of ["search", "kind", "class", "status"]) field(id).oninput = changed;
byId("splitter").onpointerdown = (event) => byId("splitter").setPointerCapture(event.pointerId);
byId("splitter").onpointermove = (event) =>
  event.buttons && document.body.style.setProperty("--pane", `${innerHeight - event.clientY}px`);
byId("show-overview").onclick = () => select();

fillFilters();
startControls(FILE_NAME);
startChart(pick);
renderPage();
// The index links to a finding. The chart has its size by the next frame.
const linked = findings.find((finding) => `#${finding.id}` === location.hash);
if (linked) requestAnimationFrame(() => setTimeout(() => select(linked)));

// The controls for deciding that both pages have.

import { button, byId, el, field, fill } from "./dom.js";
import { decisions, download, isUnsaved, reviewer, undo, undoably } from "./record.js";

const REVIEWER = "s101-to-s57 reviewer";
const TOAST_MS = 8000;
let toastTimer = 0;

/** Tells every part of the page to show the state afresh. */
export const changed = () => void dispatchEvent(new Event("review"));

/** @param {...(Node | string)} content */
export function toast(...content) {
  fill(byId("toast"), content).hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").hidden = true), TOAST_MS);
}

export function undoLast() {
  toast(undo() ? "Undone." : "Nothing to undo.");
  changed();
}

/** Changes decisions, says so, and offers to undo it. @param {string} done @param {() => void} change */
export function act(done, change) {
  undoably(change);
  toast(done, Object.assign(button("link", undoLast, "Undo"), { id: "undo", title: "U" }));
  changed();
}

/** @param {string} key */
export const withdrawButton = (key) => button("link", () => act("Withdrawn.", () => decisions.delete(key)), "Withdraw");

/** Whether a note says anything. If not, its field asks for one. @param {HTMLInputElement} note */
export function demandNote(note, because = "this is a Critical result or an unsafe difference") {
  const isGiven = /[\p{L}\p{N}]/u.test(note.value);
  note.ariaInvalid = String(!isGiven);
  if (isGiven) return true;
  note.focus();
  toast(`Say why in the note: ${because}.`);
  return false;
}

/** Who decided, and when. @param {Decision} decision */
export const signature = ({ reviewer, decided }) =>
  [reviewer, decided?.replace(/T(\d+:\d+).*/, " $1 UTC")].filter(Boolean).join(", ");

/** What to do about a kind of finding. Backticks mark what is typed. @param {string} advice */
export const adviceBlock = (advice) =>
  el(
    "p",
    "advice",
    el("b", "", "What to do "),
    advice.split("`").map((words, at) => (at % 2 ? el("code", "", words) : words)),
  );

/** Lines to paste into the profile. @param {string} lines */
export const settingBlock = (lines) =>
  el("div", "setting", el("b", "", "Or settle it in the profile"), el("pre", "", lines));

/** @param {string} name */
export function save(name) {
  download(name);
  if (!reviewer()) toast("Saved with no name. Enter yours at the top and save again to sign these decisions.");
  changed();
}

/** @param {string} fileName */
export function startControls(fileName) {
  const name = field("reviewer");
  try {
    name.value = localStorage.getItem(REVIEWER) ?? "";
    name.onchange = () => localStorage.setItem(REVIEWER, name.value);
  } catch {
    // The browser allows a file no storage, so the name is typed on each page.
  }
  byId("save").onclick = () => save(fileName);
  addEventListener("review", () => {
    for (const control of [name, byId("save")]) control.classList.toggle("unsaved", isUnsaved());
  });
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    const undoKey = event.ctrlKey || event.metaKey ? "z" : "u";
    if (!isTyping && !event.altKey && event.key.toLowerCase() === undoKey) undoLast();
  });
}

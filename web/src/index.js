// The batch's page: sorting and finding cells, and deciding findings by kind.

import { startControls } from "./controls.js";
import { byId, field, fill } from "./dom.js";
import { renderKinds } from "./kinds.js";

const body = /** @type {HTMLTableSectionElement} */ (byId("cells"));
const headings = [...document.querySelectorAll("thead th")];
const collator = new Intl.Collator("en", { numeric: true });

headings.forEach((heading, column) =>
  heading.querySelector("button")?.addEventListener("click", () => {
    // Numbers start with the largest, text with the first.
    const descending = heading.ariaSort ? heading.ariaSort === "ascending" : heading.classList.contains("number");
    for (const other of headings) other.ariaSort = null;
    heading.ariaSort = descending ? "descending" : "ascending";
    const key = (/** @type {HTMLTableRowElement} */ { cells }) =>
      cells[column]?.dataset.key ?? cells[column]?.textContent ?? "";
    fill(
      body,
      [...body.rows].sort((a, b) => collator.compare(key(a), key(b)) * (descending ? -1 : 1)),
    );
  }),
);

field("search").oninput = () => {
  const text = field("search").value.trim().toLowerCase();
  for (const row of body.rows) row.hidden = !row.textContent?.toLowerCase().includes(text);
};

// Each sitting has a file of its own, so that none overwrites the decisions of an earlier one.
startControls(`portfolio-${new Date().toISOString().replace(/[-:]|\..*/g, "")}.decisions.json`);
addEventListener("review", renderKinds);
renderKinds();

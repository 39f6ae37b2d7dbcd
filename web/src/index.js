// The batch's page: sorting and finding cells.

import { byId, field, fill } from "./dom.js";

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

"use strict";
const names = new Intl.Collator("en", { numeric: true });

function sortBy(table, heading) {
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const rising = before === null ? !isNumber : before === "descending";
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");

  const sign = rising ? 1 : -1;
  const rows = Array.from(table.tBodies[0].rows).sort((first, second) => {
    const a = first.cells[heading.cellIndex], b = second.cells[heading.cellIndex];
    if (!isNumber) return sign * names.compare(a.textContent, b.textContent);
    const x = Number(a.dataset.key), y = Number(b.dataset.key);
    // A number that does not exist goes last in either direction.
    return isNaN(x) - isNaN(y) || sign * (x - y) || 0;
  });
  table.tBodies[0].append(...rows);
}

function filter(table, query, count) {
  const rows = Array.from(table.tBodies[0].rows), wanted = query.trim().toLowerCase();
  for (const row of rows) {
    row.hidden = !Array.from(row.cells).some(cell => !cell.dataset.key && cell.textContent.toLowerCase().includes(wanted));
  }
  count.value = wanted === "" ? "" : `${rows.filter(row => !row.hidden).length} of ${rows.length}`;
}

for (const table of document.querySelectorAll("table")) {
  const section = table.closest("section"), search = section.querySelector("input");
  search?.addEventListener("input", () => filter(table, search.value, section.querySelector("output")));
  for (const heading of table.tHead.rows[0].cells) heading.addEventListener("click", () => sortBy(table, heading));
}

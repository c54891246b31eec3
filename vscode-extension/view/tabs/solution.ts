// The table of an analysis' solution.

import { button, type Child, html, row, table } from "../dom";
import { mentions, others, parseFact } from "../fact";
import type { FileState } from "../host";
import type { GraphEdge, Solution } from "../protocol";

/** Beyond these, a table makes the page slow. */
const limits = { columns: 60, memories: 50, clickableLength: 2000 };

/** Returns the indices of the columns to show, and how many more are wanted than fit. */
export function chooseColumns(
  { table, facts }: Solution,
  variables: FileState["variables"],
): [number[], number] {
  const narrowed = Array.isArray(variables) && hasVariableColumns(Object.values(facts));
  const wanted = table.columns.flatMap((column, at) =>
    at === 0 || !narrowed || variables.some((name) => mentions(column, name)) ? [at] : [],
  );
  return [wanted.slice(0, limits.columns), Math.max(wanted.length - limits.columns, 0)];
}

/** Each variable, expression or definition in it is a button. Each memory of a set has a row of its own. */
export function solutionTable(
  { table: { columns, rows }, facts }: Solution,
  shown: number[],
  variables: FileState["variables"],
  ask: (node: string, item: string) => void,
): HTMLElement {
  const byNode = new Map(Object.entries(facts));
  const rowsOf = ([node = "", ...cells]: string[]): HTMLTableRowElement[] => {
    const fact = parseFact(byNode.get(node) ?? "");
    const texts = shown.slice(1).map((at) => cells[at - 1] ?? "");
    if (fact.form === "memories") return memoryRows(node, texts);
    const item = (text: string, name = text): Child => button(text, () => ask(node, name), "Why?");
    const cell = (text: string, at: number): Child => {
      if (fact.form === "mapping") return item(text, columns[shown[at + 1] ?? 0]);
      if (fact.form !== "set" || at > 0 || text.length > limits.clickableLength) return text;
      const chosen = fact.members.filter(
        (member) => !Array.isArray(variables) || variables.some((name) => mentions(member, name)),
      );
      const rest = fact.members.length - chosen.length;
      const parts = [
        ...chosen.map((member) => item(member)),
        ...(rest > 0 ? [html("small", {}, others(rest))] : []),
      ];
      const last = parts.length - 1;
      const members = parts.map((part, at) =>
        html("span", { class: "member" }, at === 0 ? "{" : "", part, at === last ? "}" : ","),
      );
      return last < 0 ? text : html("span", {}, ...members.flatMap((member) => [" ", member]).slice(1));
    };
    return [row([node, ...texts.map(cell)], { "data-row": node })];
  };
  const element = table(
    shown.map((at) => columns[at] ?? ""),
    rows.flatMap(rowsOf),
  );
  element.className = hasVariableColumns(byNode.values()) ? "solution" : "solution sets";
  return element;
}

/** Highlights the rows of the ends of some edges, and may scroll to them and to their variables. */
export function pointAtRows(container: HTMLElement, edges: GraphEdge[], scroll: boolean): void {
  const nodes = edges.flatMap(({ from, to }) => [from, to]);
  const rows = [...container.querySelectorAll<HTMLTableRowElement>("[data-row]")];
  for (const row of rows) row.classList.toggle("cursor", nodes.includes(row.dataset.row ?? ""));
  const [edge] = edges;
  if (!scroll || !edge) return;
  const headings = [...container.querySelectorAll("thead th")].map((heading) => heading.textContent);
  // The last one scrolled to is sure to be in sight.
  for (const node of [edge.to, edge.from]) {
    const cells = rows.find((row) => row.dataset.row === node)?.cells;
    for (const column of [0, ...edge.names.map((name) => headings.indexOf(name, 1))])
      cells?.[column]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

/** A cell has a line for each memory. */
function memoryRows(node: string, cells: string[]): HTMLTableRowElement[] {
  const columns = cells.map((cell) => cell.split("\n"));
  const lines = (columns[0] ?? [""]).map((_, at) => columns.map((column) => column[at] ?? ""));
  const distinct = [...new Map(lines.map((line) => [line.join("\n"), line])).values()];
  const rest = distinct.length - limits.memories;
  const count = html("small", {}, `${rest} more. A copy has them all.`);
  const rows = [...distinct.slice(0, limits.memories), ...(rest > 0 ? [[count]] : [])].map((line, at) =>
    row([node, ...line], { "data-row": node, class: at > 0 ? "further" : undefined }),
  );
  count.closest("td")?.setAttribute("colspan", String(cells.length));
  return rows;
}

function hasVariableColumns(facts: Iterable<string>): boolean {
  return [...facts].some((fact) => fact.includes(" ↦ "));
}

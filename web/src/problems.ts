// The list of diagnostics below the editor.

import type { Diagnostic, Range } from "vscode-languageserver-types";
import { button, html, prose } from "../../vscode-extension/view/dom";
import { severityOf, textOf } from "./editor/diagnostics";
import { part } from "./page";

/** The editor marks them all, but a longer list would slow the keys down. */
const maxListed = 200;

export function listProblems(found: Diagnostic[], select: (range: Range) => void): void {
  const rows = found.slice(0, maxListed).map((diagnostic) => {
    const { range, code = "" } = diagnostic;
    const severity = severityOf(diagnostic);
    const row = button("", () => select(range));
    row.append(
      html("span", { class: `severity ${severity}`, role: "img", "aria-label": severity }),
      html("span", { class: "place" }, `${range.start.line + 1}:${range.start.character + 1}`),
      html("span", {}, ...prose(textOf(diagnostic)), " ", html("span", { class: "code" }, String(code))),
    );
    return html("li", {}, row);
  });
  if (found.length > maxListed) rows.push(html("li", {}, `and ${found.length - maxListed} more`));
  part("problems", HTMLElement).replaceChildren(...rows);
  part("count", HTMLElement).textContent = `${found.length || "No"} problem${found.length === 1 ? "" : "s"}`;
}

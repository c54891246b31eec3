// The server's diagnostics as CodeMirror shows them.

import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "vscode-languageserver-types";
import { button, html, prose } from "../../../vscode-extension/view/dom";
import { attempt } from "../page";
import { actionButtons } from "./actions";
import { toSpan } from "./positions";
import { select, services } from "./services";

const severities = ["error", "warning", "info", "hint"] as const;

export function severityOf({ severity = 1 }: Diagnostic): Mark["severity"] {
  return severities[severity - 1] ?? "error";
}

export function textOf({ message }: Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}

export function showDiagnostics(view: EditorView, found: Diagnostic[]): void {
  const { doc } = view.state;
  const marks = found.map((diagnostic): Mark => ({
    ...toSpan(doc, diagnostic.range),
    severity: severityOf(diagnostic),
    message: textOf(diagnostic),
    markClass: diagnostic.tags?.length ? "faded" : undefined,
    renderMessage: () => describe(view, doc, diagnostic),
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}

/** Returns the message, with links to the code's page and the related places. The actions come when the server has them. */
function describe(view: EditorView, doc: Text, diagnostic: Diagnostic): HTMLElement {
  const { range, relatedInformation = [] } = diagnostic;
  const code = String(diagnostic.code ?? "");
  const actions = html("div", { class: "actions" });
  if (view.state.doc === doc) {
    attempt(async () => {
      const buttons = await actionButtons(view, toSpan(doc, range), ({ diagnostics = [] }) =>
        diagnostics.some((other) => textOf(other) === textOf(diagnostic)),
      );
      actions.append(...buttons);
    });
  }
  const related = relatedInformation.map(({ location: { range }, message }) =>
    html(
      "div",
      { class: "related" },
      button(`line ${range.start.line + 1}`, () => select(view, range)),
      ": ",
      ...prose(message),
    ),
  );
  const page = code && button(code, () => view.state.facet(services).explain(code), "Explain");
  return html(
    "div",
    { class: "diagnostic" },
    ...prose(textOf(diagnostic)),
    "\u2002",
    page,
    ...related,
    actions,
  );
}

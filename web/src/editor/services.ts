import { Facet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Range } from "vscode-languageserver-types";
import { isOvertaken } from "../../../vscode-extension/view/errors";
import type { Server } from "../server";
import { toSpan } from "./positions";

/** What the editor's features need from the page. */
export interface Services {
  server: Server;
  /** Performs one of the server's commands. */
  command(name: string, args: unknown[]): void;
  /** Shows the page on a diagnostic code. */
  explain(code: string): void;
}

export const services = Facet.define<Services, Services>({ combine: ([only]) => only as never });

/** Asks the server about the editor's text. There is no answer if that changes meanwhile. */
export async function ask<Result>(
  view: EditorView,
  method: string,
  params: object,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  const { doc } = view.state;
  try {
    const result = await view.state.facet(services).server.request<Result | null>(method, params, signal);
    return view.state.doc === doc ? (result ?? undefined) : undefined;
  } catch (error) {
    if (isOvertaken(error)) return undefined;
    throw error;
  }
}

/** Selects a range with the cursor at its start, where it stands for the same edge of the graph. */
export function select(view: EditorView, range: Range): void {
  const { from, to } = toSpan(view.state.doc, range);
  view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
  view.focus();
}

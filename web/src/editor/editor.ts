// The text editor.

import { closeBrackets } from "@codemirror/autocomplete";
import { history } from "@codemirror/commands";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { formatDocument } from "@codemirror/lsp-client";
import { Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Diagnostic, Position, Range } from "vscode-languageserver-types";
import { html } from "../../../vscode-extension/view/dom";
import type { Change, Marks } from "../../../vscode-extension/view/host";
import type { Server } from "../server";
import { actionMenu } from "./actions";
import { decorations, showHints, showMarks } from "./decorations";
import { showDiagnostics } from "./diagnostics";
import { hovers, showAtCursor } from "./hover";
import { completion, keys } from "./keys";
import type { Language } from "./languages";
import { toPosition, toRange } from "./positions";
import { select, services, type Services } from "./services";

export interface EditorEvents extends Omit<Services, "server"> {
  /** Each change is in terms of the text that the one before it left. */
  edited(changes: Change[], byVisitor: boolean): void;
  moved(cursor: Position): void;
}

export class Editor {
  private readonly root: ShadowRoot;
  private view: EditorView;
  private hinting = new AbortController();

  constructor(
    element: HTMLElement,
    private readonly server: Server,
    private readonly events: EditorEvents,
  ) {
    // Only in a shadow root does CodeMirror do without a <style> element, which the page's policy forbids.
    const root = element.attachShadow({ mode: "open" });
    const styles = html("link", { rel: "stylesheet", href: "editor.css" });
    styles.addEventListener("load", () => this.view.requestMeasure());
    root.append(styles);
    this.root = root;
    this.view = new EditorView({ parent: root, root });
    // But there its dialogs do not give the focus back when they close.
    for (const type of ["keydown", "click", "submit"]) {
      root.addEventListener(type, ({ target }) => {
        if (target instanceof Element && !target.isConnected && target.closest(".cm-dialog")) this.focus();
      });
    }
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Position {
    const { doc, selection } = this.view.state;
    return toPosition(doc, selection.main.head);
  }

  /** Each file gets a view of its own, so that no dialog or late answer about the last one can reach it. */
  open(uri: string, language: Language, text: string): void {
    const extensions = [
      services.of({ ...this.events, server: this.server }),
      this.server.client.plugin(uri, language.id),
      language.support,
      completion(language),
      [actionMenu, hovers, decorations, keys],
      [
        EditorView.lineWrapping,
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        syntaxHighlighting(classHighlighter),
      ],
      [history(), indentOnInput(), bracketMatching(), closeBrackets()],
      placeholder("Type a program, or choose one of the examples."),
      EditorView.contentAttributes.of({
        "aria-label": "Program",
        "aria-description": "Escape and then Tab leaves.",
      }),
      EditorView.updateListener.of((update) => this.update(update)),
    ];
    const { root } = this;
    this.view.destroy();
    this.view = new EditorView({ doc: text, extensions, parent: root, root });
  }

  /** Takes over the text that another tab has made of this file. */
  adopt(text: string): void {
    const { doc, selection } = this.view.state;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: Math.min(selection.main.head, text.length) },
      annotations: Transaction.remote.of(true),
    });
  }

  focus(): void {
    this.view.focus();
  }

  format(): void {
    formatDocument(this.view);
  }

  select(range: Range): void {
    select(this.view, range);
  }

  /** Selects a problem and shows its hover, which is how a touch screen reaches the quick fixes. */
  showProblem(range: Range): void {
    this.select(range);
    showAtCursor(this.view);
  }

  mark(marks: Marks): void {
    showMarks(this.view, marks);
  }

  showDiagnostics(found: Diagnostic[]): void {
    showDiagnostics(this.view, found);
    this.renewHints();
  }

  private update({
    changes,
    docChanged,
    selectionSet,
    viewportMoved,
    startState,
    transactions,
  }: ViewUpdate): void {
    if (docChanged) {
      const edits: Change[] = [];
      changes.iterChanges((from, to, _from, _to, inserted) =>
        edits.unshift({ range: toRange(startState.doc, from, to), text: inserted.toString() }),
      );
      this.events.edited(
        edits,
        !transactions.some((transaction) => transaction.annotation(Transaction.remote)),
      );
    } else if (viewportMoved && this.server.client.serverCapabilities) this.renewHints();
    if (docChanged || selectionSet) this.events.moved(this.cursor);
  }

  private renewHints(): void {
    this.hinting.abort();
    this.hinting = new AbortController();
    // A failure here has a diagnostic of its own.
    showHints(this.view, this.hinting.signal).catch(console.warn);
  }
}

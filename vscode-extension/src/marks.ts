// What the graph view points at in the source.

import * as vscode from "vscode";
import type { Marks } from "../view/host";
import type { Position, Range } from "../view/protocol";

/** Marks the actions of a run's step or of a path, and the operations that failed. */
export class SourceMarks implements vscode.Disposable {
  private readonly taken = mark("editor.stackFrameHighlightBackground", "charts.orange");
  private readonly failed = mark("inputValidation.errorBackground", "editorError.foreground");

  show(editors: readonly vscode.TextEditor[], { taken, failed, reveal }: Marks): void {
    const focus = failed[0] ?? taken[0];
    for (const editor of editors) {
      editor.setDecorations(this.taken, taken.map(toRange));
      editor.setDecorations(this.failed, failed.map(toRange));
      if (focus && reveal)
        editor.revealRange(toRange(focus), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  clear(): void {
    this.show(vscode.window.visibleTextEditors, { taken: [], failed: [], reveal: false });
  }

  dispose(): void {
    this.taken.dispose();
    this.failed.dispose();
  }
}

export function fromPosition({ line, character }: vscode.Position): Position {
  return { line, character };
}

export function fromRange({ start, end }: vscode.Range): Range {
  return { start: fromPosition(start), end: fromPosition(end) };
}

export function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

/** Selects a range with the cursor at its start, where it stands for the same edge. */
export async function select(document: vscode.TextDocument, range: Range): Promise<void> {
  const viewColumn = editorsOf(document)[0]?.viewColumn ?? vscode.ViewColumn.One;
  const editor = await vscode.window.showTextDocument(document, { viewColumn });
  const { start, end } = toRange(range);
  editor.selection = new vscode.Selection(end, start);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function mark(background: string, outline: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(background),
    outlineColor: new vscode.ThemeColor(outline),
    outlineStyle: "solid",
    outlineWidth: "1px",
    borderRadius: "2px",
  });
}

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

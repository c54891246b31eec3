// Indents Guarded Commands as they are typed.
//
// The rules in gcl.configuration.json do most of it, at Enter: a guard's arrow opens a body, and a command
// with no `;` after it ends one. No rule moves a line while a word is typed, for `first` starts as `fi`.
// What they cannot foresee, such as `od` after a trailing `;`, is aligned here once its word is complete.

import * as vscode from "vscode";
import { alignment } from "./alignment";

export function alignWhileTyping(): vscode.Disposable {
  return vscode.languages.registerOnTypeFormattingEditProvider(
    "gcl",
    { provideOnTypeFormattingEdits: align },
    "\n",
    ";",
    "]",
    " ",
  );
}

function align(document: vscode.TextDocument, cursor: vscode.Position, key: string): vscode.TextEdit[] {
  const typed = document.lineAt(key === "\n" ? Math.max(cursor.line - 1, 0) : cursor.line);
  const above = document.getText(new vscode.Range(0, 0, typed.lineNumber, 0));
  const wanted = alignment(above, typed.text);
  const excess = typed.firstNonWhitespaceCharacterIndex - (wanted?.length ?? Infinity);
  if (excess <= 0) return [];
  // Enter has given the new line the same excess.
  const lines = key === "\n" ? [typed, document.lineAt(cursor.line)] : [typed];
  return lines.map(({ lineNumber, firstNonWhitespaceCharacterIndex: indent }) =>
    vscode.TextEdit.delete(new vscode.Range(lineNumber, Math.max(indent - excess, 0), lineNumber, indent)),
  );
}

// Indents programs as they are typed.
//
// The rules in gcl.configuration.json do most of it, at Enter: a guard's arrow opens a body, and a command
// with no `;` after it ends one. No rule moves a line while a word is typed, for `first` starts as `fi`.
// What they cannot foresee, such as `od` after a trailing `;`, is aligned here once its word is complete.

import * as vscode from "vscode";
import { alignGuardedCommand, type Alignment, alignMicroC, indentation } from "./alignment";

export function alignWhileTyping(): vscode.Disposable {
  const register = vscode.languages.registerOnTypeFormattingEditProvider;
  return vscode.Disposable.from(
    register("gcl", aligner(alignGuardedCommand), "\n", ";", "]", "{", " "),
    register("microc", aligner(alignMicroC), "\n", "{"),
  );
}

function aligner(alignment: Alignment): vscode.OnTypeFormattingEditProvider {
  return {
    provideOnTypeFormattingEdits(document, cursor, key, { insertSpaces, tabSize }) {
      const typed = key === "\n" ? Math.max(cursor.line - 1, 0) : cursor.line;
      const { text } = document.lineAt(typed);
      const above = document.getText(new vscode.Range(0, 0, typed, 0));
      const [had, wanted] = [
        indentation(text),
        alignment(above, text, insertSpaces ? " ".repeat(tabSize) : "\t"),
      ];
      if (wanted === undefined || wanted === had) return [];
      // Enter has indented the new line by the old one, so both move alike.
      return (key === "\n" ? [typed, cursor.line] : [typed]).map((line) => {
        const { length } = indentation(document.lineAt(line).text);
        const width = Math.max(length + wanted.length - had.length, 0);
        const moved = wanted.padEnd(width, insertSpaces ? " " : "\t").slice(0, width);
        return vscode.TextEdit.replace(new vscode.Range(line, 0, line, length), moved);
      });
    },
  };
}

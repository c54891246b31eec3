// Completion and hovers in pals.toml, from its schema. VS Code applies schemas to JSON alone, and
// the extensions that do so for TOML cannot read one from inside another extension.

import * as vscode from "vscode";
import projectSchema from "../../docs/pals.schema.json";
import { projectFiles } from "./languages";

interface Schema {
  type?: string;
  description?: string;
  enum?: string[];
  properties?: Record<string, Schema>;
  propertyNames?: Schema;
  additionalProperties?: Schema | boolean;
}

const root: Schema = projectSchema;

export function applySchema(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerCompletionItemProvider(projectFiles, { provideCompletionItems: complete }, '"'),
    vscode.languages.registerHoverProvider(projectFiles, { provideHover: describe }),
  );
}

function complete(document: vscode.TextDocument, at: vscode.Position): vscode.CompletionItem[] {
  const typed = document.lineAt(at).text.slice(0, at.character);
  const table = tableAt(document, at);
  const keys = Object.entries(table?.properties ?? {});
  const item = (label: string, documentation?: string): vscode.CompletionItem =>
    Object.assign(new vscode.CompletionItem(label, vscode.CompletionItemKind.Property), {
      documentation,
      range: document.getWordRangeAtPosition(at, /[\w-]+/),
    });
  if (/^\s*\[[\w-]*$/.test(typed)) {
    const tables = Object.entries(root.properties ?? {}).filter(([, { type }]) => type === "object");
    return tables.map(([name, { description }]) => item(name, description));
  }
  if (/^\s*[\w-]*$/.test(typed)) {
    return [
      ...keys
        .filter(([, { type }]) => type !== "object")
        .map(([key, { description }]) => item(key, description)),
      ...(table?.propertyNames?.enum ?? []).map((key) => item(key)),
    ];
  }
  const values = /=\s*"\w*$/.test(typed) ? table?.additionalProperties : undefined;
  return typeof values === "object" ? (values.enum ?? []).map((value) => item(value)) : [];
}

function describe(document: vscode.TextDocument, at: vscode.Position): vscode.Hover | undefined {
  const [start = "", key] = /^\s*\[?([\w-]+)/.exec(document.lineAt(at).text) ?? [];
  const description = key && at.character <= start.length && root.properties?.[key]?.description;
  return description ? new vscode.Hover(new vscode.MarkdownString().appendText(description)) : undefined;
}

/** Returns the schema of the table under whose header a position stands. */
function tableAt(document: vscode.TextDocument, at: vscode.Position): Schema | undefined {
  const above = document.getText(new vscode.Range(0, 0, at.line, 0));
  const name = [...above.matchAll(/^\s*\[([\w-]+)\]/gm)].at(-1)?.[1];
  return name === undefined ? root : root.properties?.[name];
}

// The languages, and the commands that put a program in one of them.

import { posix } from "node:path";
import * as vscode from "vscode";
import { asGlob, asNotice } from "./text";

const programLanguages = {
  gcl: { title: "Guarded Commands", tour: "tour.gcl" },
  microc: { title: "MicroC", tour: "tour.mc" },
};

/** The documents that have a program graph. */
export const graphDocuments = documentsIn([...Object.keys(programLanguages), "dot"]);

/** By its name, for the user may have given it to an extension for TOML. */
export const projectFiles = { scheme: "file", pattern: "**/pals.toml" };

/** The server is silent on TOML that is neither a project's file nor a domain's. */
export const servedDocuments = [
  ...graphDocuments,
  ...documentsIn(["datalog-pals", "fun"]),
  { scheme: "file", pattern: "**/*.toml" },
];

/** Leaves out other schemes, such as the old side of a diff, whose warnings would double the file's. */
function documentsIn(languages: string[]): { language: string; scheme: string }[] {
  return languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));
}

/** Sets the language of the active document, and offers to remember that in `files.associations`. */
export async function useLanguage(language: keyof typeof programLanguages): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || document.languageId === language) return;
  await vscode.languages.setTextDocumentLanguage(document, language);
  if (document.isUntitled) return;

  const inWorkspace = vscode.workspace.getWorkspaceFolder(document.uri) !== undefined;
  const question = `Always open ${posix.basename(document.uri.path)} as ${programLanguages[language].title}?`;
  const choice = await vscode.window.showInformationMessage(
    asNotice(question),
    ...offers(document.uri, inWorkspace),
  );
  if (!choice) return;

  const files = vscode.workspace.getConfiguration("files");
  const saved = files.inspect<Record<string, string>>("associations");
  await files.update(
    "associations",
    { ...(inWorkspace ? saved?.workspaceValue : saved?.globalValue), [choice.pattern]: language },
    inWorkspace ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global,
  );
}

/** A workspace's patterns start at its folder's name, so that they hold when it is moved or shared. */
function offers(uri: vscode.Uri, inWorkspace: boolean): { title: string; pattern: string }[] {
  const path = inWorkspace ? vscode.workspace.asRelativePath(uri, true) : uri.path.replace(/^\/[a-z]:/i, "");
  const pattern = posix.join("**", asGlob(path));
  const extension = posix.extname(pattern);
  const thisFile = { title: "This File", pattern };
  const itsFolder = {
    title: `All ${extension} Files in Its Folder`,
    pattern: `${posix.dirname(pattern)}/*${extension}`,
  };
  return extension === "" ? [thisFile] : [thisFile, itsFolder];
}

/** Opens an unsaved copy of a tour, which the user is free to change. */
export async function openTour(extension: vscode.Uri): Promise<void> {
  const choice = await vscode.window.showQuickPick(
    Object.entries(programLanguages).map(([language, { title, tour }]) => ({ label: title, language, tour })),
    { placeHolder: "The tour's language" },
  );
  if (!choice) return;
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "examples", choice.tour));
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: choice.language, content }),
  );
}

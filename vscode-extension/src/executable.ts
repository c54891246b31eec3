// Finds the pals program, and says what to do when it does not run.

import { execFile, type ExecFileException } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";

export interface Executable {
  command: string;
  /** The folder that it runs in, against which a relative command is resolved. */
  cwd: string;
  bundled: boolean;
}

/**
 * Returns the program that `pals.server.path` names, or else the bundled one. VS Code hides an untrusted
 * workspace's value of that setting, and such a workspace is never the working folder, which Windows
 * searches before PATH.
 */
export function findExecutable(extensionPath: string): Executable {
  const setting = vscode.workspace.getConfiguration("pals").get("server.path", "").trim();
  if (setting === "") {
    const name = process.platform === "win32" ? "pals.exe" : "pals";
    return { command: join(extensionPath, "bin", name), cwd: extensionPath, bundled: true };
  }
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri : undefined;
  const cwd = folder?.scheme === "file" ? folder.fsPath : undefined;
  const command = setting.replace(/^~(?=[/\\])|\$\{userHome\}/, homedir).replace("${workspaceFolder}", () => {
    if (cwd !== undefined) return cwd;
    throw new Error("pals.server.path has ${workspaceFolder}, but no folder is open and trusted.");
  });
  return { command, cwd: cwd ?? extensionPath, bundled: false };
}

/** Runs `pals version` and returns what it prints. A failure has a message for the user. */
export function readVersion({ command, cwd, bundled }: Executable): Promise<string> {
  const advice = bundled
    ? `Install the extension's build for ${process.platform}-${process.arch}, or set pals.server.path to a pals program.`
    : "Correct the setting pals.server.path, or clear it to use the server inside the extension.";
  return new Promise((resolve, reject) => {
    const child = execFile(command, ["version"], { cwd, timeout: 60_000 }, (error, output) => {
      if (!error && output.startsWith("pals")) resolve(output.trim());
      else reject(new Error(`${command} ${cause(error)}. ${advice}`));
    });
    child.stdin?.end();
  });
}

function cause(error: ExecFileException | null): string {
  if (error?.code === "ENOENT") return "does not exist";
  if (error?.code === "EACCES") return "is not an executable file";
  if (error?.killed) return "does not answer";
  return "is not a pals program for this machine";
}

// Runs code-server on this machine's loopback, with the packaged extension and nothing else.

import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
export const repository = resolve(__dirname, "../../..");

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Returns the .vsix that PALS_VSIX names, or packages one. */
async function vsix(root: string): Promise<string> {
  if (process.env.PALS_VSIX) return resolve(repository, process.env.PALS_VSIX);
  const path = join(root, "pals.vsix");
  await run("npm", ["run", "package", "--", "--out", path], { cwd: join(repository, "vscode-extension") });
  return path;
}

export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    readonly host: string,
  ) {}

  /** Keeps all its files under `root`. */
  static async start(root: string): Promise<CodeServer> {
    const program = findProgram("code-server") ?? "code-server";
    const home = join(root, "home");
    // It needs the Node.js beside it, and must not see the user's configuration.
    const env = {
      PATH: `${dirname(program)}${delimiter}${process.env.PATH ?? ""}`,
      HOME: home,
      EXTENSIONS_GALLERY: "{}",
    };
    const flags = [
      "--user-data-dir",
      join(root, "data"),
      "--extensions-dir",
      join(root, "extensions"),
      "--disable-telemetry",
      "--disable-update-check",
    ];
    await mkdir(home);
    await run(program, [...flags, "--install-extension", await vsix(root)], { env });

    const child = spawn(
      program,
      [...flags, "--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy"],
      { env, detached: true },
    );
    const host = await new Promise<string>((resolve, reject) => {
      let output = "";
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (data) => {
          output += String(data);
          const host = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(output)?.[1];
          if (host) resolve(host);
        });
      }
      child.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
    });
    const server = new CodeServer(child, host);
    process.once("exit", () => server.kill());
    return server;
  }

  async stop(): Promise<void> {
    if (this.kill()) await once(this.child, "exit");
  }

  /** Ends its whole process group, and tells whether it was running. */
  private kill(): boolean {
    const { pid, exitCode, signalCode } = this.child;
    return pid !== undefined && exitCode === null && signalCode === null && process.kill(-pid, "SIGKILL");
  }
}

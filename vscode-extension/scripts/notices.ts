// The notices of the npm packages whose code is in the extension's bundles.

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

/** Returns one notice for each package that these files belong to. */
export async function notices(files: string[]): Promise<string[]> {
  const folders = files.flatMap(
    (file) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? [],
  );
  return Promise.all([...new Set(folders)].sort().map(notice));
}

async function notice(folder: string): Promise<string> {
  const manifest = await readFile(join(folder, "package.json"), "utf8");
  const { name, version } = JSON.parse(manifest) as { name: string; version: string };
  return `${"=".repeat(80)}\n${name} ${version}\n\n${(await readFile(await licenceFile(folder, name), "utf8")).trim()}\n`;
}

async function licenceFile(folder: string, name: string): Promise<string> {
  // This package ships no licence file, and holds Graphviz and Expat besides its own code.
  if (name === "@viz-js/viz") return join(__dirname, "viz-notice.txt");
  const file = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file));
  if (!file) throw new Error(`${name} has no licence file to ship with its code`);
  return join(folder, file);
}

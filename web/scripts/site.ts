// Builds the site, which is a folder of static files.

import { build, type BuildOptions } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { notices } from "../../vscode-extension/scripts/notices";
import catalogue from "../src/examples.json";

const web = dirname(__dirname);
export const repository = dirname(web);
export const dist = join(web, "dist");

export function go(args: string[], env: Record<string, string> = {}): string {
  return execFileSync("go", args, {
    cwd: repository,
    env: { ...process.env, ...env },
    encoding: "utf8",
  }).trim();
}

function hash(...contents: Buffer[]): string {
  return createHash("sha256").update(Buffer.concat(contents)).digest("hex").slice(0, 12);
}

/** The name has a hash, so that no cache can pair this file with another version's page. */
async function addServer(folder: string): Promise<{ file: string; bytes: number }> {
  // Go does not link again if this file is up to date.
  const binary = join(repository, "bin", "pals.wasm");
  go(["build", "-trimpath", "-ldflags=-s -w", "-o", binary, "./web/server"], { GOOS: "js", GOARCH: "wasm" });
  const packed = gzipSync(await readFile(binary));
  // A host would unpack a file named .gz on the way, or not.
  const file = `server-${hash(packed)}.bin`;
  await writeFile(join(folder, file), packed);
  return { file, bytes: packed.length };
}

async function examples(): Promise<Record<string, string>> {
  const texts: Record<string, string> = {};
  for (const [, file = ""] of Object.values(catalogue).flat())
    texts[file] = await readFile(join(repository, "examples", file), "utf8");
  return texts;
}

/** Returns the files that went into the bundles. */
async function bundle(outdir: string, options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: web,
    outdir,
    bundle: true,
    minify: true,
    target: "es2022",
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs).map((file) => resolve(web, file));
}

async function addNotices(folder: string, bundled: string[]): Promise<void> {
  const file = join(folder, "THIRD-PARTY-NOTICES.txt");
  go(["run", "./internal/release/notices", file]);
  await writeFile(file, [await readFile(file, "utf8"), ...(await notices(bundled))].join("\n\n"));
}

async function addServiceWorker(folder: string): Promise<void> {
  const files = (await readdir(folder)).sort();
  const version = hash(...(await Promise.all(files.map((file) => readFile(join(folder, file))))));
  await bundle(folder, {
    entryPoints: ["workers/offline.ts"],
    define: { SITE: JSON.stringify({ files, version }) },
  });
}

/** Replaces the folder `dist`. */
export async function buildSite(): Promise<void> {
  await rm(dist, { recursive: true, force: true });
  await mkdir(dist);
  const define = {
    SERVER: JSON.stringify(await addServer(dist)),
    EXAMPLES: JSON.stringify(await examples()),
  };
  const bundled = await Promise.all([
    bundle(dist, { entryPoints: ["src/main.ts", "src/page.css", "src/editor.css"], define }),
    bundle(dist, {
      entryPoints: ["workers/server.ts"],
      inject: [join(go(["env", "GOROOT"]), "lib/wasm/wasm_exec.js")],
    }),
    bundle(dist, {
      entryPoints: ["../vscode-extension/view/graphviz.ts"],
      define: { "import.meta.url": '""' },
    }),
  ]);
  await cp(join(web, "src", "index.html"), join(dist, "index.html"));
  await cp(join(repository, "vscode-extension", "icon.svg"), join(dist, "icon.svg"));
  await addNotices(dist, bundled.flat());
  await addServiceWorker(dist);
}

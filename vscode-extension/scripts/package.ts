// Builds the .vsix for one platform, in a temporary folder.
//
//   npm run package -- [--target linux-x64] [--binary PALS] [--notices FILE] [--version X.Y.Z] [--out FILE]
//
// The target defaults to this machine, and the server is built for it unless --binary gives one.
// --notices names the third-party notices of that server.

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmod, cp, mkdir, mkdtemp, rm, readFile, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import manifest from "../package.json";
import { notices } from "./notices";

const extension = dirname(__dirname);
const repository = dirname(extension);

const { values: options } = parseArgs({
  options: {
    target: { type: "string", default: `${process.platform}-${process.arch}` },
    binary: { type: "string" },
    notices: { type: "string" },
    version: { type: "string", default: manifest.version },
    out: { type: "string" },
  },
});

/** Bundles the extension, the view and its worker, and returns the files that went into them. */
async function bundle(outdir: string): Promise<string[]> {
  const shared = { absWorkingDir: extension, outdir, bundle: true, minify: true, metafile: true } as const;
  const results = await Promise.all([
    build({
      ...shared,
      entryPoints: ["src/extension.ts"],
      platform: "node",
      target: "node20",
      external: ["vscode"],
    }),
    build({
      ...shared,
      entryPoints: { view: "webview/main.ts", graphviz: "view/graphviz.ts" },
      target: "es2022",
      define: { "import.meta.url": '""' },
    }),
    build({ ...shared, entryPoints: ["webview/view.css"] }),
  ]);
  return results.flatMap((result) =>
    Object.keys(result.metafile.inputs).map((file) => join(extension, file)),
  );
}

async function addServer(folder: string): Promise<void> {
  const [, system, processor] = /^(linux|darwin|win32)-(x64|arm64)$/.exec(options.target) ?? [];
  if (!system)
    throw new Error(`--target is linux, darwin or win32, then -x64 or -arm64, not ${options.target}`);
  const server = join(folder, system === "win32" ? "pals.exe" : "pals");
  if (options.binary) {
    await cp(options.binary, server, { dereference: true });
  } else {
    const platform = {
      GOOS: system === "win32" ? "windows" : system,
      GOARCH: processor === "x64" ? "amd64" : "arm64",
    };
    const flags = `-ldflags=-s -w -X main.revision=${process.env.PALS_COMMIT ?? ""}`;
    execFileSync("go", ["build", flags, "-o", server, "./cmd/pals"], {
      cwd: repository,
      env: { ...process.env, ...platform, CGO_ENABLED: "0" },
      stdio: "inherit",
    });
  }
  await chmod(server, 0o755);
}

async function stage(folder: string): Promise<void> {
  await addServer(join(folder, "bin"));
  const bundled = await bundle(join(folder, "dist"));
  for (const name of ["README.md", "icon.png", "languages", "walkthrough"]) {
    await cp(join(extension, name), join(folder, name), { recursive: true });
  }
  for (const tour of ["examples/tour.gcl", "examples/tour.mc"]) {
    await cp(join(repository, tour), join(folder, tour));
  }
  const serverNotices = options.notices ? [await readFile(options.notices, "utf8")] : [];
  await writeFile(
    join(folder, "THIRD-PARTY-NOTICES.txt"),
    [...(await notices(bundled)), ...serverNotices].join("\n\n"),
  );
  await writeFile(
    join(folder, "package.json"),
    JSON.stringify({ ...manifest, version: options.version }, null, 2),
  );
  await writeFile(join(folder, ".vscodeignore"), "");
}

async function main(): Promise<void> {
  const packagePath = resolve(options.out ?? `pals-${options.target}.vsix`);
  const cwd = await mkdtemp(join(tmpdir(), "pals-vsix-"));
  try {
    await stage(cwd);
    await mkdir(dirname(packagePath), { recursive: true });
    // VS Code shows a README's pictures only from an https address.
    const baseImagesUrl = manifest.repository.url.replace(
      /\.git$/,
      `/raw/HEAD/${manifest.repository.directory}`,
    );
    await createVSIX({
      cwd,
      packagePath,
      baseImagesUrl,
      target: options.target,
      dependencies: false,
      skipLicense: true,
    });
  } finally {
    await rm(cwd, { recursive: true });
  }
}

main().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { it } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import manifest from "../package.json";

const registry = new Registry({
  onigLib: readFile(require.resolve("vscode-oniguruma/release/onig.wasm"))
    .then((wasm) => loadWASM(wasm))
    .then(() => ({ createOnigScanner, createOnigString })),
  async loadGrammar(scope) {
    const path = manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope)?.path ?? "";
    return parseRawGrammar(await readFile(path, "utf8"), path);
  },
});

/** Each case is a language, a line, and the start of the scope that each of some tokens must have. */
const cases: [string, string, Record<string, string>][] = [
  [
    "gcl",
    "if x' >= 10 -> skip [] true → fi // done",
    {
      if: "keyword",
      "x'": "variable",
      "10": "constant",
      "->": "keyword.control",
      "[]": "keyword.control",
      fi: "keyword",
      "// done": "comment",
    },
  ],
  [
    "gcl",
    "read x; write := min + old(y1) + do'",
    {
      read: "keyword",
      write: "variable",
      min: "variable",
      old: "support",
      y1: "variable",
      "do'": "variable",
    },
  ],
  [
    "gcl",
    "//@ init n in [0, inf] // why",
    { init: "keyword", in: "keyword", inf: "constant", "// why": "comment" },
  ],
  [
    "microc",
    'int[3] fi; while (b) write "s"; /* if */',
    {
      int: "storage",
      fi: "variable",
      while: "keyword",
      write: "keyword",
      '"s"': "string",
      " if ": "comment",
    },
  ],
  [
    "datalog-pals",
    'Path(u, q▷) <- !Edge(u, "a\\"b")',
    { Path: "entity", u: "variable", "q▷": "constant", "<-": "keyword", '"a\\"b"': "string" },
  ],
  ["fun", "let inc = fn x => x in inc", { let: "keyword", inc: "variable", fn: "storage", in: "keyword" }],
];

for (const [language, line, expected] of cases) {
  it(`highlights ${language}: ${line}`, async () => {
    const grammar = await registry.loadGrammar(`source.${language}`);
    const tokens = grammar?.tokenizeLine(line, INITIAL).tokens ?? [];
    const scopes = new Map(
      tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]),
    );
    for (const [text, scope] of Object.entries(expected))
      assert.equal(scopes.get(text)?.slice(0, scope.length), scope, text);
  });
}

import assert from "node:assert/strict";
import { it } from "node:test";
import { alignGuardedCommand, alignMicroC } from "../src/alignment";
import { edgesAt, shift } from "../view/cursor";
import { difference, parseFact } from "../view/fact";
import { withMarksOf } from "../view/findings";
import { label } from "../view/label";
import type { Graph } from "../view/protocol";
import { describeStatus } from "../view/status";
import { wrap } from "../view/wrap";

it("wraps text between the parts of a fact", () => {
  assert.deepEqual(wrap("", 10, 2), [""]);
  assert.deepEqual(wrap("x := x + 1", 10, 2), ["x := x + 1"]);
  assert.deepEqual(wrap("{(x, ?, q▷), (y, q1, q2)}", 20, 2), ["{(x, ?, q▷),", "(y, q1, q2)}"]);
  assert.deepEqual(wrap("a < b && c < d", 12, 2), ["a < b &&", "c < d"]);
  assert.deepEqual(wrap("a: 1, b: 2, c: 3, d: 4", 8, 2), ["a: 1,", "b: 2, …"]);
  assert.deepEqual(wrap("𝚡".repeat(1_000_000), 4, 2), ["𝚡𝚡𝚡𝚡", "𝚡𝚡 …"]);
});

it("finds the edges at a cursor", () => {
  const edges = [
    [0, 3, 8],
    [0, 3, 8],
    [0, 12, 18],
    [1, 0, 20],
    [1, 5, 9],
  ].map(([line = 0, start = 0, end = 0], id) => ({
    ...{ id, from: "", to: "", action: "", names: [], unreachable: false, failing: false },
    range: { start: { line, character: start }, end: { line, character: end } },
  }));
  const at = (line: number, character: number) => edgesAt(edges, { line, character }).map((edge) => edge.id);
  assert.deepEqual(at(0, 8), [0, 1], "a test and its negation");
  assert.deepEqual(at(0, 40), [2], "the nearest on the line");
  assert.deepEqual(at(1, 6), [4], "the innermost");
  assert.deepEqual(at(1, 12), [3]);
  assert.deepEqual(at(2, 0), []);
});

it("moves a position through an edit", () => {
  const after = (line: number, character: number, text: string) => {
    const range = { start: { line: 1, character: 2 }, end: { line: 2, character: 3 } };
    const moved = shift({ line, character }, { range, text });
    return [moved.line, moved.character];
  };
  assert.deepEqual(after(1, 1, "x"), [1, 1], "before it");
  assert.deepEqual(after(2, 0, "x"), [1, 2], "in it");
  assert.deepEqual(after(2, 5, "x"), [1, 5], "on its last line");
  assert.deepEqual(after(2, 5, "x\r\n\r\ny"), [3, 3]);
  assert.deepEqual(after(4, 5, ""), [3, 5], "below it");
});

it("writes the part of a fact that concerns some names", () => {
  const write = (fact: string, names?: string[], height = 3) =>
    label(parseFact(fact), names, 14, height).map((line) => line.map(({ text }) => text).join(""));
  assert.deepEqual(write("{}", ["x"]), ["{}"]);
  assert.deepEqual(write("⊥", ["x"]), ["⊥"]);
  assert.deepEqual(write("{x, x', xs, A[x]}", ["x"]), ["{x, A[x],", " 2 others}"]);
  assert.deepEqual(write('{x + "}, {", y}', ["y"]), ["{y, 1 other}"]);
  assert.deepEqual(write("{aaaaa, bbbbb, ccccc, ddddd, eeeee}", undefined, 2), [
    "{aaaaa, bbbbb,",
    " 3 others}",
  ]);
  assert.deepEqual(write("[A ↦ [0, 1], R.f ↦ ⊤, x ↦ 2]", ["A#", "R.f"]), ["A: [0, 1]", "R.f: ⊤"]);
  assert.deepEqual(write("{[n ↦ -, sum ↦ 0], [n ↦ +, sum ↦ 0]}"), ["n  sum", "-  0  ", "+  0  "]);
  assert.deepEqual(write("{[n ↦ -, sum ↦ 0], [n ↦ +, sum ↦ 0]}", ["sum"]), ["sum", "0  "]);
});

it("finds what a step changed in a fact", () => {
  assert.deepEqual(difference("{a + b, c}", "{c, (x, ?, q▷)}"), {
    added: ["(x, ?, q▷)"],
    removed: ["a + b"],
  });
  assert.deepEqual(difference("[x ↦ {0}, y ↦ {0}]", "[x ↦ {0}, y ↦ {0, +}]"), {
    added: ["y ↦ {0, +}"],
    removed: [],
  });
  assert.deepEqual(difference("⊥", "[x ↦ 1]"), { added: ["x ↦ 1"], removed: [] });
});

it("aligns a line with the command that it continues", () => {
  const alignment = (above: string, line: string) => alignGuardedCommand(above, line, "  ");
  assert.equal(alignment("do a ->\n  if b ->\n    y := x\n  + 1\n", "fi"), "  ");
  assert.equal(alignment("x := 1; do a ->\n  skip\n", "od"), undefined);
  assert.equal(alignment("do a ->\n  skip\n", "{ a }"), "  ");
  assert.equal(alignment("do a -> skip od\n", "{ !a }"), undefined);
  assert.equal(alignMicroC("{\r\n  while (a)\r\n", "    {}", "  "), "  ");
  assert.equal(alignMicroC("int a;\n", "  {int f} R;", "  "), undefined);
  assert.equal(alignment("do a ->\n  if b -> skip // fi\n", "      [] c"), "  ");
  assert.equal(alignment("do a ->\n  if b -> skip fi;\n", "  od;"), "");
  assert.equal(alignment("do a ->\n", "  odd := 1"), undefined);
  assert.equal(alignment("do a -> /*\n", "  od"), undefined);
});

it("keeps an action's marks only while the prover is at work", () => {
  const graph = (pending: boolean, ...edges: [action: string, failing: boolean][]): Graph => ({
    ...{ version: 1, nodes: [], totalEdges: edges.length, relations: [], hasPolicy: false, pending },
    edges: edges.map(([action, failing], id) => ({
      ...{ id, from: "", to: "", action, names: [], unreachable: false, failing },
      range: { start: { line: id, character: 0 }, end: { line: id, character: 1 } },
    })),
  });
  const old = graph(false, ["a", false], ["a", true], ["b", true]);
  const marks = (pending: boolean) =>
    withMarksOf(old, graph(pending, ["c", false], ["a", false], ["a", false])).edges.map(
      (edge) => edge.failing,
    );
  assert.deepEqual(marks(true), [false, false, true]);
  assert.deepEqual(marks(false), [false, false, false]);
});

it("words what the checker has proved", () => {
  const text = (counts: object) => describeStatus({ state: "done", proved: 0, total: 0, ...counts }).text;
  assert.equal(text({}), "nothing to prove");
  assert.equal(text({ proved: 1, total: 2 }), "1 of 2 proved");
  assert.equal(text({ annotations: 3 }), "0 of 3 proved");
  assert.equal(text({ proved: 1, total: 1, following: 2, annotations: 3 }), "3 of 4 proved");
  assert.equal(text({ proved: 1, total: 1, broken: true }), "the program has an error");
});

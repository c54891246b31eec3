import assert from "node:assert/strict";
import { it } from "node:test";
import { edgesAt } from "../view/cursor";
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

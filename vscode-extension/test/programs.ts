import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Figure 2.1: q▷ y:=1 q1, q1 x>0 q2, q2 y:=x*y q3, q3 x:=x-1 q1, and q1 !(x>0) q◀. */
export const factorial = "y := 1;\ndo x > 0 ->\n  y := x * y;\n  x := x - 1\nod\n";

/** 60 lines of MicroC with 15 variables and an array. */
export const marks = readFileSync(join(__dirname, "marks.mc"), "utf8");

/** Line n writes n. */
export function outputs(lines: number): string {
  return Array.from({ length: lines }, (_, line) => `out!${line + 1}`).join(";\n");
}

// Lets a student fill in an analysis' table. The server says which constraint fails, and never the answer.

import { button, html, note, row, table } from "../dom";
import type { Overlay } from "../drawing";
import { parseFact, writeEntry } from "../fact";
import { isCut } from "../follower";
import type { Marks } from "../host";
import type { PossibleFacts } from "../label";
import type { Facts, Grade, Solution } from "../protocol";
import { hasConstraints, type Subject, type Tab, type TabOwner } from "./tab";

/** With more variables than this, a node's fact is typed into one cell. */
const maxColumns = 20;

interface Sheet {
  nodes: string[];
  columns: string[];
  /** Each column is a variable. */
  byVariable: boolean;
}

export class PracticeTab implements Tab {
  readonly name = "practice";
  readonly title = "Practice";
  readonly usesAnalysis = true;
  private readonly feedback = html("div", { class: "heading feedback", role: "status" });
  private readonly eraser = button("Clear", () => this.clear());
  private cleared: Map<HTMLInputElement, string> | undefined;
  private readonly buttons = html(
    "span",
    {},
    button("Check", () => this.check(), "Check the rows that are full"),
    this.eraser,
  );
  private readonly grid = html("div", { class: "scroll" });
  readonly element = html(
    "div",
    {},
    html("div", { class: "practice" }, this.feedback, this.buttons),
    this.grid,
  );
  private subject: Subject | undefined;
  /** Names the table that is shown. It is built anew only when this changes, so the focus stays in it. */
  private built = "";
  private cells = new Map<string, HTMLInputElement[]>();
  private facts: Facts = {};
  private grade: Grade | undefined;
  /** The node whose row has the focus. */
  private node: string | undefined;

  constructor(private readonly owner: TabOwner) {
    this.grid.addEventListener("input", () => this.remember());
    this.grid.addEventListener("change", () => owner.refresh());
  }

  async load(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    const { uri, graph, analysis } = subject;
    const { host } = this.owner;
    if (!hasConstraints(subject))
      throw new Error("Choose one of the book's analyses, and fill in its table yourself.");
    if (graph.broken) throw new Error("Mend the program's error first. Your answers are kept.");
    if (isCut(graph)) throw new Error("This graph is too large to practise on.");

    const sheet = sheetFor(
      await host.request("pals/facts", { analysis, nodes: graph.nodes.map(({ name }) => name) }, signal),
    );
    const built = JSON.stringify([uri, analysis, sheet]);
    this.subject = subject;
    if (built !== this.built) this.build(sheet, this.owner.store.file(uri).answers[analysis] ?? {});
    this.built = built;

    const answer = [...this.cells].map(
      ([node, cells]) => [node, cells.map(({ value }) => value.trim())] as const,
    );
    this.grade = await host.request("pals/grade", { analysis, answer: Object.fromEntries(answer) }, signal);
    this.facts = Object.fromEntries(answer.map(([node, cells]) => [node, written(cells, sheet)]));
    this.describe(this.grade, sheet);
    return new Map(Object.entries(this.facts).map(([node, fact]) => [node, [fact]]));
  }

  fail(message: string): void {
    this.built = "";
    this.facts = {};
    this.grade = this.node = undefined;
    this.element.classList.add("idle");
    this.buttons.hidden = true;
    this.feedback.replaceChildren(note(message));
    this.grid.replaceChildren();
  }

  overlay(): Overlay {
    return { facts: this.facts, node: this.node, failed: this.grade?.edges, plain: true };
  }

  marks(): Partial<Marks> {
    const violated = this.subject?.graph.edges.filter(({ id }) => this.grade?.edges.includes(id));
    return { failed: violated?.map(({ range }) => range) ?? [] };
  }

  private check(): void {
    this.node = undefined;
    this.owner.refresh("tab");
  }

  private clear(): void {
    const cells = [...this.cells.values()].flat();
    // On an empty table it puts back what it took, so that a slip of the hand loses nothing.
    const taken = cells.some(({ value }) => value !== "")
      ? new Map(cells.map((cell) => [cell, cell.value]))
      : undefined;
    for (const cell of cells) cell.value = taken ? "" : (this.cleared?.get(cell) ?? "");
    this.cleared = taken;
    this.remember();
    this.check();
  }

  private remember(): void {
    if (!this.subject) return;
    const { uri, analysis } = this.subject;
    const { store } = this.owner;
    const typed = [...this.cells.values()].flat().filter(({ value }) => value !== "");
    const answers = Object.fromEntries(typed.map(({ name, value }) => [name, value]));
    store.updateFile(uri, { answers: { ...store.file(uri).answers, [analysis]: answers } });
  }

  private build({ nodes, columns, byVariable }: Sheet, answers: Record<string, string>): void {
    const cell = (node: string, line: number, column: string, at: number): HTMLInputElement => {
      const name = `${column} at ${node}`;
      const input = html("input", {
        name,
        "aria-label": name,
        value: answers[name],
        spellcheck: "false",
        autocomplete: "off",
      });
      input.addEventListener("focus", () => {
        this.node = node;
        this.owner.follow();
      });
      input.addEventListener("keydown", ({ key }) => {
        const step = key === "ArrowUp" ? -1 : Number(key === "Enter" || key === "ArrowDown");
        if (step !== 0) this.cells.get(nodes[line + step] ?? "")?.[at]?.focus();
      });
      return input;
    };
    this.node = this.cleared = undefined;
    this.cells = new Map(
      nodes.map((node, line) => [node, columns.map((column, at) => cell(node, line, column, at))]),
    );
    const element = table(
      ["node", ...columns],
      [...this.cells].map(([node, cells]) => row([node, ...cells])),
    );
    element.className = byVariable ? "answers" : "answers sets";
    this.grid.replaceChildren(element);
  }

  private describe({ verdict, messages, cells, nodes }: Grade, { byVariable }: Sheet): void {
    for (const [node, inputs] of this.cells) {
      inputs[0]?.closest("tr")?.classList.toggle("wrong", nodes.includes(node));
      inputs.forEach((input, column) => {
        const problem = cells.find((cell) => cell.node === node && cell.column === column);
        input.ariaInvalid = String(problem !== undefined);
        input.title = problem?.message.replaceAll("`", "") ?? "";
      });
    }
    const isBlank = Object.values(this.facts).every((fact) => fact === "");
    const advice = `Fill in ${byVariable ? "each variable's value" : "the fact"} at each node. Enter checks it, and moves down.`;
    const tone = verdict === "correct" ? "success" : verdict === "incomplete" ? "" : "failure";
    this.element.classList.remove("idle");
    this.buttons.hidden = false;
    this.eraser.textContent = isBlank && this.cleared ? "Undo" : "Clear";
    this.feedback.replaceChildren(
      ...(isBlank ? [advice] : verdict === "correct" ? ["Correct: this is the solution."] : messages).map(
        (message) => note(message, tone),
      ),
    );
  }
}

/** Takes the shape of a solution's table, and nothing of its facts. */
function sheetFor({ table: { columns, rows }, facts }: Solution): Sheet {
  const forms = Object.values(facts).map((fact) => parseFact(fact).form);
  const byVariable = forms.includes("mapping") && columns.length > 1 && columns.length <= maxColumns;
  const whole = forms.includes("set") && !forms.includes("memories") ? columns.slice(1, 2) : ["fact"];
  return {
    nodes: rows.map(([node = ""]) => node),
    columns: byVariable ? columns.slice(1) : whole,
    byVariable,
  };
}

/** Returns a row as the fact to show at its node. */
function written(cells: string[], { columns, byVariable }: Sheet): string {
  if (!byVariable) return cells.join("");
  const entries = columns.flatMap((name, at) => (cells[at] ? [writeEntry([name, cells[at]])] : []));
  return entries.length === 0 ? "" : `[${entries.join(", ")}]`;
}

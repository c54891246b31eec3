// Indents as the extension does, by its rules for Enter and its alignment of Guarded Commands.

import { type IndentContext, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { alignGuardedCommand } from "../../../vscode-extension/src/alignment";

type Pattern = string | { pattern: string };

export interface EnterRule {
  beforeText: Pattern;
  previousLineText?: Pattern;
  action: { indent: string };
}

function matches(pattern: Pattern, text: string): boolean {
  return new RegExp(typeof pattern === "string" ? pattern : pattern.pattern, "u").test(text);
}

export function indentBy(rules: EnterRule[]): Extension {
  return indentService.of((context, offset) => {
    const { from } = context.lineAt(offset);
    if (from === 0) return 0;
    if (/^\s*\}/.test(context.textAfterPos(from))) return indentOfBlock(context, from);
    // At Enter the new line is not in the text yet.
    const end = from === context.simulatedBreak ? from : from - 1;
    const start = context.state.doc.lineAt(end).from;
    const above = { from: start, text: context.state.sliceDoc(start, end) };
    const previous = above.from > 0 ? context.lineAt(above.from - 1).text : "";
    const rule = rules.find(
      ({ beforeText, previousLineText = "" }) =>
        matches(beforeText, above.text) && matches(previousLineText, previous),
    );
    const step = rule ? { indent: 1, outdent: -1 }[rule.action.indent] : Number(/[{([]\s*$/.test(above.text));
    return Math.max(context.lineIndent(above.from, -1) + (step ?? 0) * context.unit, 0);
  });
}

/** Returns the indentation of the line with the last brace that is open at an offset. */
function indentOfBlock(context: IndentContext, offset: number): number {
  const open: number[] = [];
  for (const { 0: token, index } of context.state
    .sliceDoc(0, offset)
    .matchAll(/\/\/.*|\/\*[^]*?\*\/|[{}]/g)) {
    if (token === "{") open.push(index);
    if (token === "}") open.pop();
  }
  return context.lineIndent(open.at(-1) ?? 0, -1);
}

/** Moves `[]`, `fi` and `od` left to their command, once the word is complete. */
export const alignWhileTyping = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent("input") || transaction.isUserEvent("input.paste")) return transaction;
  const { newDoc, newSelection, startState } = transaction;
  const current = newDoc.lineAt(newSelection.main.head);
  const isEnter = newDoc.lines === startState.doc.lines + 1 && current.number > 1;
  if (!isEnter && !/[;\] ]$/.test(newDoc.sliceString(current.from, newSelection.main.head)))
    return transaction;
  const typed = isEnter ? newDoc.line(current.number - 1) : current;
  const indent = (text: string): number => text.length - text.trimStart().length;
  const wanted = alignGuardedCommand(newDoc.sliceString(0, typed.from), typed.text, "");
  const excess = indent(typed.text) - (wanted?.length ?? Infinity);
  if (excess <= 0) return transaction;
  // Enter has given the new line the same excess.
  const changes = (isEnter ? [typed, current] : [typed]).map(({ from, text }) => ({
    from,
    to: from + Math.min(excess, indent(text)),
  }));
  return [transaction, { changes, sequential: true }];
});

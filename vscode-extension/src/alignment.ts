// Where a line belongs that the rules for Enter could not foresee. Each function takes the text above the line
// and the line, and returns the indentation that it should have, or nothing if it has no opinion.

export type Alignment = (above: string, line: string, step: string) => string | undefined;

const token = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"?|[\p{L}\p{N}_]+['′]*/gu;
const continuation = /^\s*(?:\[\]|[▯□]|(?:fi|od|catch|yrt)(?![\p{L}\p{N}_'′]))/u;
const header = /^([ \t]*)(?:\}\s*)?(?:(?:else\s+)?(?:if|while|for)\s*\(.*\)|else)\s*$/;

/** `[]`, `fi`, `od`, `catch` and `yrt` stand under the command that they continue, and an annotation inside it. */
export const alignGuardedCommand: Alignment = (above, line, step) => {
  const isAnnotation = line.trimStart().startsWith("{");
  const lead = isAnnotation || continuation.test(line) ? leadOfOpenCommand(above) : undefined;
  if (lead === undefined) return undefined;
  const least = indentation(lead) + (isAnnotation ? step : "");
  const most = lead.replace(/[^\t]/g, " ");
  const { length } = indentation(line);
  if (length < least.length) return least;
  return !isAnnotation && length > most.length ? most : undefined;
};

/** A brace on a line of its own stands under its `if`, `else`, `while` or `for`. */
export const alignMicroC: Alignment = (above, line) =>
  line.trimStart().startsWith("{") ? header.exec(above.trimEnd().split("\n").at(-1) ?? "")?.[1] : undefined;

/** Returns what precedes the innermost open command on its line. */
function leadOfOpenCommand(text: string): string | undefined {
  const open: number[] = [];
  for (const { 0: word, index } of text.matchAll(token)) {
    if (["if", "do", "try"].includes(word)) open.push(index);
    if (["fi", "od", "yrt"].includes(word)) open.pop();
    if (word.startsWith("/*") && !word.endsWith("*/")) return undefined;
  }
  const start = open.at(-1);
  return start === undefined ? undefined : text.slice(text.lastIndexOf("\n", start) + 1, start);
}

export function indentation(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

// Where the lines of a Guarded Command belong that continue or close it: `[]`, `fi`, `od`, `catch`, `yrt`.

const token = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"?|[\p{L}\p{N}_]+['′]*/gu;
const continuation = /^\s*(?:\[\]|[▯□]|(?:fi|od|catch|yrt)(?![\p{L}\p{N}_'′]))/u;

/**
 * Returns the indentation that reaches the start of the innermost open command, if `line` starts with a
 * word that belongs in that column. `above` is the text before the line.
 */
export function alignment(above: string, line: string): string | undefined {
  if (!continuation.test(line)) return undefined;
  const open: number[] = [];
  for (const { 0: word, index } of above.matchAll(token)) {
    if (["if", "do", "try"].includes(word)) open.push(index);
    if (["fi", "od", "yrt"].includes(word)) open.pop();
    if (word.startsWith("/*") && !word.endsWith("*/")) return undefined;
  }
  const start = open.at(-1);
  if (start === undefined) return undefined;
  return above.slice(above.lastIndexOf("\n", start) + 1, start).replace(/[^\t]/g, " ");
}

/**
 * Breaks text into at most `maxLines` lines of at most `width` characters, ending in "…" if it does not fit.
 * A break goes at a space, the least deep in brackets that the line has, and after a comma if it can.
 */
export function wrap(text: string, width: number, maxLines: number): string[] {
  const characters = Array.from(text.slice(0, 2 * (width + 1) * maxLines + 2));
  const costs = breakCosts(characters);
  const lines: string[] = [];
  let start = 0;
  while (characters.length - start > width) {
    const isLast = lines.length === maxLines - 1;
    const end = bestBreak(costs, start, start + width - (isLast ? 2 : 0));
    const line = characters.slice(start, end).join("");
    if (isLast) return [...lines, `${line} …`];
    lines.push(line);
    start = characters[end] === " " ? end + 1 : end;
  }
  return [...lines, characters.slice(start).join("")];
}

function breakCosts(characters: string[]): number[] {
  let depth = 0;
  return characters.map((character, at) => {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (character !== " ") return Infinity;
    return 2 * depth + (",;&|".includes(characters[at - 1] ?? " ") ? 0 : 1);
  });
}

/** Returns the last of the cheapest breaks up to `limit`, or `limit` where there is no space. */
function bestBreak(costs: number[], start: number, limit: number): number {
  const candidates = costs.slice(start + 1, limit + 1);
  return start + 1 + candidates.lastIndexOf(Math.min(...candidates));
}

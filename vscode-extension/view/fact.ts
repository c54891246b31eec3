// Reads the notation in which the server writes facts, so that a part of one can be shown or clicked.

export type Fact =
  /** `{a, b}` */
  | { form: "set"; members: string[] }
  /** `[x ↦ v, y ↦ w]` */
  | { form: "mapping"; entries: Entry[] }
  /** `{[x ↦ v], [x ↦ w]}` */
  | { form: "memories"; memories: Entry[][] }
  /** `⊥`, or a fact that was cut short. */
  | { form: "text"; text: string };

export type Entry = [name: string, value: string];

export function parseFact(text: string): Fact {
  const entries = parseMapping(text);
  if (entries) return { form: "mapping", entries };
  const members = listIn(text, "{", "}");
  if (!members) return { form: "text", text };
  const memories = members.map(parseMapping).filter((memory) => memory !== undefined);
  return memories.length > 0 && memories.length === members.length
    ? { form: "memories", memories }
    : { form: "set", members };
}

/** Tells whether a variable, expression or definition has a name in it. */
export function mentions(member: string, name: string): boolean {
  return member.match(/[\p{L}\p{N}_.'′]+/gu)?.includes(name.replace(/#$/, "")) ?? false;
}

export function writeEntry([name, value]: Entry): string {
  return `${name} ↦ ${value}`;
}

/** Counts the parts of a fact that are left out. */
export function others(count: number): string {
  return `${count} ${count === 1 ? "other" : "others"}`;
}

export interface Difference {
  added: string[];
  removed: string[];
}

/** Returns the parts that only one of two facts has. An entry with a new value is just added. */
export function difference(before: string, after: string): Difference {
  const [old, now] = [parseFact(before), parseFact(after)];
  const only = (a: Fact, b: Fact): string[] => {
    const others = new Set(parts(b));
    return parts(a).filter((part) => !others.has(part));
  };
  return { added: only(now, old), removed: old.form === "set" && now.form === "set" ? only(old, now) : [] };
}

function parts(fact: Fact): string[] {
  switch (fact.form) {
    case "set":
      return fact.members;
    case "mapping":
      return fact.entries.map(writeEntry);
    case "memories":
      return fact.memories.map((memory) => `[${memory.map(writeEntry).join(", ")}]`);
    case "text":
      return [fact.text];
  }
}

function parseMapping(text: string): Entry[] | undefined {
  const entries = listIn(text, "[", "]")?.map((entry) => /^(.+?) ↦ (.*)$/s.exec(entry));
  if (!entries?.every((entry) => entry !== null)) return undefined;
  return entries.map(([, name = "", value = ""]) => [name, value]);
}

/** Splits what stands between two brackets at the commas that are in no other bracket or string. */
function listIn(text: string, open: string, close: string): string[] | undefined {
  if (!text.startsWith(open) || !text.endsWith(close)) return undefined;
  const inside = text.slice(1, -1);
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of inside.matchAll(/"[^"]*"|[()[\]{}]|, /g)) {
    if ("([{".includes(mark)) depth++;
    if (")]}".includes(mark) && --depth < 0) return undefined;
    if (mark === ", " && depth === 0) {
      items.push(inside.slice(start, index));
      start = index + mark.length;
    }
  }
  if (depth > 0) return undefined;
  return inside === "" ? [] : [...items, inside.slice(start)];
}

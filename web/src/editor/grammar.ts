// Colours text by the extension's TextMate grammars, so that both editors have one source. They need
// only `match`, `begin` and `end`, and `include`, with expressions that JavaScript can read.

import type { StreamParser, StringStream } from "@codemirror/language";
import shared from "../../../vscode-extension/languages/shared.grammar.json";

export interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  beginCaptures?: Record<string, { name: string }>;
  include?: string;
  patterns?: Rule[];
}

interface Matcher {
  start: RegExp;
  style: string | null;
  inside?: Region;
}

interface Region {
  matchers: Matcher[];
  style: string | null;
  end?: RegExp;
}

/** CodeMirror's style for a scope, by the first prefix that fits. */
const styles = Object.entries({
  "keyword.control.directive": "meta",
  "keyword.operator": "operator",
  keyword: "keyword",
  storage: "typeName",
  comment: "comment",
  string: "string",
  "constant.numeric": "number",
  constant: "atom",
  support: "labelName",
  entity: "labelName",
});

function styleOf(scope = ""): string | null {
  return styles.find(([prefix]) => scope.startsWith(prefix))?.[1] ?? null;
}

function sticky(source: string): RegExp {
  // JavaScript refuses a needless escape.
  return new RegExp(
    source.replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape)),
    "uy",
  );
}

function compile({ name, match, begin, end = "$", beginCaptures, include, patterns = [] }: Rule): Matcher[] {
  const repository: Record<string, Rule> = shared.repository;
  if (include) return compile(repository[include.replace(/.*#/, "")] ?? {});
  if (match) return [{ start: sticky(match), style: styleOf(name) }];
  const matchers = patterns.flatMap(compile);
  if (!begin) return matchers;
  const inside = { matchers, style: styleOf(name), end: sticky(end) };
  return [{ start: sticky(begin), style: styleOf(beginCaptures?.[1]?.name ?? name), inside }];
}

function eat(stream: StringStream, expression: RegExp): boolean {
  expression.lastIndex = stream.pos;
  if (!expression.test(stream.string)) return false;
  stream.pos = expression.lastIndex;
  return true;
}

export function tokenizer(grammar: Rule): StreamParser<{ region: Region }> {
  const outside: Region = { matchers: compile(grammar), style: null };
  const next = (stream: StringStream, state: { region: Region }): string | null => {
    const { region } = state;
    const matcher = region.matchers.find(({ start }) => eat(stream, start));
    if (matcher) state.region = matcher.inside ?? region;
    else if (region.end && eat(stream, region.end)) state.region = outside;
    else stream.next();
    return (matcher ?? region).style;
  };
  return {
    startState: () => ({ region: outside }),
    token(stream, state) {
      const style = next(stream, state);
      if (stream.eol() && state.region.end && eat(stream, state.region.end)) state.region = outside;
      return style;
    },
  };
}

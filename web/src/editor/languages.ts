// The languages, with the extension's colours, indentation and snippets.

import { type Completion, snippetCompletion } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import datalogGrammar from "../../../vscode-extension/languages/datalog.grammar.json";
import funGrammar from "../../../vscode-extension/languages/fun.grammar.json";
import gcl from "../../../vscode-extension/languages/gcl.configuration.json";
import gclGrammar from "../../../vscode-extension/languages/gcl.grammar.json";
import gclSnippets from "../../../vscode-extension/languages/gcl.snippets.json";
import microc from "../../../vscode-extension/languages/microc.configuration.json";
import microcGrammar from "../../../vscode-extension/languages/microc.grammar.json";
import microcSnippets from "../../../vscode-extension/languages/microc.snippets.json";
import sharedSnippets from "../../../vscode-extension/languages/shared.snippets.json";
import { type Rule, tokenizer } from "./grammar";
import { alignWhileTyping, indentBy } from "./indentation";

export interface Language {
  id: string;
  title: string;
  extensions: string[];
  /** Where to look instead, if the language has no program graph. */
  withoutGraph?: string;
  support: Extension;
  snippets: Completion[];
}

const plain = { include: "source.pals#program" };

/** A file with another extension, whose language the server tells from its text. */
const detected: Language = {
  id: "",
  title: "Detect the language",
  extensions: [],
  support: [colours({ patterns: [gclGrammar.patterns[0] ?? {}, microcGrammar] }), indentBy([])],
  snippets: [],
};

export const languages: Language[] = [
  {
    id: "gcl",
    title: "Guarded Commands",
    extensions: [".gcl", ".gc"],
    support: [colours(gclGrammar), indentBy(gcl.onEnterRules), alignWhileTyping],
    snippets: completions({ ...gclSnippets, ...sharedSnippets }),
  },
  {
    id: "microc",
    title: "MicroC",
    extensions: [".mc", ".microc", ".uc"],
    support: [colours(microcGrammar), indentBy(microc.onEnterRules)],
    snippets: completions({ ...microcSnippets, ...sharedSnippets }),
  },
  simple("dot", "DOT", [".dot", ".gv"], plain),
  {
    ...simple("datalog-pals", "Datalog", [".dl"], datalogGrammar),
    withoutGraph: "Hover over a predicate to see its tuples.",
  },
  {
    ...simple("fun", "Fun", [".fun"], funGrammar),
    withoutGraph: "Hover over an expression to see the functions that it may evaluate to.",
  },
  detected,
];

export function languageOf(name: string): Language {
  const lowered = name.toLowerCase();
  return languages.find(({ extensions }) => extensions.some((end) => lowered.endsWith(end))) ?? detected;
}

function simple(id: string, title: string, extensions: string[], grammar: Rule): Language {
  return { id, title, extensions, support: [colours(grammar), indentBy([])], snippets: [] };
}

function colours(grammar: Rule): Extension {
  return StreamLanguage.define({
    ...tokenizer(grammar),
    languageData: {
      commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
      closeBrackets: { brackets: ["(", "[", "{", '"'] },
      indentOnInput: /^\s*\}$/,
    },
  });
}

function completions(snippets: Record<string, { prefix: string; body: string | string[] }>): Completion[] {
  return Object.entries(snippets).map(([detail, { prefix, body }]) => {
    const template = [body].flat().join("\n");
    // CodeMirror writes $1 as ${1}, and needs the field's first text at each place.
    const field = (_: string, number: string): string =>
      new RegExp(`\\$\\{${number}:[^}]*\\}`).exec(template)?.[0] ?? `\${${number}}`;
    return snippetCompletion(template.replace(/\$(\d)/g, field), { label: prefix, detail, boost: -1 });
  });
}

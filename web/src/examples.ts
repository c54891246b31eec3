// The examples, by chapter of the book. A row of examples.json has a title, a file in the repository's
// folder of examples, an analysis and a tab.

import type { TabName } from "../../vscode-extension/view/host";
import catalogue from "./examples.json";
import type { Shared } from "./link";

/** The text of each file. The build defines it. */
declare const EXAMPLES: Record<string, string>;

export const chapters = Object.entries(catalogue).map(([title, rows]) => ({
  title,
  examples: rows.map(([title = "", file = "", analysis = "", tab]) => ({
    title,
    ...example(file, analysis, tab as TabName),
  })),
}));

/** What a first visit shows. */
export const tour = example("tour.gcl", "", "facts");

function example(file: string, analysis: string, tab: TabName): Shared {
  return { name: file.replace(/.*\//, ""), text: EXAMPLES[file] ?? "", analysis, tab };
}

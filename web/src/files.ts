// The visitor's files, which the browser keeps.
//
// An example or a shared program opens as a draft, under a name that no file has, and becomes a file at
// its first edit. So nothing that is opened ever replaces the visitor's own text.

import { Shelf } from "./storage";

export interface Program {
  /** FOLDER/NAME. The folder is a hash of the first text, so that exercises of one name keep their own answers. */
  path: string;
  text: string;
}

export function nameOf(path: string): string {
  return path.slice(path.indexOf("/") + 1);
}

/** Splits a name before its last dot. */
export function stemAndExtension(name: string): [string, string] {
  const dot = name.lastIndexOf(".");
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ""];
}

export class Files {
  private readonly texts = new Shelf("file");
  private readonly inThisTab = new Shelf("open", "sessionStorage");
  private readonly inAnyTab = new Shelf("open");

  paths(): string[] {
    return this.texts.keys().sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  }

  get(path: string): Program | undefined {
    const text = this.texts.get(path);
    return text === undefined ? undefined : { path, text };
  }

  /** Returns a program that is not stored yet, or the file that has this very name and text. */
  draft(wanted: string, saved: string): Program {
    const text = saved.replace(/\r\n?/g, "\n");
    const [stem, extension] = stemAndExtension(
      wanted.replace(/[/\\\p{C}]|^\.+/gu, "").slice(-80) || "program",
    );
    const taken = new Map(this.paths().map((path) => [nameOf(path), path]));
    for (let number = 1; ; number++) {
      const name = number === 1 ? stem + extension : `${stem}-${number}${extension}`;
      const namesake = taken.get(name);
      if (namesake === undefined) return { path: `${hash(text)}/${name}`, text };
      if (this.texts.get(namesake) === text) return { path: namesake, text };
    }
  }

  /** Reports whether the browser has kept the file. */
  store({ path, text }: Program): boolean {
    this.inThisTab.delete("draft");
    this.inAnyTab.set("path", path);
    return this.texts.set(path, text);
  }

  delete(path: string): void {
    this.texts.delete(path);
  }

  /** Notes what a reload should show. */
  remember({ path, text }: Program): void {
    this.inThisTab.set("path", path);
    if (this.get(path)) {
      this.inThisTab.delete("draft");
      this.inAnyTab.set("path", path);
    } else this.inThisTab.set("draft", text);
  }

  /** Returns what this tab last showed, or else the file that was last used. */
  last(): Program | undefined {
    const path = this.inThisTab.get("path") ?? "";
    const draft = this.inThisTab.get("draft");
    if (draft !== undefined) return this.draft(nameOf(path), draft);
    return this.get(path) ?? this.get(this.inAnyTab.get("path") ?? "");
  }

  /** Tells of each edit in another tab. */
  watch(changed: (program: Program) => void): void {
    this.texts.watch((path, text) => changed({ path, text }));
  }
}

/** FNV-1a. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(36);
}

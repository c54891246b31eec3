// Ties the editor, the server, the graph view and the visitor's files together.

import type { Position } from "vscode-languageserver-types";
import type { Choice, Host } from "../../vscode-extension/view/host";
import { View } from "../../vscode-extension/view/view";
import { readText, saveText } from "./disk";
import { Editor } from "./editor/editor";
import { languageOf, languages } from "./editor/languages";
import { fromMarkdown } from "./editor/markdown";
import { tour } from "./examples";
import { Files, nameOf, type Program, stemAndExtension } from "./files";
import { fromFragment, toFragment } from "./link";
import { attempt, dismiss, notify, part, showExplanation } from "./page";
import { listProblems } from "./problems";
import { commands, Server } from "./server";
import { StatusLine } from "./status";
import { Shelf } from "./storage";

export class Playground {
  readonly files = new Files();
  readonly editor: Editor;
  readonly view: View;
  /** The program in the editor. */
  path = "";
  private readonly status = new StatusLine();
  private readonly server: Server;
  private hasWarnedOfStorage = false;

  constructor(onceStarted: () => void) {
    let takeBackStop: (() => void) | undefined;
    this.server = new Server({
      loading: (share) => this.status.loading(share),
      started: () => {
        this.status.show("");
        takeBackStop?.();
        onceStarted();
      },
      diagnostics: (found) => {
        this.editor.showDiagnostics(found);
        listProblems(found, (range) => this.editor.showProblem(range));
        this.showSource();
      },
      status: (status) => this.status.check(status),
      message: notify,
      stopped: (why) => {
        this.status.show("Stopped");
        takeBackStop = notify(why);
      },
    });
    this.editor = new Editor(part("editor", HTMLElement), this.server, {
      edited: (changes, byVisitor) => {
        this.server.update();
        this.view.edit(changes);
        if (byVisitor) this.keep();
      },
      moved: (cursor) => this.view.moveCursor(cursor, this.server.version),
      command: (name, args) => this.perform(name, args),
      explain: (code) => showExplanation(fromMarkdown(this.server.explanations.get(code) ?? code)),
    });
    const shelf = new Shelf("view");
    this.view = new View(part("view", HTMLElement), this.host(shelf), shelf.getObject("state"));
    this.files.watch(({ path, text }) => {
      if (path === this.path) this.editor.adopt(text);
    });
    this.server.start();
    this.show(this.files.last() ?? this.files.draft(tour.name, tour.text));
    this.editor.focus();
  }

  /** Opens the program in the page's address, if there is one. */
  async followLink(): Promise<void> {
    const { hash } = location;
    if (hash === "") return;
    this.openCopy(await fromFragment(hash.slice(1)));
    history.replaceState(null, "", hash);
  }

  openCopy({ name, text, analysis, tab }: { name: string; text: string } & Partial<Choice>): void {
    this.open(this.files.draft(name, text));
    if (tab) this.view.open({ analysis, tab });
  }

  openOwn(path: string): void {
    const file = this.files.get(path);
    if (file) this.open(file);
  }

  async openFile(file: File): Promise<void> {
    this.openCopy({ name: file.name, text: await readText(file) });
    this.keep();
  }

  save(): void {
    saveText(nameOf(this.path), this.editor.text);
  }

  delete(): void {
    if (!confirm(`Delete ${nameOf(this.path)} from this browser?`)) return;
    this.files.delete(this.path);
    this.open(this.files.get(this.files.paths()[0] ?? "") ?? this.files.draft(tour.name, tour.text));
  }

  /** A name without an extension keeps the one that the program has. */
  askForName(): void {
    const name = prompt("A new name for this program:", nameOf(this.path))?.trim();
    if (name) this.rename(stemAndExtension(name)[1] ? name : name + stemAndExtension(nameOf(this.path))[1]);
    this.editor.focus();
  }

  /** Renames the program, for its extension is what gives its language. */
  setLanguage(id: string): void {
    const extension = languages.find((language) => language.id === id)?.extensions[0] ?? ".txt";
    this.rename(stemAndExtension(nameOf(this.path))[0] + extension);
  }

  async share(): Promise<void> {
    const fragment = await toFragment({
      name: nameOf(this.path),
      text: this.editor.text,
      ...this.view.choice,
    });
    history.replaceState(null, "", `#${fragment}`);
    await copy(location.href, "a link to this program, analysis and tab").catch(() =>
      notify("The link is in the address bar. Copy it from there.", "success"),
    );
  }

  private rename(name: string): void {
    const { path } = this;
    const isOwn = this.files.get(path) !== undefined;
    const renamed = this.files.draft(name, this.editor.text);
    if (isOwn && this.files.store(renamed) && renamed.path !== path) this.files.delete(path);
    forgetLink();
    this.show(renamed);
  }

  private open(program: Program): void {
    forgetLink();
    dismiss();
    this.show(program);
    this.editor.focus();
  }

  private show(program: Program): void {
    const name = nameOf(program.path);
    const language = languageOf(name);
    this.path = program.path;
    this.files.remember(program);
    document.title = `${name} – pals`;
    part("name", HTMLElement).textContent = name;
    part("language", HTMLSelectElement).value = language.id;
    part("tip", HTMLElement).textContent = language.withoutGraph ?? "";
    for (const id of ["view", "run", "format"]) part(id, HTMLElement).hidden = !!language.withoutGraph;
    part("problems", HTMLElement).replaceChildren();
    part("count", HTMLElement).replaceChildren();
    if (this.server.client.serverCapabilities) this.status.show("");
    this.editor.open(this.uri, language, program.text);
    this.server.update();
    this.showSource();
  }

  private get uri(): string {
    return `file:///${this.path.split("/").map(encodeURIComponent).join("/")}`;
  }

  private showSource(): void {
    const { withoutGraph } = languageOf(nameOf(this.path));
    this.view.setSource(withoutGraph ? undefined : { uri: this.uri, cursor: this.editor.cursor });
  }

  /** Makes the text one of the visitor's files. */
  private keep(): void {
    forgetLink();
    if (this.files.store({ path: this.path, text: this.editor.text }) || this.hasWarnedOfStorage) return;
    this.hasWarnedOfStorage = true;
    notify("This browser's storage is full or blocked, so a reload would lose your text. Save it as a file.");
  }

  private perform(command: string, [, ...args]: unknown[]): void {
    if (command === commands.showFailingRun) this.view.run(args[0] as Position);
    if (command === commands.showTwoRuns) this.view.compareRuns(args[0] as Position);
    if (command === commands.why) {
      const [analysis = "", node = "", item = ""] = args.map(String);
      this.view.explain({ analysis, node, item });
    }
  }

  private host(shelf: Shelf): Host {
    // Started at once, Graphviz is ready when the server is, and is there if the network then goes.
    const graphviz = new Worker("graphviz.js");
    return {
      request: (method, params, signal) => this.server.request(method, params, signal),
      select: (range) => this.editor.select(range),
      mark: (marks) => this.editor.mark(marks),
      copy: (text, what) => attempt(() => copy(text, what)),
      save: (text, extension) => {
        const [stem, own] = stemAndExtension(nameOf(this.path));
        saveText(`${stem}${own === `.${extension}` ? "-graph" : ""}.${extension}`, text);
      },
      store: (state) => shelf.set("state", JSON.stringify(state)),
      startGraphviz: () => Promise.resolve(graphviz),
    };
  }
}

/** Takes a link out of the address once it no longer stands for the text, or a reload would open it again. */
function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

async function copy(text: string, what: string): Promise<void> {
  if (!isSecureContext) throw new Error("A page may use the clipboard only if it is served over HTTPS.");
  await navigator.clipboard.writeText(text);
  notify(`Copied ${what}.`, "success");
}

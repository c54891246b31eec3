// The bar at the top of the page.

import { button, html } from "../../vscode-extension/view/dom";
import { languages } from "./editor/languages";
import { chapters } from "./examples";
import { nameOf } from "./files";
import { attempt, dismiss, onClick, part } from "./page";
import type { Playground } from "./playground";
import { Shelf } from "./storage";

export function connectMenus(playground: Playground): void {
  connectFiles(playground);
  part("examples", HTMLElement).append(
    ...chapters.map(({ title, examples }) =>
      html(
        "section",
        {},
        html("h2", {}, title),
        ...examples.map((example) => button(example.title, () => playground.openCopy(example))),
      ),
    ),
  );
  for (const menu of document.querySelectorAll<HTMLElement>(".drop-down")) connectKeys(menu);

  const language = part("language", HTMLSelectElement);
  language.append(...languages.map(({ id, title }) => html("option", { value: id }, title)));
  language.addEventListener("change", () => playground.setLanguage(language.value));
  onClick("format", () => playground.editor.format());
  onClick("run", () => playground.view.run());
  onClick("share", () => playground.share());
  onClick("help", () => part("keys", HTMLDialogElement).showModal());
  onClick("dismiss", dismiss);
  connectTheme();
}

function connectFiles(playground: Playground): void {
  const chooser = part("chooser", HTMLInputElement);
  const open = (files: FileList): void => {
    for (const file of files) attempt(() => playground.openFile(file));
  };
  chooser.addEventListener("change", () => {
    if (chooser.files) open(chooser.files);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  // The editor would insert a dropped file into the text.
  addEventListener(
    "drop",
    (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      open(event.dataTransfer.files);
    },
    { capture: true },
  );

  onClick("new-gcl", () => playground.openCopy({ name: "program.gcl", text: "" }));
  onClick("new-microc", () => playground.openCopy({ name: "program.mc", text: "" }));
  onClick("open", () => chooser.click());
  onClick("save", () => playground.save());
  onClick("rename", () => playground.askForName());
  onClick("delete", () => playground.delete());
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    if (event.key === "s") playground.save();
    else if (event.key === "o") chooser.click();
    else return;
    event.preventDefault();
  });

  part("file", HTMLElement).addEventListener("beforetoggle", () => {
    const paths = playground.files.paths();
    part("delete", HTMLButtonElement).disabled = !paths.includes(playground.path);
    part("own", HTMLElement).replaceChildren(
      ...paths.map((path) => button(nameOf(path), () => playground.openOwn(path))),
    );
  });
}

/** A menu takes the focus when it opens, follows the arrow keys, and closes at a choice. */
function connectKeys(menu: HTMLElement): void {
  const entries = (): HTMLElement[] => [...menu.querySelectorAll<HTMLElement>("button:enabled")];
  menu.addEventListener("toggle", ({ newState }) => {
    if (newState === "open" && !menu.contains(document.activeElement)) entries()[0]?.focus();
  });
  menu.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const all = entries();
    all.at((all.findIndex((entry) => entry === event.target) + step) % all.length)?.focus();
    event.preventDefault();
  });
  menu.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) menu.hidePopover();
  });
}

/** The page follows the system's theme until the visitor chooses the other one. */
function connectTheme(): void {
  const shelf = new Shelf("theme");
  const { dataset } = document.documentElement;
  dataset.theme = shelf.get("chosen") ?? "";
  onClick("theme", () => {
    const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    dataset.theme = dataset.theme === other ? "" : other;
    shelf.set("chosen", dataset.theme);
  });
}

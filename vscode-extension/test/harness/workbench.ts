// VS Code as its user sees it, driven through a browser.

import assert from "node:assert/strict";
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { CodeServer, findProgram, repository } from "./code-server";
import { attempt, eventually, patience } from "./wait";

/** These keep first-run pages and prompts away. All that bears on editing has its default. */
const quietSettings = {
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "problems.showCurrentInStatus": false,
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.untrustedFiles": "open",
  "workbench.editor.enablePreview": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/** One key resets the window: the Command Palette is slow to fill. */
const resetKey = {
  key: "f7",
  command: "runCommands",
  args: {
    commands: [
      "workbench.action.closeAllGroups",
      "notifications.clearAll",
      "workbench.panel.markers.view.focus",
    ],
  },
};

export function example(name: string): Promise<string> {
  return readFile(join(repository, "examples", name), "utf8");
}

/** One window on an empty folder, in Restricted Mode. */
export class Workbench {
  page!: Page;
  root = "";
  private server?: CodeServer;
  private browser?: Browser;

  async start(viewport = { width: 1280, height: 720 }, deviceScaleFactor = 1): Promise<void> {
    this.root = await mkdtemp(join(tmpdir(), "pals-test-"));
    await mkdir(this.path(""));
    await this.write("../data/User/settings.json", JSON.stringify(quietSettings));
    await this.write("../data/User/keybindings.json", JSON.stringify([resetKey]));
    await this.configure({});
    this.server = await CodeServer.start(this.root);
    this.browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: [
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    const permissions = ["clipboard-read", "clipboard-write"];
    this.page = await this.browser.newPage({
      viewport,
      deviceScaleFactor,
      permissions,
      reducedMotion: "reduce",
    });
    this.page.setDefaultTimeout(patience);
    await this.page.goto(`http://${this.server.host}/?folder=${encodeURIComponent(this.path(""))}`);
    await this.page.getByText("Restricted Mode").first().waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server?.stop();
    await rm(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Returns the path of a file in the open folder. */
  path(name: string): string {
    return join(this.root, "course", name);
  }

  async bundledServer(): Promise<string> {
    const extensions = join(this.root, "extensions");
    const [installed = ""] = (await readdir(extensions)).filter((name) => name.startsWith("pals-lsp.pals"));
    return join(extensions, installed, "bin", "pals");
  }

  /** Writes a file as another program would. */
  async write(name: string, text: string, mode?: number): Promise<void> {
    const draft = join(this.root, "draft");
    await mkdir(dirname(this.path(name)), { recursive: true });
    await writeFile(draft, text, { mode });
    await rename(draft, this.path(name));
  }

  /** Replaces the user's settings for this machine. */
  configure(settings: object): Promise<void> {
    return this.write("../data/Machine/settings.json", JSON.stringify(settings));
  }

  async open(name: string, text: string): Promise<void> {
    await this.write(name, text);
    await this.repeatUntil(this.page.locator(`.monaco-editor.focused[data-uri$="/${encodeURI(name)}"]`), () =>
      this.quickAccess(this.path(name), name.replace(/.*\//, "")),
    );
  }

  /** Has the active editor saved, and returns what its file holds so far. */
  async save(name: string): Promise<string> {
    await this.page.keyboard.press("Control+s");
    return readFile(this.path(name), "utf8");
  }

  async expectFile(name: string, text: string): Promise<void> {
    await eventually(async () => assert.equal(await this.save(name), text));
  }

  command(title: string): Promise<void> {
    return this.quickAccess(`>${title}`, title);
  }

  /** Puts the cursor of the first editor at a line and column, which count from 1. */
  goTo(line: number, column: number): Promise<void> {
    return this.expectSelection(`Ln ${line}, Col ${column}`, async () => {
      await this.page.locator(".tabs-container .tab.active").first().click();
      await this.quickAccess(`:${line}:${column}`, `line ${line}`);
    });
  }

  expectSelection(status: string, action: () => Promise<void>): Promise<void> {
    const selection = this.page.locator("#status\\.editor\\.selection").getByText(status, { exact: true });
    return this.repeatUntil(selection, action);
  }

  /** A webview tells of a click late, and may then take back the focus that the action has moved. */
  private async repeatUntil(outcome: Locator, action: () => Promise<void>): Promise<void> {
    await eventually(async () => {
      await action();
      await outcome.waitFor(attempt);
    });
  }

  async expectLanguage(name: string): Promise<void> {
    await this.page.locator("#status\\.editor\\.mode").getByText(name, { exact: true }).waitFor();
  }

  /** Waits until the Problems panel lists exactly these codes from pals, in any order. */
  async expectProblems(codes: string[]): Promise<void> {
    await eventually(async () => {
      const shown = await this.page.locator(".markers-panel .marker-code").allInnerTexts();
      assert.deepEqual(shown.map((code) => code.replace(/[()\s]/g, "")).sort(), codes.toSorted());
    });
  }

  /** Waits until the hover at the cursor matches. One that is open does not change, so it is asked for anew. */
  async expectHover(...patterns: RegExp[]): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible");
    // A hover that opens under the pointer closes when it grows away from it.
    await this.page.mouse.move(0, 0);
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+k");
      await this.page.keyboard.press("Control+i");
      for (const pattern of patterns) await hover.filter({ hasText: pattern }).waitFor(attempt);
    });
    return hover;
  }

  /** Clicks a link in the hover at the cursor, which closes when new diagnostics come. */
  followHoverLink(text: string): Promise<void> {
    return eventually(async () => {
      const hover = await this.expectHover(new RegExp(text));
      await hover.locator("a").filter({ hasText: text }).first().click(attempt);
    });
  }

  /** Chooses a code action at the cursor. */
  async codeAction(title: string | RegExp): Promise<void> {
    const action = this.page.locator(".action-widget .monaco-list-row").filter({ hasText: title });
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      // The menu ignores the pointer until it has moved.
      await action.hover({ force: true, ...attempt });
      await action.click({ force: true, ...attempt });
    });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast").filter({ hasText: text });
  }

  /** Clicks an entry of the open pick list. */
  async pick(text: string): Promise<void> {
    await this.page.locator(".quick-input-list .monaco-list-row").filter({ hasText: text }).first().click();
  }

  async hidePanel(): Promise<void> {
    await this.page.getByRole("button", { name: /^Hide Panel/ }).click();
  }

  expectClipboard(pattern: RegExp): Promise<void> {
    return eventually(async () =>
      assert.match(await this.page.evaluate<string>("navigator.clipboard.readText()"), pattern),
    );
  }

  /** Accepts the name that the Save dialog suggests, and returns the file's text. */
  async saveAs(name: string): Promise<string> {
    const field = this.page.locator(".quick-input-box input");
    await eventually(async () => assert.equal(await field.inputValue(), this.path(name)));
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    return eventually(async () => {
      const text = await readFile(this.path(name), "utf8");
      assert.ok(text.endsWith("\n"));
      return text;
    });
  }

  /** Waits until the view has marked so many ranges of the source. */
  async expectMarks(count: number): Promise<void> {
    const marks = this.page.locator('.view-overlays [class*="TextEditorDecorationType"]');
    await eventually(async () => assert.equal(await marks.count(), count));
  }

  /** Closes every editor, and shows the Problems panel. */
  async reset(): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F7");
      await this.page.locator(".markers-panel:focus-within").waitFor(attempt);
      await this.page
        .locator(".tabs-container .tab")
        .first()
        .waitFor({ state: "detached", ...attempt });
    });
    await this.expectProblems([]);
  }

  /** The list closes when anything takes the focus, as an editor or a view that is still opening does. */
  private async quickAccess(query: string, entry: string): Promise<void> {
    await eventually(async () => {
      // Of the ways to open it, Go to Line lists least, and nothing that could be taken for the entry.
      await this.page.keyboard.press("Control+g");
      await this.page.locator(".quick-input-box input").fill(query, attempt);
      await this.page
        .locator(".quick-input-list .monaco-list-row")
        .filter({ hasText: entry })
        .first()
        .click(attempt);
    });
  }
}

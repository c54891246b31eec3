// The site in Chromium, as a visitor sees it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Server } from "node:http";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { findProgram } from "../../vscode-extension/test/harness/code-server";
import { eventually, patience } from "../../vscode-extension/test/harness/wait";
import { host, type HostOptions } from "../scripts/host";
import { aboutNewest, type Noted, spy } from "./spy";

/** The built site, in a folder of a host that knows nothing about it. */
export class Site {
  address = "";
  content: HostOptions["content"];
  private server: Server | undefined;
  private browser: Browser | undefined;

  async start(): Promise<void> {
    await this.serve();
    this.browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: [
        "--disable-gpu",
        "--disable-software-rasterizer",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
  }

  async serve(): Promise<void> {
    const { server, address } = await host({
      port: this.address ? Number(new URL(this.address).port) : 0,
      folder: "/a%20course/pals/",
      content: async (file, stored) => (await this.content?.(file, stored)) ?? stored,
    });
    this.server = server;
    this.address = address;
  }

  stopServing(): void {
    this.server?.close();
    this.server?.closeAllConnections();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    this.stopServing();
  }

  /** Opens the site as someone who has never been there. */
  async visit(options: BrowserContextOptions = {}, address = this.address): Promise<Visit> {
    assert.ok(this.browser);
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 720 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(patience);
    await context.addInitScript(spy);
    const visit = new Visit(await context.newPage());
    context.on("request", (request) => {
      if (!request.url().startsWith(this.address) || request.method() !== "GET")
        visit.faults.push(`${request.method()} ${request.url()}`);
    });
    await visit.page.goto(address);
    return visit;
  }

  /** Opens the site, whose server does not come until the function that is returned too is called. */
  async visitEarly(): Promise<[Visit, () => void]> {
    let release = (): void => undefined;
    const held = new Promise<void>((resolve) => (release = resolve));
    this.content = (file, stored) => {
      if (!file.endsWith(".bin")) return Promise.resolve(stored);
      this.content = undefined;
      return held.then(() => stored);
    };
    return [await this.visit({ serviceWorkers: "block" }), release];
  }
}

export class Visit {
  /** Uncaught errors, breaches of the content security policy, and requests for anything but the site's files. */
  readonly faults: string[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.faults.push(error.stack ?? String(error)));
    page.on("console", (message) => {
      if (message.type() === "error") this.faults.push(message.text());
    });
  }

  async leave(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  /** Opens a file from the disk, and waits until it is in the editor. */
  async open(name: string, content: string | Buffer): Promise<void> {
    const before = await this.page.evaluate(() => window.traffic.length);
    await this.choose(name, content);
    await this.page.waitForFunction(
      (before) => window.traffic.slice(before).some(({ method }) => method === "textDocument/didOpen"),
      before,
    );
  }

  choose(name: string, content: string | Buffer): Promise<void> {
    return this.page.locator("#chooser").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  }

  /** Waits until the server is done with the text, and returns the messages about it. */
  async checked(): Promise<Noted[]> {
    return (await (await this.page.waitForFunction(aboutNewest, null, { polling: 10 })).jsonValue()) ?? [];
  }

  /** Waits until the view has drawn all that was asked for. */
  async settle(): Promise<void> {
    await this.page.locator('.pals-view[aria-busy="false"]').waitFor();
  }

  async press(...names: string[]): Promise<void> {
    for (const name of names) await this.page.getByRole("button", { name, exact: true }).click();
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.locator(".cm-content").focus();
    await this.keys("Control+Alt+g");
    await this.page.locator('input[name="line"]').fill(`${line}:${column - 1}`);
    await this.keys("Enter");
    await this.page.locator(".cm-content:focus").waitFor();
  }

  async showTab(analysis: string, tab: string): Promise<void> {
    await this.page.getByRole("combobox", { name: "Analysis" }).selectOption(analysis);
    await this.page.getByRole("tab", { name: tab, exact: true }).click();
    await this.settle();
  }

  field(name: string): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  /** Waits until the elements that a selector finds have exactly these texts. */
  expect(selector: string, texts: string[]): Promise<void> {
    return eventually(async () =>
      assert.deepEqual(await this.page.locator(selector).allTextContents(), texts),
    );
  }

  expectText(text: string): Promise<void> {
    return this.expect(".cm-line", text.split("\n"));
  }

  expectProblems(...codes: string[]): Promise<void> {
    return this.expect("#problems .code", codes);
  }

  async expectNotice(text: RegExp): Promise<void> {
    await this.page.getByRole("alert").getByText(text).waitFor();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Returns the name and the text of the file that an action saves. */
  async saved(action: () => Promise<void>): Promise<[string, string]> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return [download.suggestedFilename(), await readFile(await download.path(), "utf8")];
  }
}

import assert from "node:assert/strict";
import { it } from "node:test";
import catalogue from "../../src/examples.json";
import { type Site, Visit } from "../harness";
import { oneVisit } from "./visiting";

export function files(site: Site): void {
  const visit = oneVisit(site);

  it("opens each example on its analysis and tab, without an error", async () => {
    const { page } = visit();
    for (const [title = "", file = "", analysis, tab = ""] of Object.values(catalogue).flat()) {
      await page.getByRole("button", { name: "Examples" }).click();
      await page.locator("#examples").getByText(title, { exact: true }).click();
      await visit().expect("#name", [file.replace(/.*\//, "")]);
      await page.locator("#count:not(:empty)").waitFor();
      assert.equal(await page.locator(".severity.error").count(), file === "book/8-12.dl" ? 1 : 0, title);
      const hasGraph = !/\.(dl|fun)$/.test(file);
      assert.equal(await page.locator("#view").isVisible(), hasGraph, title);
      assert.equal(await page.locator("#tip").isVisible(), !hasGraph, title);
      if (!hasGraph) continue;
      await visit().settle();
      assert.equal(await page.getByRole("combobox", { name: "Analysis" }).inputValue(), analysis, title);
      assert.equal((await page.getByRole("tab", { selected: true }).innerText()).toLowerCase(), tab, title);
    }
  });

  it("keeps the text over a reload and beside an example, saves it, and deletes it", async () => {
    const { page } = visit();
    await visit().press("Examples", "Factorial");
    await visit().keys("Control+a");
    await page.keyboard.type("out!42");
    await page.reload();
    await visit().expectText("out!42");

    await visit().press("Examples", "Factorial");
    await visit().expect("#name", ["factorial-2.gcl"]);
    await visit().press("File", "factorial.gcl");
    await visit().expectText("out!42");
    assert.deepEqual(await visit().saved(() => visit().keys("Control+s")), ["factorial.gcl", "out!42"]);

    page.once("dialog", (dialog) => void dialog.accept());
    await visit().press("File", "Delete…");
    await visit().expect("#name", ["tour.gcl"]);
  });

  it("shows one text in two tabs", async () => {
    await visit().open("both.gcl", "out!1");
    const other = new Visit(await visit().page.context().newPage());
    await other.page.goto(site.address);
    await other.expectText("out!1");
    await other.keys("End", "2");
    await visit().expectText("out!12");
    await other.page.close();
  });

  it("reads files as people save them, and says why it refuses one", async () => {
    const text = "// café\r\nout!1 / x";
    const saved = {
      "marked.gcl": Buffer.from(`\ufeff${text}`),
      "wide.gcl": Buffer.from(`\ufeff${text}`, "utf16le"),
      "LATIN.GCL": Buffer.from(text, "latin1"),
      "my program #1.txt": Buffer.from(text),
    };
    for (const [name, content] of Object.entries(saved)) {
      await visit().open(name, content);
      await visit().expectText("// café\nout!1 / x");
      await visit().expectProblems("division-by-zero");
    }
    await visit().choose("picture.gcl", Buffer.from([0x89, 0x50, 0, 0]));
    await visit().expectNotice(/picture.gcl is not opened, because it is not text/);
    await visit().choose("huge.gcl", "skip;\n".repeat(400_000));
    await visit().expectNotice(/larger than 2 MB/);
    await visit().expect("#name", ["my program #1.txt"]);
  });

  it("changes a file's language", async () => {
    await visit().open("wrong.gcl", "int x; read x; write x;");
    await visit().page.locator(".severity.error").first().waitFor();
    await visit().page.getByRole("combobox", { name: "Language" }).selectOption("MicroC");
    await visit().expect("#name", ["wrong.mc"]);
    await visit().expect("#count", ["No problems"]);
  });

  it("opens a dropped file, and renames it without replacing another", async () => {
    const { page } = visit();
    await visit().open("taken.gcl", "out!1");
    await page.locator(".cm-content").evaluate((editor) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["out!2"], "dropped.gcl"));
      editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, composed: true }));
    });
    await visit().expect("#name", ["dropped.gcl"]);
    page.once("dialog", (dialog) => void dialog.accept("taken"));
    await visit().press("File", "Rename…");
    await visit().expect("#name", ["taken-2.gcl"]);
    await visit().expectText("out!2");
    await visit().press("File");
    assert.equal(await page.getByRole("button", { name: "dropped.gcl" }).count(), 0);
    await visit().press("taken.gcl");
    await visit().expectText("out!1");
  });

  it("warns if the browser cannot keep the text", async () => {
    await visit().page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await visit().open("unkept.gcl", "out!7");
    await visit().expectNotice(/a reload would lose your text/);
    await visit().press("Examples", "Factorial", "File", "unkept.gcl");
    await visit().expectText("out!7");
  });
}

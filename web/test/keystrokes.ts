// Times edits in the built site, for `go run ./internal/bench -browser`. It reads a program and its
// edits as JSON, and writes the milliseconds from each edit to its first and last diagnostics,
// as the page takes them, and to the first as the server sends them.

import assert from "node:assert/strict";
import { json } from "node:stream/consumers";
import type { Worker } from "playwright-core";
import { main } from "../scripts/main";
import { Site, type Visit } from "./harness";

/** Replaces the rest of a line. Both numbers count from 0. */
interface Edit {
  line: number;
  column: number;
  text: string;
}

declare const published: number[];

/** Runs in the worker. Notes when it sends diagnostics, by the clock that it shares with the page. */
function notePublications(): void {
  const published: number[] = [];
  const post = postMessage as (message: unknown) => void;
  Object.assign(globalThis, {
    published,
    postMessage(message: unknown) {
      if (typeof message === "string" && message.includes("publishDiagnostics"))
        published.push(performance.timeOrigin + performance.now());
      post(message);
    },
  });
}

async function time(
  visit: Visit,
  server: Worker,
  { line, column, text }: Edit,
): Promise<Record<string, number>> {
  const { page } = visit;
  await visit.goTo(line + 1, column + 1);
  await visit.keys("Shift+End", "Shift+End"); // The first stops where the line wraps.
  await visit.settle();
  await page.waitForTimeout(100);
  // Pasted text closes no bracket, so the program stays the one that clangd gets.
  const paste = await page.locator(".cm-content").evaluateHandle((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const paste = { time: 0 };
    // In a task of its own, or the page's answer to this script would be timed too.
    setTimeout(() => {
      paste.time = performance.now();
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, 30);
    return paste;
  }, text);
  await page.waitForTimeout(130); // Looking sooner would take the page's time.
  const { time: pressed } = await paste.jsonValue();
  const [sent, ...answers] = await visit.checked();
  const publications = answers.filter(({ params }) => params?.diagnostics).map(({ time }) => time);
  assert.ok(sent && sent.time >= pressed, `the edit of line ${line + 1} changed nothing`);
  const start = (await page.evaluate(() => performance.timeOrigin)) + sent.time;
  const answered = await server.evaluate((start) => published.find((time) => time > start), start);
  assert.ok(answered);
  return {
    editor: sent.time - pressed,
    sent: answered - start,
    first: Math.min(...publications) - sent.time,
    last: Math.max(...publications) - sent.time,
  };
}

main(async () => {
  const { text, edits } = (await json(process.stdin)) as { text: string; edits: Edit[] };
  const site = new Site();
  await site.start();
  try {
    const visit = await site.visit({ serviceWorkers: "block" });
    await visit.checked();
    await visit.open("p.mc", text);
    await visit.checked();
    const server = visit.page.workers().find((worker) => worker.url().endsWith("server.js"));
    assert.ok(server);
    await server.evaluate(notePublications);
    const times = [];
    for (const edit of edits) times.push(await time(visit, server, edit));
    assert.equal((await visit.saved(() => visit.keys("Control+s")))[1], text);
    await visit.leave();
    console.log(JSON.stringify(times));
  } finally {
    await site.stop();
  }
});

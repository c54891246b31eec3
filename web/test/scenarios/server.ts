import assert from "node:assert/strict";
import { it } from "node:test";
import type { Site, Visit } from "../harness";
import { oneVisit } from "./visiting";

/** Loops whose proofs take a search each, and seconds in all. */
const slow = Array.from(
  { length: 150 },
  (_, n) =>
    `i${n} := 0; s${n} := 0; do i${n} < n${n} -> s${n} := s${n} + i${n} * i${n}; i${n} := i${n} + 1 od; ` +
    `out!1 / (s${n} * s${n} - ${1009 + 4 * n} * i${n} - 2)`,
).join(";\n");

async function crash({ page }: Visit): Promise<void> {
  const worker = page.workers().find((worker) => worker.url().endsWith("server.js"));
  assert.ok(worker);
  const ended = new Promise((resolve) => worker.once("close", resolve));
  await worker
    .evaluate(() => void setTimeout(() => reportError(new Error("a crash for the test"))))
    .catch(String);
  await ended;
}

export function server(site: Site): void {
  const visit = oneVisit(site);

  it("takes keys while the server loads, and shows the progress", async () => {
    const [early, release] = await site.visitEarly();
    await early.keys("Control+a");
    await early.page.keyboard.type("out!1 / x");
    await early.expectText("out!1 / x");
    await early.page.getByRole("progressbar").waitFor();
    await early.page.locator("#run").click();
    await early.expect("#view .note:not(:empty)", []);
    release();
    await early.expectProblems("division-by-zero");
    await early.page.getByRole("progressbar").waitFor({ state: "hidden" });
    await early.leave();
  });

  it("says so if the server does not load, and tries again", async () => {
    site.content = (file, stored) =>
      Promise.resolve(file.endsWith(".bin") ? stored.subarray(0, 1000) : stored);
    const unlucky = await site.visit({ serviceWorkers: "block" });
    await unlucky.expectNotice(/The server did not load/);
    site.content = undefined;
    await unlucky.keys("Control+a");
    await unlucky.page.keyboard.type("out!1 / x");
    await unlucky.expectProblems("division-by-zero");
    await unlucky.page.getByRole("alert").waitFor({ state: "hidden" });
    await unlucky.leave();
  });

  it("cancels a long analysis at the next edit", async () => {
    const { page } = visit();
    await visit().open("slow.gcl", slow);
    await visit().expect("#status", ["Checking…"]);
    await visit().keys("Control+a");
    await page.keyboard.type("out!1 / x");
    await visit().expect("#status", ["0 of 1 proved"]);
    // A server that had not heard of the edit would have finished the first version, and said so.
    const states = await page.evaluate(() =>
      window.traffic.flatMap(({ params }) =>
        params?.uri?.endsWith("slow.gcl") && params.version === 0 ? (params.state ?? []) : [],
      ),
    );
    assert.deepEqual(states, ["checking"]);
  });

  it("restarts a crashed worker with the text, and rests if it keeps crashing", async () => {
    const { page } = visit();
    await visit().open("crash.gcl", "out!1 / x");
    await visit().checked();
    await crash(visit());
    await visit().keys("End");
    await page.keyboard.type("; out!1 / y");
    await visit().expectProblems("division-by-zero", "division-by-zero");
    await visit().expect(".edge text", ["out!1 / x", "out!1 / y"]);

    for (let crashes = 0; crashes < 3; crashes++) {
      await visit().expect("#status", ["0 of 2 proved"]);
      await crash(visit());
    }
    await visit().expectNotice(/keeps stopping/);
    await page.keyboard.type("; out!1 / z");
    await visit().expect("#status", ["0 of 3 proved"]);
    await visit().expectText("out!1 / x; out!1 / y; out!1 / z");
    const others = visit().faults.filter((fault) => !fault.includes("a crash for the test"));
    visit().faults.splice(0, Infinity, ...others);
  });

  it("survives programs that are nested deeply", async () => {
    for (const depth of [990, 20_000]) {
      const texts = [
        `out!${"(1 + ".repeat(depth)}x${")".repeat(depth)}`,
        `out!x${" - x".repeat(depth)}`,
        `${"if x > 0 -> ".repeat(depth)}skip${" fi".repeat(depth)}`,
      ];
      for (const text of texts) {
        await visit().open("deep.gcl", text);
        await visit().checked();
      }
    }
    assert.deepEqual(visit().faults, []);
  });
}

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { it } from "node:test";
import { gzipSync } from "node:zlib";
import { factorial } from "../../../vscode-extension/test/programs";
import type { Site } from "../harness";
import { oneVisit } from "./visiting";

function packed(text: string): string {
  return gzipSync(text).toString("base64url");
}

export function sharing(site: Site): void {
  const visit = oneVisit(site);

  it("links to an exercise in Practice, which leaves the student's own text alone", async () => {
    await visit().open("exercise.gcl", factorial);
    await visit().showTab("live-variables", "Practice");
    await visit().press("Share");
    await visit().expectNotice(/Copied a link/);
    const link = await visit().clipboard();

    const student = await site.visit({ serviceWorkers: "block" });
    await student.open("exercise.gcl", "out!1");
    await student.page.goto("about:blank");
    await student.page.goto(link);
    await student.expectText(factorial);
    await student.field("LV(q) at q▷").click();
    await student.expect(".fact title", []);
    await student.page.keyboard.type("{x}\n{x, y}\n{x, y}\n{x, y}\n{}");
    await student.press("Check");
    await student.page.locator(".feedback .success").waitFor();

    await student.goTo(1, 7);
    await student.page.keyboard.type("0");
    await student.page.reload();
    await student.expectText(factorial.replace("1", "10"));
    await student.press("File", "exercise.gcl");
    await student.expectText("out!1");
    await student.leave();
  });

  it("says that a link is damaged or too large, and keeps the text", async () => {
    await visit().open("mine.gcl", "out!2");
    const links: [string, RegExp][] = [
      [`program=${packed(factorial).slice(0, -6)}`, /damaged/],
      ["program=%%%", /damaged/],
      ["name=p.gcl&analysis=sig", /damaged/],
      [`tab=nothing&program=${packed("skip")}`, /damaged/],
      [`program=${packed(" ".repeat(10_000_000))}`, /too large/],
      [`program=${"A".repeat(40_000)}`, /too large/],
    ];
    for (const [fragment, message] of links) {
      await visit().page.goto(`${site.address}#${fragment}`);
      await visit().expectNotice(message);
      await visit().press("Dismiss");
      await visit().expectText("out!2");
    }
  });

  it("takes all of a link as text", async () => {
    const markup = "<img src=x>";
    const fields = { name: `${markup}.gcl`, analysis: markup, program: packed(`skip // ${markup}`) };
    await visit().page.goto(`${site.address}#${new URLSearchParams(fields).toString()}`);
    await visit().expectText(`skip // ${markup}`);
    await visit().expect("#name", [`${markup}.gcl`]);
    await visit().expect(".edge text", ["skip"]);
    assert.equal(await visit().page.locator('img[src="x"]').count(), 0);
  });

  it("makes no link that it would refuse", async () => {
    const noise = (_: unknown, line: number): string =>
      `// ${createHash("sha256").update(`${line}`).digest("hex")}\n`;
    await visit().open("noise.gcl", `${Array.from({ length: 1000 }, noise).join("")}skip`);
    await visit().press("Share");
    await visit().expectNotice(/too large to share/);
  });
}

// A shared link: #name=NAME&analysis=NAME&tab=TAB&program=TEXT, the text in gzip and then base64url.
//
// A fragment is never sent to the host. The program comes last and gzip has a checksum, so a link that
// was cut short is never taken for a shorter program.

import { type Choice, tabNames } from "../../vscode-extension/view/host";

export interface Shared extends Choice {
  name: string;
  text: string;
}

const maxFragment = 32_000;
const maxBytes = 200_000;
const limits = `A link holds up to ${maxBytes / 1000} kB of text, in ${maxFragment.toLocaleString("en")} characters.`;

export async function toFragment({ name, text, analysis, tab }: Shared): Promise<string> {
  const plain = new Blob([text]);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const program = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  const fragment = new URLSearchParams({ name, analysis, tab, program }).toString();
  if (plain.size > maxBytes || fragment.length > maxFragment)
    throw new Error(`This program is too large to share as a link: save it as a file. ${limits}`);
  return fragment;
}

export async function fromFragment(fragment: string): Promise<Shared> {
  const tooLarge = new Error(`This link is too large to open. ${limits}`);
  const damaged = new Error("This link is damaged, perhaps cut short on its way. Ask for it again.");
  if (fragment.length > maxFragment) throw tooLarge;
  const fields = new URLSearchParams(fragment);
  const tab = tabNames.find((name) => name === (fields.get("tab") ?? "facts"));
  const program = fields.get("program");
  if (!tab || !program) throw damaged;
  const text = await unpack(program, tooLarge).catch((error: unknown) => {
    throw error === tooLarge ? tooLarge : damaged;
  });
  return { name: fields.get("name") ?? "", analysis: fields.get("analysis") ?? "", tab, text };
}

/** Stops at the limit, however much the data would grow to. */
async function unpack(program: string, tooLarge: Error): Promise<string> {
  const packed = Uint8Array.from(atob(program.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let bytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.length;
    if (bytes > maxBytes) throw tooLarge;
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

// Files on the visitor's disk.

import { html } from "../../vscode-extension/view/dom";

const maxMegabytes = 2;

/** Reads UTF-8, UTF-16 with its byte-order mark, and each line that is not UTF-8 as Windows-1252. */
export async function readText(file: File): Promise<string> {
  if (file.size > maxMegabytes * 1e6)
    throw new Error(`${file.name} is not opened, because it is larger than ${maxMegabytes} MB.`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${file.name} is not opened, because it is not text.`);
  return text;
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let start = 0; start < bytes.length;) {
    const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
    start += line.length;
    try {
      text += utf8.decode(line);
    } catch {
      text += new TextDecoder("windows-1252").decode(line);
    }
  }
  return text;
}

export function saveText(name: string, text: string): void {
  // With a type of text, some browsers add .txt to the name.
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

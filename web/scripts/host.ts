// A static host for the site, on loopback.

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { dist } from "./site";

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
};

export interface HostOptions {
  /** 0 for any that is free. */
  port: number;
  /** The path of the site, with a slash at both ends. The root leads there. */
  folder: string;
  /** Is asked for each file's content, which it may delay or change. */
  content?: (file: string, stored: Buffer) => Promise<Buffer>;
}

export async function host(options: HostOptions): Promise<{ server: Server; address: string }> {
  // A worker obeys only a policy that comes in a header.
  const [, policy = ""] = /"(default-src[^"]*)"/.exec(await readFile(join(dist, "index.html"), "utf8")) ?? [];
  const respond = async ({ url = "" }: IncomingMessage, response: ServerResponse): Promise<void> => {
    const asked = url.replace(/\?.*/, "");
    if (asked === "/" || `${asked}/` === options.folder)
      return void response.writeHead(302, { Location: options.folder }).end();
    const path = asked.replace(/\/$/, "/index.html");
    const file = (await readdir(dist)).find((file) => options.folder + file === path);
    if (file === undefined) return void response.writeHead(404).end("Not found\n");
    const stored = await readFile(join(dist, file));
    const content = (await options.content?.(file, stored)) ?? stored;
    const type = types[extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": policy }).end(content);
  };
  const server = createServer((request, response) => {
    respond(request, response).catch(() => response.writeHead(500).end());
  });
  await once(server.listen(options.port, "127.0.0.1"), "listening");
  return { server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${options.folder}` };
}

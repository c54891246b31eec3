// What the page and the server's worker tell each other. A string is a message of the protocol.

export type ToServer = string | { kind: "start"; module: WebAssembly.Module } | { kind: "ping" };

export type FromServer =
  string | { kind: "started"; explanations: Record<string, string> } | { kind: "pong" };

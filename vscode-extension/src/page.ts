import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/**
 * Returns the graph view's page, which holds no text of the user's. It may load the extension's own
 * files and nothing else. Graphviz is WebAssembly, and a webview can start a worker only from a blob.
 */
export function viewPage(webview: vscode.Webview, assets: vscode.Uri): string {
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `style-src ${webview.cspSource}`,
    `connect-src ${webview.cspSource}`,
    "worker-src blob:",
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <link rel="stylesheet" href="${asset("view.css")}">
    <title>Program Graph</title>
  </head>
  <body data-graphviz="${asset("graphviz.js")}">
    <script nonce="${nonce}" src="${asset("view.js")}"></script>
  </body>
</html>`;
}

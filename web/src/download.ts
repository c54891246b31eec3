/** The server's file, and its size. The build defines it. */
declare const SERVER: { file: string; bytes: number };

/**
 * Fetches and compiles the server, and reports the share that has come. The file is WebAssembly in gzip,
 * which the page unpacks itself, because many static hosts compress nothing.
 */
export async function download(report: (share: number) => void): Promise<WebAssembly.Module> {
  const response = await fetch(SERVER.file);
  if (!response.ok || !response.body) throw new Error(`${SERVER.file} gave the status ${response.status}`);
  let received = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, output) {
      received += chunk.length;
      report(received / SERVER.bytes);
      output.enqueue(chunk);
    },
  });
  const code = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(
    new Response(code, { headers: { "Content-Type": "application/wasm" } }),
  );
}

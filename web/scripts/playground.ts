// Serves the built site on loopback: npm run serve -- [PORT]

import { host } from "./host";
import { main } from "./main";

main(async () => {
  const port = process.argv[2] ?? "8080";
  // At the root, the service worker would go on hiding any other program that later uses this port.
  const { address } = await host({ port: Number(port), folder: "/pals/" }).catch((error: unknown) => {
    throw new Error(`cannot serve on port ${port}; try make playground PORT=8081 (${String(error)})`);
  });
  console.log(`The playground is at ${address} (Ctrl+C stops it)`);
});

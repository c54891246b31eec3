/** Runs a script, and reports its failure in one line. */
export function main(script: () => Promise<void>): void {
  script().catch((error: unknown) => {
    console.error(String(error));
    process.exitCode = 1;
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function overtaken(): Error {
  return new DOMException("Newer work replaces this.", "AbortError");
}

/** Tells whether work ended because newer work replaces it, which is nothing to report. */
export function isOvertaken(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

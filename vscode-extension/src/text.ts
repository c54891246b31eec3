// Keeps text from outside plain wherever VS Code would read a meaning into it.

/** A notification turns `[label](command:…)` into a link, and a file's name can be spelt like that. */
export function asNotice(text: string): string {
  return text.replaceAll("](", "] (");
}

/** Returns a glob pattern that matches this text alone. */
export function asGlob(text: string): string {
  return text.replace(/[*?[\]{}]/g, "[$&]");
}

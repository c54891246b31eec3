/** Strings that outlast the page. If the browser refuses to keep one, it lasts as long as the page. */
export class Shelf {
  // A host may have other copies of the site, in other folders.
  private readonly prefix: string;
  private readonly refused = new Map<string, string>();

  constructor(
    name: string,
    private readonly area: "localStorage" | "sessionStorage" = "localStorage",
  ) {
    this.prefix = `pals ${new URL(".", location.href).pathname} ${name} `;
  }

  get(key: string): string | undefined {
    return this.refused.get(key) ?? this.storage()?.getItem(this.prefix + key) ?? undefined;
  }

  /** Returns what was stored as JSON, unless that is no longer readable. */
  getObject(key: string): object {
    try {
      return { ...(JSON.parse(this.get(key) ?? "{}") as object) };
    } catch {
      return {};
    }
  }

  /** Reports whether the browser has kept the value. */
  set(key: string, value: string): boolean {
    try {
      window[this.area].setItem(this.prefix + key, value);
      this.refused.delete(key);
      return true;
    } catch {
      this.refused.set(key, value);
      return false;
    }
  }

  delete(key: string): void {
    this.refused.delete(key);
    this.storage()?.removeItem(this.prefix + key);
  }

  keys(): string[] {
    const kept = Object.keys(this.storage() ?? {}).filter((key) => key.startsWith(this.prefix));
    return [...new Set([...kept.map((key) => key.slice(this.prefix.length)), ...this.refused.keys()])];
  }

  /** Tells of each value that another tab sets. */
  watch(changed: (key: string, value: string) => void): void {
    addEventListener("storage", ({ key, newValue }) => {
      if (key?.startsWith(this.prefix) && newValue !== null) changed(key.slice(this.prefix.length), newValue);
    });
  }

  private storage(): Storage | undefined {
    try {
      return window[this.area];
    } catch {
      return undefined; // The visitor has blocked it.
    }
  }
}

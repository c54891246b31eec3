// What the extension and the graph view, which runs in a page of its own, say to each other:
// calls of the view's `Controls`, and of its `Host`.

import type { Controls, Host, State } from "../view/host";

/** A call of one of an object's methods, as data. */
export type Call<Target> = {
  [Name in keyof Target]: Target[Name] extends (...args: infer Args) => unknown
    ? { name: Name; args: Args }
    : never;
}[keyof Target];

/** The part of the host that gives no answers. */
export type Services = Omit<Host, "request" | "startGraphviz">;

export type ToView =
  | { kind: "start"; state: Partial<State> }
  | { kind: "call"; call: Call<Controls> }
  | { kind: "result"; id: number; result: unknown }
  /** A request failed. It is `overtaken` when an edit has made its answer useless. */
  | { kind: "error"; id: number; message: string; overtaken: boolean };

export type FromView =
  | { kind: "ready" }
  | { kind: "call"; call: Call<Services> }
  | { kind: "request"; id: number; method: string; params: object }
  | { kind: "cancel"; id: number };

export function perform<Target>(target: Target, { name, args }: Call<Target>): unknown {
  // Messages are JSON, in whose arrays `undefined` turns into `null`.
  const given = args.map((arg) => arg ?? undefined);
  return (target[name] as (...args: unknown[]) => unknown)(...given);
}

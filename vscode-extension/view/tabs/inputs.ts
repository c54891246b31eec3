import { html } from "../dom";
import type { FileState } from "../host";
import type { Input, RunParams } from "../protocol";

const examples = { variable: "0", array: "1,2,3", channel: "4,5" };

/** The fields for a run's inputs and its seed. */
export class InputForm {
  private readonly fields = html("span", { class: "fields" });
  private readonly seed = html("input", {
    inputmode: "numeric",
    title: "Chooses among guards that hold together",
  });
  readonly element = html(
    "form",
    { class: "bar inputs" },
    html("button", { type: "submit", class: "primary" }, "Run"),
    this.fields,
    html("label", { class: "seed" }, "Seed", this.seed),
  );
  private inputs: Input[] | undefined;

  constructor(onSubmit: (typed: Pick<FileState, "inputs" | "seed">) => void, onType: typeof onSubmit) {
    this.element.addEventListener("input", () => onType(this.typed()));
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit(this.typed());
    });
  }

  /** Gives each input a field, with what the user has typed for it, or else the server's suggestion. */
  show(inputs: Input[], file: FileState): void {
    if (JSON.stringify(inputs) !== JSON.stringify(this.inputs))
      this.fields.replaceChildren(...inputs.map(field));
    this.inputs = inputs;
    const typed = new Map(Object.entries(file.inputs));
    this.boxes().forEach((box, at) => (box.value = typed.get(box.name) ?? inputs[at]?.value ?? ""));
    this.seed.value = file.seed;
  }

  /** Returns what to run. It throws if the seed is not one. */
  params(): RunParams {
    const { inputs, seed } = this.typed();
    if (!/^\s*\d{0,15}\s*$/.test(seed))
      throw new Error(`The seed must be a whole number of at most 15 digits, such as 7, not \`${seed}\`.`);
    return { inputs, seed: Number(seed) };
  }

  focus(): void {
    this.boxes()[0]?.select();
  }

  private typed(): Pick<FileState, "inputs" | "seed"> {
    return {
      inputs: Object.fromEntries(this.boxes().map(({ name, value }) => [name, value])),
      seed: this.seed.value,
    };
  }

  private boxes(): HTMLInputElement[] {
    return [...this.fields.querySelectorAll("input")];
  }
}

function field({ name, kind }: Input): HTMLElement {
  const title = `The ${kind} ${name}, such as ${examples[kind]}`;
  return html("label", {}, html("code", {}, name), html("input", { name, title, class: kind }));
}

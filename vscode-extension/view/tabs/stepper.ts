import { html, iconButton } from "../dom";

/** Buttons and a slider that move through steps 0 to n. The slider also takes the arrow keys. */
export class Stepper {
  private readonly slider = html("input", { type: "range", min: 0, max: 0, value: 0, "aria-label": "Step" });
  private readonly count = html("span", { class: "count" });
  private readonly backwards = [
    iconButton("First step", "M4 3.5v9M12 3.5 7 8l5 4.5", () => this.go(0)),
    iconButton("Previous step", "M10.5 3.5 5.5 8l5 4.5", () => this.go(this.step - 1)),
  ];
  private readonly forwards = [
    iconButton("Next step", "M5.5 3.5l5 4.5-5 4.5", () => this.go(this.step + 1)),
    iconButton("Last step", "M12 3.5v9M4 3.5 9 8l-5 4.5", () => this.go(Infinity)),
  ];
  readonly element = html(
    "div",
    { class: "bar stepper" },
    ...this.backwards,
    ...this.forwards,
    this.slider,
    this.count,
  );
  private last = 0;

  constructor(private readonly onStep: () => void) {
    this.slider.addEventListener("input", () => this.go(this.step));
  }

  get step(): number {
    return this.slider.valueAsNumber;
  }

  get atEnd(): boolean {
    return this.step === this.last;
  }

  /** Sets the number of steps and the current one. */
  reset(last: number, step: number): void {
    this.last = last;
    this.slider.max = String(last);
    this.slider.valueAsNumber = Math.min(Math.max(step, 0), last);
    this.count.textContent = `Step ${this.step} of ${last}`;
    // The slider keeps its width, and so its thumb stays under the pointer.
    this.count.style.minWidth = `${8 + 2 * String(last).length}ch`;
    for (const button of this.backwards) button.ariaDisabled = String(this.step === 0);
    for (const button of this.forwards) button.ariaDisabled = String(this.atEnd);
  }

  focus(): void {
    this.slider.focus();
  }

  private go(step: number): void {
    this.reset(this.last, step);
    this.onStep();
  }
}

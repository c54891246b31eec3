// The line below the editor: what the server is doing, and how much is proved.

import { part } from "./page";
import type { Status } from "./server";

/** A check that ends sooner is not shown, or the line would flicker at each key. */
const noticeable = 200;

export class StatusLine {
  private readonly text = part("status", HTMLElement);
  private readonly bar = part("progress", HTMLProgressElement);
  private timer: number | undefined;

  loading(share: number): void {
    this.show(share < 1 ? "Loading the server. You can type meanwhile." : "Starting the server…");
    this.bar.hidden = false;
    this.bar.value = share;
  }

  check({ state, proved = 0, total = 0 }: Status): void {
    if (state === "checking") this.timer ??= setTimeout(() => this.show("Checking…"), noticeable);
    else if (total === 0) this.show("Nothing to prove");
    else this.show(`${proved} of ${total} proved`);
  }

  show(text: string): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.text.textContent !== text) this.text.textContent = text;
    this.bar.hidden = true;
  }
}

// The line below the editor: what the server is doing, and how much is proved.

import { describeStatus, type Status } from "../../vscode-extension/view/status";
import { part } from "./page";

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

  check(status: Status): void {
    if (status.state === "checking") this.timer ??= setTimeout(() => this.show("Checking…"), noticeable);
    else this.show(describeStatus(status).text.replace(/^./, (first) => first.toUpperCase()));
  }

  show(text: string): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.text.textContent !== text) this.text.textContent = text;
    this.bar.hidden = true;
  }
}

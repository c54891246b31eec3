import type { FileState, Host, State } from "./host";

const maxFiles = 30;

/** What the user has chosen and typed. It outlasts edits, a switch of files, and the view itself. */
export class Store {
  readonly state: State;

  constructor(
    private readonly host: Host,
    stored: Partial<State>,
  ) {
    this.state = { analysis: "", tab: "facts", worklist: "fifo", paneShare: 0.42, files: {}, ...stored };
  }

  update(change: Partial<State>): void {
    this.host.store(Object.assign(this.state, change));
  }

  file(uri: string): FileState {
    return {
      variables: "nearby",
      inputs: {},
      seed: "0",
      hasRun: false,
      answers: {},
      ...this.state.files[uri],
    };
  }

  updateFile(uri: string, change: Partial<FileState>): void {
    const others = Object.entries(this.state.files).filter(([other]) => other !== uri);
    this.update({
      files: { ...Object.fromEntries(others.slice(1 - maxFiles)), [uri]: { ...this.file(uri), ...change } },
    });
  }
}

// What is drawn into the text: the server's inlay hints, and the graph view's marks.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { InlayHint } from "vscode-languageserver-types";
import { html } from "../../../vscode-extension/view/dom";
import type { Marks } from "../../../vscode-extension/view/host";
import { toOffset, toRange, toSpan } from "./positions";
import { ask } from "./services";

/** Returns decorations that move with the text until an effect replaces them. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(shown, { effects, changes }) {
      for (const effect of effects) if (effect.is(replace)) return effect.value;
      return shown.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  return { field, replace };
}

const hints = layer();
const marks = layer();

export const decorations: Extension = [hints.field, marks.field];

class Hint extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  override toDOM(): HTMLElement {
    return html("span", { class: "hint", "data-label": this.label });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** Renews the hints in the part of the text that is drawn. */
export async function showHints(view: EditorView, signal: AbortSignal): Promise<void> {
  const { doc } = view.state;
  const range = toRange(doc, view.viewport.from, view.viewport.to);
  const found = await ask<(InlayHint & { label: string })[]>(
    view,
    "textDocument/inlayHint",
    { range },
    signal,
  );
  if (!found) return;
  const widgets = found.map(({ label, position }) =>
    Decoration.widget({ widget: new Hint(label), side: 1 }).range(toOffset(doc, position)),
  );
  view.dispatch({ effects: hints.replace.of(Decoration.set(widgets, true)) });
}

export function showMarks(view: EditorView, { taken, failed, reveal }: Marks): void {
  const marked = (ranges: Marks["taken"], kind: string) =>
    ranges
      .map((range) => toSpan(view.state.doc, range))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => Decoration.mark({ class: kind }).range(from, to));
  const all = [...marked(failed, "failed"), ...marked(taken, "taken")];
  if (all.length === 0 && view.state.field(marks.field).size === 0) return;
  const scroll = reveal && all[0] ? [EditorView.scrollIntoView(all[0].from, { yMargin: 40 })] : [];
  view.dispatch({ effects: [marks.replace.of(Decoration.set(all, true)), ...scroll] });
}

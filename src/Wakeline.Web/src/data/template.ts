import { autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { Suggestion, Suggestions } from './CodeEditor';

const code = Decoration.mark({ class: 'tok-expression' });

/** Text with {{ expressions }} in it. */
export const template: Extension = EditorView.decorations.compute(['doc'], ({ doc }) =>
  Decoration.set(
    Array.from(doc.toString().matchAll(/\{\{.*?(?:(?<!\\)\}\}|$)/gs), ({ 0: found, index }) =>
      code.range(index, index + found.length),
    ),
  ),
);

export function suggesting(suggest: (before: string) => Promise<Suggestions | null>): Extension {
  const source: CompletionSource = async ({ state, pos }) => {
    const found = await suggest(state.sliceDoc(0, pos));
    return found && { from: pos - found.length, options: found.options.map(completionOf), validFor: /^\$?\w*$/ };
  };
  return autocompletion({ override: [source], icons: false });
}

function completionOf({ label, detail, text = label, alsoReplaces = 0 }: Suggestion): Completion {
  const apply = (view: EditorView, _: Completion, start: number, to: number) => {
    const from = start - alsoReplaces;
    const selection = { anchor: from + text.length };
    view.dispatch({ changes: { from, to, insert: text }, selection, userEvent: 'input.complete' });
  };
  return { label, detail, apply };
}

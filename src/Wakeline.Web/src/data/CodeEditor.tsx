import './CodeEditor.css';
import type { Extension } from '@codemirror/state';
import { lazy, Suspense, useState } from 'react';
import { Field, type Control, type FieldProps } from '../ui/Field';

export type CodeLanguage = 'json' | 'javascript' | 'sql' | 'html' | 'template' | 'text';

export interface Suggestion {
  label: string;
  detail?: string;
  /** What is written, if not the label. */
  text?: string;
  /** How many more characters before the word it replaces. */
  alsoReplaces?: number;
}

export interface Suggestions {
  /** How much of the word is typed already. */
  length: number;
  options: Suggestion[];
}

export interface CodeProps {
  language: CodeLanguage;
  value: string;
  onChange: (value: string) => void;
  /** The least height. It grows with the text. */
  rows?: number;
  readOnly?: boolean;
  /** Such as completions. Keep it the same between renders. */
  extension?: Extension;
  /** For a template: what could follow the text before the cursor. */
  suggest?: (before: string) => Promise<Suggestions | null>;
  /** Whether it starts with the focus, and the cursor at its end. */
  autoFocus?: boolean;
}

let Loaded: typeof import('./CodeMirror').default | undefined;

/** Call it early where an editor may take over while someone types, so that no key is lost. */
export async function loadCodeEditor() {
  const module = await import('./CodeMirror');
  Loaded = module.default;
  return module;
}

const Lazy = lazy(loadCodeEditor);

/** Tab leaves the editor, as it does any field. */
export function CodeEditor(props: CodeProps & { control: Control }) {
  const [CodeMirror] = useState(() => Loaded ?? Lazy);
  return (
    <div className="code-editor input" style={{ minHeight: `${(props.rows ?? 4) * 19.4 + 12}px` }}>
      <Suspense>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}

export function CodeField({ label, name, hint, error, ...code }: FieldProps & CodeProps) {
  return <Field {...{ label, name, hint, error }}>{(control) => <CodeEditor {...code} control={control} />}</Field>;
}

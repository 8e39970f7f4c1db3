import './CodeEditor.css';
import type { Extension } from '@codemirror/state';
import { lazy, Suspense } from 'react';
import { Field, type Control, type FieldProps } from '../ui/Field';

export type CodeLanguage = 'json' | 'javascript' | 'sql' | 'html' | 'text';

export interface CodeProps {
  language: CodeLanguage;
  value: string;
  onChange: (value: string) => void;
  /** The least height. It grows with the text. */
  rows?: number;
  readOnly?: boolean;
  /** Such as completions. Keep it the same between renders. */
  extension?: Extension;
}

const CodeMirror = lazy(() => import('./CodeMirror'));

/** Tab leaves the editor, as it does any field. */
export function CodeEditor(props: CodeProps & { control: Control }) {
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

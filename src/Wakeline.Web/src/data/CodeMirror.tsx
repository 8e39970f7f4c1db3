import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { html } from '@codemirror/lang-html';
import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { PostgreSQL, sql } from '@codemirror/lang-sql';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { Control } from '../ui/Field';
import type { CodeLanguage, CodeProps } from './CodeEditor';
import { suggesting, template } from './template';

const languages: Record<CodeLanguage, Extension> = {
  json: [json(), closeBrackets()],
  javascript: [javascript(), closeBrackets(), lineNumbers()],
  sql: [sql({ dialect: PostgreSQL }), closeBrackets(), lineNumbers()],
  html: [html(), lineNumbers()],
  template,
  text: [],
};

const basics: Extension = [
  EditorView.cspNonce.of(document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? ''),
  EditorView.lineWrapping,
  history(),
  indentOnInput(),
  bracketMatching(),
  autocompletion(),
  syntaxHighlighting(classHighlighter),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
];

const settings = new Compartment();
const fromOwner = Annotation.define<true>();

export default function CodeMirror(props: CodeProps & { control: Control }) {
  const { language, value, onChange, readOnly = false, extension, control } = props;
  const { id, 'aria-labelledby': label, 'aria-describedby': note, 'aria-invalid': isInvalid = false } = control;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const report = useEffectEvent(onChange);
  const initial = useEffectEvent(() => props);
  const suggest = useEffectEvent(async (before: string) => (await props.suggest?.(before)) ?? null);

  useLayoutEffect(() => {
    const reporting = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((one) => one.annotation(fromOwner))) {
        report(state.doc.toString());
      }
    });
    const { value: doc, autoFocus, suggest: suggests } = initial();
    const extensions = [basics, reporting, settings.of([]), suggests ? suggesting((before) => suggest(before)) : []];
    const created = new EditorView({ parent: parent.current ?? undefined, doc, extensions });
    if (autoFocus) {
      created.dispatch({ selection: { anchor: created.state.doc.length } });
      created.focus();
    }

    view.current = created;
    return () => created.destroy();
  }, []);

  useLayoutEffect(() => {
    const attributes = { id, tabindex: '0', 'aria-labelledby': label, 'aria-invalid': String(isInvalid) };
    const effects = settings.reconfigure([
      languages[language],
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of(note ? { ...attributes, 'aria-describedby': note } : attributes),
      extension ?? [],
    ]);
    view.current?.dispatch({ effects });
  }, [language, readOnly, extension, id, label, note, isInvalid]);

  useLayoutEffect(() => {
    const state = view.current?.state;
    if (state && !state.doc.eq(state.toText(value))) {
      view.current?.dispatch({
        changes: { from: 0, to: state.doc.length, insert: value },
        annotations: fromOwner.of(true),
      });
    }
  }, [value]);

  return <div ref={parent} />;
}

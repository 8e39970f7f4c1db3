import { useQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type Ref } from 'react';
import { tryJson, type Json } from '../api/json';
import { useLocale } from '../text/preferences';
import { Notice } from '../ui/Notice';
import { Loaded } from '../ui/States';
import theme from '../ui/theme.css?inline';
import { useEditor, type Editor } from './editorFiles';
import programUrl from './frame/main?worker&url';
import { FrameLink } from './FrameLink';
import look from './look.css?inline';
import type { ClosingHook, FromFrame } from './messages';
import { useTexts } from './texts';
import type { View } from './view';

export interface EditorHooks {
  /** Gives the reason if the editor refuses. What it has set by then has been reported. */
  run: (hook: ClosingHook) => Promise<string | null>;
}

interface Props {
  ref: Ref<EditorHooks>;
  editorUrl: string;
  node: { name: string; type: string; version: number };
  view: View;
  /** Returns the view with the change, so that the frame is not told what it knows. */
  onSet: (path: string, value: Json | undefined) => View;
  /** The user has typed something, which the editor may hold back until it is saved. */
  onTouch: () => void;
}

/** A package's editor with its scripts, in a frame that has an origin of its own and can fetch nothing. */
export function FramedEditor(props: Props) {
  const editor = useEditor(props.editorUrl);
  const program = useQuery({ queryKey: ['fixed', programUrl], queryFn: readProgram, staleTime: Infinity });
  return (
    <Loaded query={editor}>
      {(files) => <Loaded query={program}>{(text) => <Frame {...props} editor={files} program={text} />}</Loaded>}
    </Loaded>
  );
}

function Frame({ ref, editor, program, node, view, onSet, onTouch }: Props & { editor: Editor; program: string }) {
  const t = useTexts();
  const locale = useLocale();
  const [frame, setFrame] = useState<Window | null>(null);
  const [failure, setFailure] = useState<string>();
  const link = useRef<FrameLink>(null);
  const known = useRef('');
  const viewText = JSON.stringify(view);

  const hear = useEffectEvent((message: FromFrame) => {
    if (message.kind === 'failed') {
      setFailure(t('scriptFailed', { reason: message.reason }));
    } else if (message.kind === 'touched') {
      onTouch();
    } else if (message.kind === 'set' && !view.readOnly) {
      const value = message.json === null ? undefined : tryJson(message.json);
      known.current = value === undefined && message.json !== null ? '' : JSON.stringify(onSet(message.path, value));
    }
  });

  const start = useEffectEvent((to: FrameLink) => {
    const holder = editor.content.ownerDocument.createElement('div');
    holder.append(editor.content.cloneNode(true));
    const styles = [`@layer console { ${theme} }`, look, ...editor.styles];
    const words = { showPassword: t('showPassword'), secretSet: t('secretSet') };
    const { scripts } = editor;
    known.current = viewText;
    to.post(program);
    to.post({ kind: 'start', markup: holder.innerHTML, styles, scripts, view: viewText, node, locale, words });
  });

  useEffect(() => {
    link.current = frame && new FrameLink(frame, (message) => hear(message));
    if (link.current) {
      start(link.current);
    }

    return () => link.current?.close();
  }, [frame]);

  useEffect(() => {
    if (known.current !== viewText) {
      known.current = viewText;
      link.current?.post({ kind: 'view', view: viewText });
    }
  }, [viewText]);

  useImperativeHandle(ref, () => ({
    async run(hook) {
      const outcome = editor.scripts.length > 0 ? await link.current?.run(hook) : undefined;
      return outcome === 'silent' ? t('silent') : (outcome?.refusal ?? null);
    },
  }));

  // A second load means that a script has led the frame away, and what is there now is told nothing.
  function loaded(element: HTMLIFrameElement) {
    if (frame) {
      link.current?.close();
      setFailure(t('left'));
    } else {
      setFrame(element.contentWindow);
    }
  }

  return (
    <>
      {failure && <Notice tone="bad">{failure}</Notice>}
      <iframe
        title={t('frameTitle', { name: node.name })}
        src={`${import.meta.env.BASE_URL}frame.html`}
        sandbox="allow-scripts"
        referrerPolicy="no-referrer"
        onLoad={(event) => loaded(event.currentTarget)}
      />
    </>
  );
}

async function readProgram(): Promise<string> {
  const response = await fetch(programUrl);
  if (!response.ok) {
    throw new Error(`HTTP ${response.status}`);
  }

  return response.text();
}

import './OnNodeEditor.css';
import { useEffectEvent, useLayoutEffect, useRef, type SyntheticEvent } from 'react';
import type { Json, JsonObject } from '../api/json';
import type { Ports } from '../graph/ports';
import type { WorkflowNode } from '../graph/workflow';
import { scopeOf, useDescription } from '../parameters/nodeDescription';
import type { Scope } from '../parameters/scope';
import { bind } from './binding';
import { useEditor, type Editor } from './editorFiles';
import look from './look.css?inline';
import { useTexts } from './texts';
import { assigned, viewOf, type View } from './view';

interface Props {
  type: { editorUrl: string };
  node: WorkflowNode;
  /** The node's ports, which say whether a connection ends at them. */
  attached: Ports;
  /** Whether fields that are not required are shown too, as they are under the pointer. */
  isActive: boolean;
  readOnly: boolean;
  onChange: (parameters: JsonObject) => void;
}

/** A package's markup on its node, without its scripts. If it cannot be loaded, the dialog says why. */
export default function OnNodeEditor(props: Props) {
  const editor = useEditor(props.type.editorUrl).data;
  const description = useDescription(props.node).data;
  return editor && description && <Shadowed {...props} editor={editor} scope={scopeOf(props.node, description)} />;
}

function Shadowed({ editor, scope, attached, isActive, readOnly, onChange }: Props & { editor: Editor; scope: Scope }) {
  const t = useTexts();
  const host = useRef<HTMLDivElement>(null);
  const show = useRef<(view: View) => void>(null);
  const set = useEffectEvent((path: string, value: Json) => readOnly || onChange(assigned(scope, path, value)));

  useLayoutEffect(() => {
    const shadow = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    const root = Object.assign(document.createElement('div'), { className: 'editor on-node' });
    root.append(document.importNode(editor.content, true));
    if (shadow) {
      shadow.adoptedStyleSheets = [look, ...editor.styles].map(sheetOf);
      shadow.replaceChildren(root);
    }

    const words = { showPassword: t('showPassword'), secretSet: t('secretSet') };
    show.current = bind(root, words, (path, value) => set(path, value));
  }, [editor, t]);

  // Only on a change: the click that ticks a box also selects the node, before the box has reported.
  const view = viewOf(scope, attached, readOnly);
  const viewText = JSON.stringify(view);
  const refresh = useEffectEvent(() => show.current?.(view));
  useLayoutEffect(() => refresh(), [viewText, editor, t]);

  // From outside, a field in a shadow root does not look like one, and the canvas would take its keys as commands.
  const keep = (event: SyntheticEvent) => event.stopPropagation();
  return (
    <div
      className="on-node-editor nodrag nopan nowheel nokey"
      data-active={isActive || undefined}
      onKeyDown={(event) => ((event.ctrlKey || event.metaKey) && event.key === 's') || keep(event)}
      onCopy={keep}
      onCut={keep}
      onPaste={keep}
      onDoubleClick={keep}
    >
      <div ref={host} />
    </div>
  );
}

function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

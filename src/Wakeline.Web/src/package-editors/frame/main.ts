// The program of the sandboxed frame. It is bundled by itself, and has neither the key nor a way to the network.
import { copyJson, parseJson, type Json } from '../../api/json';
import { valueAt } from '../../parameters/values';
import { bind } from '../binding';
import type { ClosingHook, FromFrame, ToFrame } from '../messages';
import { withValueAt, type View } from '../view';

type Hooks = Partial<Record<ClosingHook | 'prepare' | 'change' | 'resize', (argument?: object) => unknown>>;

let hooks: Hooks = {};
let view: View;
let show: (view: View) => void;

// No policy covers WebRTC.
for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) {
  Reflect.deleteProperty(window, name);
}

addEventListener('error', ({ message }) => tell({ kind: 'failed', reason: message }));
addEventListener('unhandledrejection', ({ reason }) => tell({ kind: 'failed', reason: reasonOf(reason) }));
addEventListener('input', ({ isTrusted }) => isTrusted && tell({ kind: 'touched' }));
addEventListener('resize', resize);
addEventListener('message', ({ source, data }: MessageEvent<ToFrame>) => source === parent && obey(data));

function obey(message: ToFrame): void {
  if (message.kind === 'hook') {
    void close(message.id, message.hook);
    return;
  }

  view = parseJson(message.view) as unknown as View;
  if (message.kind === 'start') {
    start(message);
  } else {
    show(view);
    hooks.change?.();
  }
}

function start({ markup, styles, scripts, node, locale, words }: ToFrame & { kind: 'start' }): void {
  const root = Object.assign(document.createElement('div'), { className: 'editor in-dialog', innerHTML: markup });
  document.documentElement.lang = locale;
  document.head.append(...styles.map((textContent) => Object.assign(document.createElement('style'), { textContent })));
  document.body.append(root);
  show = bind(root, words, set);
  show(view);

  const get = (path = '') => {
    const value = valueAt(view.values, path);
    return value === undefined ? undefined : copyJson(value);
  };
  Object.assign(window, { wakeline: { node, locale, readOnly: view.readOnly, get, set, register } });
  for (const { text, isModule } of scripts) {
    document.body.append(Object.assign(document.createElement('script'), { text, type: isModule ? 'module' : '' }));
  }
}

function set(path: string, value: Json | undefined): void {
  const json = value === undefined ? null : JSON.stringify(value);
  view = { ...view, values: withValueAt(view.values, path, json === null ? undefined : parseJson(json)) };
  show(view);
  tell({ kind: 'set', path, json });
}

/** The scripts after the one that registers have run by the time of prepare. */
function register(given: Hooks): void {
  hooks = given;
  void Promise.resolve()
    .then(() => hooks.prepare?.())
    .then(resize);
}

function resize(): void {
  if (innerWidth > 0) {
    hooks.resize?.({ width: innerWidth, height: innerHeight });
  }
}

async function close(id: number, hook: ClosingHook): Promise<void> {
  try {
    await hooks[hook]?.();
    tell({ kind: 'done', id, refusal: null });
  } catch (error) {
    tell({ kind: 'done', id, refusal: reasonOf(error) });
  }
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function tell(message: FromFrame): void {
  parent.postMessage(message, '*');
}

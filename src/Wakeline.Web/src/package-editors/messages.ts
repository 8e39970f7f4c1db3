import type { Words } from './binding';
import type { Editor } from './editorFiles';

export type ClosingHook = 'save' | 'cancel' | 'delete';

/** Views and values travel as JSON text, in which no number is rounded. */
export type ToFrame =
  | ({ kind: 'start'; markup: string; view: string; node: object; locale: string; words: Words } & Omit<
      Editor,
      'content'
    >)
  | { kind: 'view'; view: string }
  | { kind: 'hook'; id: number; hook: ClosingHook };

export type FromFrame =
  | { kind: 'set'; path: string; json: string | null }
  | { kind: 'touched' }
  | { kind: 'failed'; reason: string }
  | { kind: 'done'; id: number; refusal: string | null };

const LongestValue = 1_000_000;
const LongestText = 1000;

/** Any script in the frame can send anything, so only a message of exactly one of these shapes counts. */
export function readMessage(data: unknown): FromFrame | undefined {
  const { kind, path, json, reason, id, refusal } = Object(data) as Record<string, unknown>;
  if (kind === 'set' && typeof path === 'string' && (json === null || typeof json === 'string')) {
    return path.length > LongestText || (json?.length ?? 0) > LongestValue ? undefined : { kind, path, json };
  }

  if (kind === 'done' && typeof id === 'number' && (refusal === null || typeof refusal === 'string')) {
    return { kind, id, refusal: refusal?.slice(0, LongestText) ?? null };
  }

  if (kind === 'failed' && typeof reason === 'string') {
    return { kind, reason: reason.slice(0, LongestText) };
  }

  return kind === 'touched' ? { kind } : undefined;
}

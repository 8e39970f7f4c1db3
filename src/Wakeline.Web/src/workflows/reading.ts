import { isObject, parseJson, type Json, type JsonObject } from '../api/json';

export const MaxFileBytes = 16 * 1024 * 1024;

/** Why a file or a pasted text holds no workflow. */
export class Unreadable extends Error {
  constructor(
    readonly reason: 'empty' | 'tooLarge' | 'notUnicode' | 'notJson' | 'noWorkflow',
    detail = '',
  ) {
    super(detail);
  }
}

/** JSON begins with an ASCII character, so its zero bytes tell the encoding even without a byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  try {
    if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
      return decodeUtf32(bytes, first !== 0);
    }

    const isBigEndian = first === 0xfe || first === 0;
    const encoding = isBigEndian ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Unreadable('notUnicode');
  }
}

/** The workflows in a text: one, a list, nodes copied from a canvas, or a reply of n8n's API or template gallery. */
export function readWorkflows(text: string): JsonObject[] {
  const json = text.trim().replace(/^```.*\r?\n([\s\S]*)\n```$/, '$1');
  if (json === '') {
    throw new Unreadable('empty');
  }

  return workflowsIn(parseLeniently(json));
}

function workflowsIn(value: Json | undefined, outerName?: Json): JsonObject[] {
  if (Array.isArray(value) && value.length > 0) {
    return value.flatMap((element) => workflowsIn(element));
  }

  if (!isObject(value)) {
    throw new Unreadable('noWorkflow');
  }

  // A template lists its nodes' types beside the workflow, and has the name that the workflow lacks.
  const name = value['name'] ?? outerName;
  if (value['nodes'] == null || isObject(value['workflow'])) {
    return workflowsIn(value['workflow'] ?? value['data'], name);
  }

  return [name === undefined ? value : { ...value, name }];
}

function parseLeniently(json: string): Json {
  try {
    return parseJson(json);
  } catch {
    // Blanks take their place, so that an error's line and column are still true.
    const blank = (found: string) => (found.startsWith('"') ? found : found.replace(/[^\n]/g, ' '));
    const withoutComments = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, blank);
    try {
      return parseJson(withoutComments.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|,(?=\s*[\]}])/g, blank));
    } catch (error) {
      throw new Unreadable('notJson', error instanceof Error ? error.message : '');
    }
  }
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const letterAt = (index: number) => String.fromCodePoint(view.getUint32(index * 4, isLittleEndian));
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => letterAt(index)).join('');
}

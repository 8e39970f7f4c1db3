import { isExactNumber, isObject, parseJson, type Json, type JsonObject } from '../api/json';
import { isList, type Property } from './description';

export function isExpression(value: Json | undefined): value is `=${string}` {
  return typeof value === 'string' && value.startsWith('=');
}

export function isBlank(value: Json | undefined): boolean {
  return value == null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}

/** A field may be called "constructor". */
export function fieldOf(object: Json | undefined, name: string): Json | undefined {
  return isObject(object) && Object.hasOwn(object, name) ? object[name] : undefined;
}

/** A copy with one field changed in its place, or left out if the value is undefined. */
export function withField(object: JsonObject, name: string, value: Json | undefined): JsonObject {
  return value === undefined
    ? Object.fromEntries(Object.entries(object).filter(([other]) => other !== name))
    : { ...object, [name]: value };
}

/** The steps of a path such as where.values[0].column. */
export function stepsOf(path: string): string[] {
  return path.split(/[.[\]]/).filter((step) => step !== '');
}

export function valueAt(root: Json | undefined, path: string): Json | undefined {
  return stepsOf(path).reduce(
    (value, step) => (Array.isArray(value) ? value[Number(step)] : fieldOf(value, step)),
    root,
  );
}

export function objectOf(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

export function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: Json | undefined): string {
  return typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);
}

export function tryJson(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

export function isNumber(value: Json | undefined): boolean {
  return typeof value === 'number' || isExactNumber(value);
}

/** A number if the text is one, with all of its digits, and else the text. */
export function numberOrText(text: string): Json {
  const parsed = tryJson(text) ?? (text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text);
  return isNumber(parsed) ? parsed : text;
}

/** What a parameter is worth: files leave out defaults, and the engine takes most nulls for left out. */
export function effectiveValue(property: Property, given: Json | undefined): Json {
  const keepsNull = ['number', 'boolean', 'options'].includes(property.type ?? '');
  const fallback = isList(property) ? listOf(property.default) : (property.default ?? null);
  return given === null && keepsNull ? null : (given ?? fallback);
}

/** crypto.randomUUID is missing on a page that came without TLS. */
export function newRowId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

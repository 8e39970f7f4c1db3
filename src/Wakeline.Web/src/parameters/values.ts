import { isExactNumber, isObject, tryJson, type Json, type JsonObject } from '../api/json';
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

export type Json = null | boolean | number | ExactNumber | string | Json[] | JsonObject;

export interface JsonObject {
  [name: string]: Json;
}

/** A number that a double cannot hold, such as a 64-bit id. JSON.stringify writes its digits as they were read. */
export interface ExactNumber {
  readonly rawJSON: string;
}

const raw = JSON as { rawJSON?: (text: string) => ExactNumber; isRawJSON?: (value: unknown) => boolean };

export function isExactNumber(value: unknown): value is ExactNumber {
  return raw.isRawJSON?.(value) ?? false;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isExactNumber(value);
}

/** Like JSON.parse, but it skips a byte-order mark, and rounds no number if the browser has JSON.rawJSON. */
export function parseJson(text: string): Json {
  const json = text.replace(/^\uFEFF/, '');
  const mayRound = /\d[\d.]{15}|\de[+-]?\d{3}[\s,\]}]/i.test(`${json} `);
  return JSON.parse(json, mayRound ? keepExact : undefined) as Json;
}

/** Undefined if the text is not JSON. */
export function tryJson(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** A deep copy. structuredClone would turn an exact number into an object. */
export function copyJson<T>(value: T): T {
  return parseJson(JSON.stringify(value)) as T;
}

/** A copy with a field set, or without it for undefined. It keeps its place among the others. */
export function withField<Fields extends object>(fields: Fields, name: string, value: unknown): Fields {
  const copy = { ...fields, [name]: value };
  if (value === undefined) {
    Reflect.deleteProperty(copy, name);
  }

  return copy;
}

/** Whether two values say the same, in whatever order their fields are. Anything but JSON equals only itself. */
export function isSameJson(one: unknown, other: unknown): boolean {
  if (one === other) {
    return true;
  }

  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((element, index) => isSameJson(element, other[index]));
  }

  if (!isPlain(one) || !isPlain(other)) {
    return false;
  }

  const names = Object.keys(one);
  const matches = (name: string) => Object.hasOwn(other, name) && isSameJson(one[name], other[name]);
  return names.length === Object.keys(other).length && names.every(matches);
}

/** An exact number is one too, whose one field is its digits. */
function isPlain(value: unknown): value is Record<string, unknown> {
  return isExactNumber(value) || (isObject(value) && Object.getPrototypeOf(value) === Object.prototype);
}

function keepExact(_name: string, value: unknown, context?: { source?: string }): unknown {
  const source = context?.source;
  const isRounded = typeof value === 'number' && source !== undefined && digitsOf(source) !== digitsOf(String(value));
  return isRounded ? (raw.rawJSON?.(source) ?? value) : value;
}

function digitsOf(number: string): string {
  return number.replace(/e[+-]?\d+$|[-.]/gi, '').replace(/^0+|0+$/g, '');
}

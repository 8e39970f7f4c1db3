import { isObject, tryJson, type Json } from '../api/json';
import { isList, type Property } from './description';
import { fieldOf, isBlank, isExpression, isNumber, textOf } from './values';

type Test = (value: Json | undefined) => boolean;

const isText: Test = (value) => value == null || typeof value === 'string';
const isTextOrNumber: Test = (value) => isText(value) || isNumber(value);
const isScalar: Test = (value) => isTextOrNumber(value) || typeof value === 'boolean';
const isRecord: Test = (value) => isObject(value) || isBlank(value);
const areAll = (value: Json | undefined, test: Test) => value == null || (Array.isArray(value) && value.every(test));

const shapes: Record<string, Test> = {
  string: isScalar,
  color: isText,
  json: isText,
  dateTime: isText,
  number: isTextOrNumber,
  boolean: (value) => value === null || typeof value === 'boolean',
  options: isScalar,
  multiOptions: (value) => value === '' || areAll(value, isScalar),
  collection: isRecord,
  fixedCollection: isRecord,
  group: isRecord,
  resourceLocator: (value) => isTextOrNumber(isObject(value) ? fieldOf(value, 'value') : value),
  resourceMapper: (value) =>
    isRecord(value) &&
    isRecord(fieldOf(value, 'value')) &&
    areAll(fieldOf(value, 'schema'), isObject) &&
    areAll(fieldOf(value, 'matchingColumns'), isText),
  filter: (value) => isRecord(value) && areAll(fieldOf(value, 'conditions'), isObject),
  assignmentCollection: (value) => isRecord(value) && areAll(fieldOf(value, 'assignments'), isObject),
};

/** Whether a kind's own control can show all of a value. What it cannot show is edited as JSON. */
export function fits(property: Property, value: Json): boolean {
  const type = property.type ?? '';
  const test = Object.hasOwn(shapes, type) ? shapes[type] : undefined;
  return test !== undefined && (isList(property) ? Array.isArray(value) : test(value));
}

export function holdsText(property: Property): boolean {
  return ['string', 'color', 'json', 'dateTime'].includes(property.type ?? '');
}

/** An expression that gives the same value. */
export function toExpression(value: Json): string {
  if (value === null || typeof value === 'string') {
    return `=${value ?? ''}`;
  }

  return `={{ ${JSON.stringify(value).replaceAll('}}', '\\}}')} }}`;
}

/** The fixed value that an expression spells out, or else the default. Text keeps all that was typed. */
export function toFixed(property: Property, expression: string): Json {
  const text = expression.replace(/^=+/, '');
  const literal = tryJson(/^\{\{(.*)\}\}$/s.exec(text)?.[1]?.replaceAll('\\}}', '}}') ?? '');
  if (holdsText(property)) {
    return literal === undefined ? text : textOf(literal);
  }

  const candidates = [literal, text.includes('{{') ? undefined : text, property.default];
  return candidates.find((value) => value !== undefined && !isExpression(value) && fits(property, value)) ?? null;
}

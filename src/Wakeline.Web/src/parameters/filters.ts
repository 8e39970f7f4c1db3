import { isObject, type Json, type JsonObject } from '../api/json';
import type { Scope } from './scope';
import { fieldOf, isBlank, numberOrText, objectOf, textOf, valueAt } from './values';

const forAnyType = ['exists', 'notExists', 'empty', 'notEmpty'] as const;
const equality = ['equals', 'notEquals'] as const;
const containing = ['contains', 'notContains'] as const;
const ends = ['startsWith', 'notStartsWith', 'endsWith', 'notEndsWith'] as const;
const lengths = ['lengthEquals', 'lengthNotEquals', 'lengthGt', 'lengthLt', 'lengthGte', 'lengthLte'] as const;

export const operations = {
  string: [...equality, ...containing, ...ends, 'regex', 'notRegex', ...forAnyType],
  number: [...equality, 'gt', 'lt', 'gte', 'lte', ...forAnyType],
  dateTime: [...equality, 'after', 'before', 'afterOrEquals', 'beforeOrEquals', ...forAnyType],
  boolean: ['true', 'false', ...equality, ...forAnyType],
  array: [...containing, ...lengths, ...forAnyType],
  object: forAnyType,
} as const;

export function hasOneSide(operation: string): boolean {
  return [...forAnyType, 'true', 'false'].includes(operation);
}

/** A condition with another operator. Its right side becomes the type that this compares, where it can. */
export function withOperator(condition: JsonObject, type: string, operation: string): JsonObject {
  if (hasOneSide(operation)) {
    return { ...condition, operator: { type, operation, singleValue: true } };
  }

  const rightType = type === 'array' ? (operation.startsWith('length') ? 'number' : 'any') : type;
  const operator: JsonObject = rightType === type ? { type, operation } : { type, operation, rightType };
  return { ...condition, rightValue: converted(fieldOf(condition, 'rightValue') ?? '', rightType), operator };
}

/** A fixed value as one of another type, as far as that goes. Expressions stay. */
export function converted(value: Json, type: string): Json {
  const text = textOf(value);
  if (text.startsWith('=') || type === 'any') {
    return value;
  }

  return type === 'boolean' ? text === 'true' : type === 'number' ? numberOrText(text) : text;
}

/**
 * The engine reads only a filter's own options. So a node's switches for case and conversion are copied into each of
 * its filters when they change, and a new filter gets options.
 */
export function withFilterRules(before: Scope, after: Scope, nodeType = ''): JsonObject {
  const [was, rules] = [rulesOf(before), rulesOf(after)];
  const changed = Object.entries(rules).filter(([name, value]) => value !== was[name]);
  return after.rewritten((property, filter, path) => {
    if (property.type !== 'filter' || !isObject(filter) || isBlank(filter)) {
      return filter;
    }

    const options = fieldOf(filter, 'options');
    if (options === undefined && isBlank(valueAt(before.given, path))) {
      return { ...filter, options: { ...rules, leftValue: '', version: versionOf(nodeType, after.version) } };
    }

    return changed.length === 0
      ? filter
      : { ...filter, options: { ...objectOf(options), ...Object.fromEntries(changed) } };
  });
}

function rulesOf(scope: Scope): JsonObject {
  const hasOwnSwitch = scope.applicable().some(({ name }) => name === 'looseTypeValidation');
  const isLoose = scope.valueAt(hasOwnSwitch ? 'looseTypeValidation' : 'options.looseTypeValidation');
  const ignoresCase = scope.valueAt('options.ignoreCase');
  return { caseSensitive: ignoresCase !== true, typeValidation: isLoose === true ? 'loose' : 'strict' };
}

/** Each version of these nodes compares by the rules of its time. */
function versionOf(nodeType: string, version: number): number {
  const [second, third] =
    { if: [2.2, 2.3], filter: [2.2, 2.3], switch: [3.2, 3.4] }[nodeType.replace('n8n-nodes-base.', '')] ?? [];
  return version >= (third ?? 0) ? 3 : version >= (second ?? 0) ? 2 : 1;
}

import { beginCall, call, enterScope, isDateTime, Scope } from '../call.js';
import { ExpressionError, messageOf } from '../errors.js';
import { ask } from '../host.js';
import { toJson } from '../json.js';
import { saveStaticData } from '../variables/execution.js';
import { compile } from './compile.js';

// ScriptValueKind in ScriptValue.cs.
const UNDEFINED = 0;
const JSON_VALUE = 1;
const DATE = 2;
const NOT_FINITE = 3;
const ERROR = 4;

/** @param {unknown} value */
function kindOf(value) {
  switch (typeof value) {
    case 'undefined':
      return UNDEFINED;
    case 'number':
      return Number.isFinite(value) ? JSON_VALUE : NOT_FINITE;
    case 'function':
      throw new ExpressionError('The expression gives a function. Add () to call it.');
    default:
      return isDateTime(value) || (value instanceof Date && !Number.isNaN(+value)) ? DATE : JSON_VALUE;
  }
}

/** @param {() => unknown} evaluate */
function evaluateCell(evaluate) {
  try {
    const result = evaluate();
    const value = isDateTime(result) && !result.isValid ? String(result) : result;
    const kind = kindOf(value);
    return `${kind},${toJson(kind === NOT_FINITE ? String(value) : value)}`;
  } catch (error) {
    return `${ERROR},${toJson(messageOf(error))}`;
  }
}

/**
 * Evaluates every template for every item. Each result is a kind and a value, in one flat list.
 * @param {{firstItem: number, itemCount: number, templates: number[], variables: object}} request
 */
export function evaluateBatch({ firstItem, itemCount, templates, variables }) {
  call.firstItem = firstItem;
  call.itemCount = itemCount;
  call.variables = new Map(Object.entries(variables));
  const compiled = templates.map((id, position) => compile(id, () => ask('template', position)));

  const cells = [];
  for (let index = firstItem; index < firstItem + itemCount; index++) {
    for (const { path, mayWrite, evaluate } of compiled) {
      enterScope(new Scope(index, path, mayWrite));
      cells.push(evaluateCell(evaluate));
    }
  }

  saveStaticData();
  beginCall();
  return `[${cells.join()}]`;
}

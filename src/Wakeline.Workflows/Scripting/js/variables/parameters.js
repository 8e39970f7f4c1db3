import { call, scope } from '../call.js';
import { copyJson } from '../json.js';
import { evaluateText } from '../templates/compile.js';

/**
 * A parameter's value with its expressions evaluated. Inside objects and arrays each is evaluated when it is read,
 * so that an expression can read the collection that it is part of.
 * @param {any} raw
 * @param {string[]} path
 * @param {number} itemIndex
 * @returns {any}
 */
function resolve(raw, path, itemIndex) {
  if (typeof raw === 'string') {
    return raw.startsWith('=') ? evaluateText(raw, itemIndex, path) : raw;
  }
  if (typeof raw !== 'object' || raw === null) {
    return raw;
  }
  if (raw.__rl === true) {
    return resolve(raw.value, path, itemIndex);
  }
  const resolved = Array.isArray(raw) ? [] : {};
  for (const key of Object.keys(raw)) {
    Object.defineProperty(resolved, key, { enumerable: true, get: () => resolve(raw[key], [...path, key], itemIndex) });
  }
  return resolved;
}

/**
 * The steps to the parameter that a name means: "&name" is beside the template, and "a.b[0]" is a path.
 * @param {string} name
 * @param {string[]} templatePath
 */
function pathOf(name, templatePath) {
  return name.startsWith('&') ? [...templatePath.slice(0, -1), name.slice(1)] : name.split(/[.[\]]+/).filter(Boolean);
}

/**
 * A node's parameters as they are written, with expressions as text.
 * @param {string} node
 */
export function rawParametersOf(node) {
  return scope.own(call.recall('parameters', node) ?? {}, copyJson);
}

/** @param {string} node */
export function parametersOf(node) {
  const raw = rawParametersOf(node);
  const { itemIndex, path: templatePath } = scope;
  return new Proxy({ ...raw }, {
    get(_, name) {
      if (typeof name !== 'string' || name in Object.prototype) {
        return Reflect.get(raw, name);
      }
      const path = pathOf(name, templatePath);
      return resolve(path.reduce((holder, step) => holder?.[step], raw), path, itemIndex);
    },
  });
}

export const parameterVariables = {
  $parameter: () => parametersOf(call.recall('run').nodeName),
  $rawParameter: () => rawParametersOf(call.recall('run').nodeName),
};

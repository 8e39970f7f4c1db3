import { isObject, withField, type Json, type JsonObject } from '../api/json';
import type { Port, Ports } from '../graph/ports';
import { choicesOf } from '../parameters/description';
import type { Scope } from '../parameters/scope';
import { effectiveValue, fieldOf, isBlank, numberOrText, stepsOf, textOf } from '../parameters/values';

const MostSteps = 32;

/** What an editor is shown of its node. */
export interface View {
  /** The parameters with their defaults, and without the secret ones. */
  values: JsonObject;
  /** The paths of the secret ones that have a value. */
  secretsSet: string[];
  /** Such as input[name=main], for each name of each port that a connection ends at. */
  attached: string[];
  readOnly: boolean;
}

export function viewOf(scope: Scope, ports: Ports, readOnly: boolean): View {
  const secretsSet: string[] = [];
  const given = scope.rewritten((property, value, path) => {
    secretsSet.push(...(property.typeOptions?.password && !isBlank(value) ? [path] : []));
    return property.typeOptions?.password ? undefined : value;
  });
  const values = scope
    .applicable()
    .filter((property) => !property.typeOptions?.password)
    .map((property) => [property.name, effectiveValue(property, fieldOf(given, property.name))] as const);
  const secrets = scope.declared.filter((property) => property.typeOptions?.password);
  const kept = secrets.reduce((all, { name }) => withField(all, name, undefined), given);
  const attached = [...namesOf('input', ports.inputs), ...namesOf('output', ports.outputs)];
  return { values: { ...kept, ...Object.fromEntries(values) }, secretsSet, attached, readOnly };
}

/** The parameters after an editor has set one. Its controls know only text, so that becomes the declared kind. */
export function assigned(scope: Scope, path: string, value: Json | undefined): JsonObject {
  const property = scope.applicable().find(({ name }) => name === path);
  if (property === undefined || value === undefined) {
    return withValueAt(scope.given, path, value);
  }

  const choose = (one: Json) => choicesOf(property).find((choice) => textOf(choice.value) === one)?.value ?? one;
  const typed = property.type === 'number' && typeof value === 'string' ? numberOrText(value) : choose(value);
  return scope.changed(path, Array.isArray(typed) ? typed.map(choose) : typed);
}

/** A copy with a value at a path, and the objects and arrays that lead there. An array grows only at its end. */
export function withValueAt(root: JsonObject, path: string, value: Json | undefined): JsonObject {
  const put = (inner: Json | undefined, [step, ...rest]: string[]): Json | undefined => {
    if (step === undefined) {
      return value;
    }

    if (/^\d+$/.test(step) && !isObject(inner)) {
      const rows = Array.isArray(inner) ? inner : [];
      const row = put(rows[Number(step)], rest);
      return row === undefined ? rows.toSpliced(Number(step), 1) : rows.toSpliced(Number(step), 1, row);
    }

    return withField(isObject(inner) ? inner : {}, step, put(fieldOf(inner, step), rest));
  };
  const steps = stepsOf(path);
  return steps.length === 0 || steps.length > MostSteps ? root : (put(root, steps) as JsonObject);
}

function namesOf(side: string, ports: Port[]): string[] {
  return ports
    .filter((port) => port.isUsed)
    .flatMap(({ type, index, label }) => [type, label ?? type, type === 'main' ? index : type])
    .map((name) => `${side}[name=${name}]`);
}

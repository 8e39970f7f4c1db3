import { expect, test } from 'vitest';
import type { JsonObject } from '../api/json';
import type { Property } from './description';
import { withFilterRules, withOperator } from './filters';
import { withColumn } from './mapping';
import { Scope } from './scope';
import { valueAt } from './values';

const rule = { name: 'values', displayName: '', values: [{ name: 'conditions', displayName: '', type: 'filter' }] };
const declared: Property[] = [
  { name: 'rules', displayName: '', type: 'fixedCollection', typeOptions: { multipleValues: true }, options: [rule] },
  { name: 'looseTypeValidation', displayName: '', type: 'boolean', default: false },
  { name: 'options', displayName: '', type: 'collection', default: {} },
];

const rules = (...filters: JsonObject[]) => ({ values: filters.map((conditions) => ({ conditions })) });

function optionsAfter(before: JsonObject, change: JsonObject, version = 3.2) {
  const scopes = [before, { ...before, ...change }].map((given) => new Scope(declared, given, version));
  const after = withFilterRules(scopes[0] as Scope, scopes[1] as Scope, 'n8n-nodes-base.switch');
  return valueAt(after, 'rules.values[0].conditions.options');
}

test.each([
  [3, 1],
  [3.3, 2],
  [3.4, 3],
])("a new filter of a Switch %d takes the node's switches, and the rules of version %d", (node, version) => {
  const options = optionsAfter({ options: { ignoreCase: true } }, { rules: rules({ conditions: [] }) }, node);
  expect(options).toEqual({ caseSensitive: false, typeValidation: 'strict', leftValue: '', version });
});

test('only a switch that changes is copied into a filter that was there', () => {
  const before = { rules: rules({ conditions: [], options: { caseSensitive: false, version: 1 } }) };
  expect(optionsAfter(before, { other: 1 })).toEqual({ caseSensitive: false, version: 1 });
  expect(optionsAfter(before, { looseTypeValidation: true })).toEqual({
    caseSensitive: false,
    version: 1,
    typeValidation: 'loose',
  });
  expect(optionsAfter({ rules: rules({ conditions: [] }) }, { other: 1 })).toBeUndefined();
});

test('an operator gives the right side the type that it compares', () => {
  expect(withOperator({ id: 'a', rightValue: '3' }, 'array', 'lengthGt')).toEqual({
    id: 'a',
    rightValue: 3,
    operator: { type: 'array', operation: 'lengthGt', rightType: 'number' },
  });
  expect(withOperator({ rightValue: 3 }, 'string', 'equals')['rightValue']).toBe('3');
  expect(withOperator({ rightValue: '={{ 3 }}' }, 'boolean', 'equals')['rightValue']).toBe('={{ 3 }}');
  expect(withOperator({}, 'number', 'empty')['operator']).toMatchObject({ singleValue: true });
});

test("a mapper's schema follows its values", () => {
  const column = { id: 'total', type: 'number', required: true };
  const added = withColumn({ value: null, other: 1 }, column, 5);
  expect(added).toMatchObject({ other: 1, value: { total: 5 }, schema: [{ ...column, removed: false }] });
  expect(withColumn(added, column, undefined)).toEqual({
    ...added,
    value: {},
    schema: [expect.objectContaining({ removed: true })],
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Json } from '../api/json';
import type { Property } from './description';
import { findFault } from './faults';
import { fits, toExpression, toFixed } from './shapes';

const of = (type: string, rest: Partial<Property> = {}): Property => ({ name: 'a', displayName: 'A', type, ...rest });

test('a value comes back from its expression, which ends only at its end', () => {
  const key = fc.constantFrom('a', '}}', '}}}', '{{');
  const kinds = fc.oneof(
    fc.tuple(fc.constant('string'), fc.stringMatching(/^[a-z][a-z =\n]*$/)),
    fc.tuple(fc.constant('number'), fc.integer()),
    fc.tuple(fc.constant('boolean'), fc.boolean()),
    fc.tuple(fc.constant('multiOptions'), fc.array(key)),
    fc.tuple(fc.constant('collection'), fc.dictionary(key, fc.dictionary(key, key))),
  );
  const holds = fc.property(kinds, ([type, value]) => {
    const expression = toExpression(value);
    expect(toFixed(of(type), expression)).toEqual(value);
    expect(expression.slice(0, -2).replaceAll('\\}}', '')).not.toContain('}}');
  });
  fc.assert(holds, { seed: 8 });
});

test('a computed expression leaves text as typed, and any other kind at its default', () => {
  expect(toFixed(of('string'), '=Hi {{ $json.a }}')).toBe('Hi {{ $json.a }}');
  expect(toFixed(of('number', { default: 5 }), '={{ $json.a }}')).toBe(5);
});

test.each<[string, Json]>([
  ['string', { a: 1 }],
  ['json', { a: 1 }],
  ['boolean', 'yes'],
  ['collection', [1]],
  ['filter', { conditions: { string: [] } }],
  ['assignmentCollection', { assignments: ['a'] }],
  ['resourceMapper', { value: [1] }],
  ['toString', ''],
  ['ofTomorrow', ''],
])('a %s that holds %j is left to the JSON editor', (type, value) => {
  expect(fits(of(type), value)).toBe(false);
});

test.each<[Property, Json, string | undefined]>([
  [of('string', { required: true }), '', 'required'],
  [of('resourceLocator', { required: true }), { mode: 'list', value: '' }, 'required'],
  [of('number', { required: true }), 0, undefined],
  [of('number'), '1,5', 'notNumber'],
  [of('number', { typeOptions: { minValue: 1 } }), '0.5', 'tooSmall'],
  [of('string', { typeOptions: { maxLength: 1 } }), 'ab', 'tooLong'],
  [of('json'), '{a: 1}', 'notJson'],
  [of('options', { options: [{ name: 'One', value: 1 }] }), '1', undefined],
  [of('options', { options: [{ name: 'One', value: 1 }] }), 2, 'notChoice'],
])('the fault of %j with %j is %s', (property, value, reason) => {
  expect(findFault(property, value)?.reason).toBe(reason);
});

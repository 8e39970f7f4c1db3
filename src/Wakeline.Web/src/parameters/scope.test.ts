import { expect, test } from 'vitest';
import type { Json, JsonObject } from '../api/json';
import type { DisplayOptions, Property } from './description';
import { Scope } from './scope';

const field = (name: string, rest: Partial<Property> = {}): Property => ({
  name,
  displayName: name,
  type: 'string',
  ...rest,
});
const choice = (name: string, values: string[], displayOptions?: DisplayOptions) =>
  field(name, {
    type: 'options',
    default: values[0],
    options: values.map((value) => ({ name: value, value })),
    displayOptions,
  });

const declared = [
  choice('resource', ['order', 'user']),
  choice('operation', ['list', 'cancel'], { show: { resource: ['order'] } }),
  choice('operation', ['find', 'list'], { show: { resource: ['user'] } }),
  field('paged', { type: 'boolean', default: true, displayOptions: { show: { operation: ['list'] } } }),
  field('table', { type: 'resourceLocator', default: { mode: 'list', value: '' } }),
  field('events', { type: 'multiOptions', default: [] }),
  field('options', { type: 'collection', default: {} }),
];

test.each<[string, DisplayOptions, JsonObject, boolean]>([
  ['a default decides', { show: { resource: ['order'] } }, {}, true],
  ['null stands for the default', { show: { resource: ['order'] } }, { resource: null }, true],
  [
    'the default is that of the declaration which applies',
    { show: { operation: ['find'] } },
    { resource: 'user' },
    true,
  ],
  [
    'a name with no declaration that applies has no value',
    { show: { operation: ['list'] } },
    { resource: 'x', operation: 'list' },
    false,
  ],
  ['a hidden parameter still decides', { show: { paged: [true] } }, { operation: 'cancel' }, true],
  ['one entry under hide is enough', { hide: { resource: ['user'], paged: [true] } }, {}, false],
  ['an expression shows', { show: { resource: ['user'] } }, { resource: '={{ 1 }}' }, true],
  ['an expression does not hide', { hide: { resource: ['={{ 1 }}'] } }, { resource: '={{ 1 }}' }, true],
  ['text is not a boolean', { show: { paged: [true] } }, { paged: 'true' }, false],
  ['any element of a list counts', { show: { events: ['b'] } }, { events: ['a', 'b'] }, true],
  ['a locator stands for its value', { hide: { table: [''] } }, {}, false],
  ['a path leads inside', { show: { 'table.mode': ['list'], 'options.a.b': [1] } }, { options: { a: { b: 1 } } }, true],
  ['the version is in a range', { show: { '@version': [{ _cnd: { gte: 2, lt: 2.1 } }] } }, {}, true],
  ['the version is past a range', { show: { '@version': [{ _cnd: { gte: 1, lt: 2 } }] } }, {}, false],
  ['braces are no quantifier', { show: { resource: [{ _cnd: { regex: '{{' } }] } }, { resource: 'a {{' }, true],
  ['a pattern may ignore case', { show: { resource: [{ _cnd: { regex: '(?i)^ORD' } }] } }, {}, true],
  ['blank does not exist', { show: { table: [{ _cnd: { exists: true } }] } }, {}, false],
])('%s', (_, conditions, given, expected) => {
  expect(new Scope(declared, given, 2).holds(conditions)).toBe(expected);
});

test('inside a collection a sibling goes first, and a slash leads to the top', () => {
  const inner = new Scope(declared, {}, 1).enter([field('resource', { default: 'own' })], {});
  expect(['resource', '/resource', 'operation'].map((path) => inner.valueAt(path))).toEqual(['own', 'order', 'list']);
});

test.each<[Json, Json | undefined]>([
  ['cancel', undefined],
  ['list', 'list'],
  ['={{ 1 }}', '={{ 1 }}'],
  ['unheardOf', 'unheardOf'],
])('with another resource, the operation %j becomes %j, and the rest stays', (operation, expected) => {
  const changed = new Scope(declared, { operation, paged: false, stranger: [1] }, 1).changed('resource', 'user');
  expect(changed).toEqual({ operation: expected, paged: false, stranger: [1], resource: 'user' });
});

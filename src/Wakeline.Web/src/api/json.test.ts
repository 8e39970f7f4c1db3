import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyJson, parseJson } from './json';

test('what JSON.stringify wrote is read as JSON.parse reads it', () => {
  const readsAlike = fc.property(fc.json(), (text) => {
    expect(copyJson(parseJson(text))).toEqual(JSON.parse(text));
  });
  fc.assert(readsAlike, { seed: 1 });
});

test('a byte-order mark is skipped', () => {
  expect(parseJson('\uFEFF{"a": 1.50}')).toEqual({ a: 1.5 });
});

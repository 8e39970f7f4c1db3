import { expect, test } from 'vitest';
import type { Json } from '../api/json';
import { reasonOf, standingOf } from './command';

test.each<[Json, string]>([
  [{ error: 'No paper.', code: 'x' }, 'No paper.'],
  [{ error: { message: 'No ink.', stack: '…' } }, 'No ink.'],
  [{ error: ['a', 'b'] }, '["a","b"]'],
  [{ error: true, why: 'jam' }, '{"error":true,"why":"jam"}'],
  ['written by plain SQL', 'written by plain SQL'],
  [null, ''],
])('the reason of %j is %s', (failure, reason) => {
  expect(reasonOf(failure)).toBe(reason);
});

test('a retry and a cancellation are told from waiting and failing', () => {
  const cancelled = { code: 'cancelled' };
  expect([
    standingOf({ state: 'sent', result: null, lastError: null }),
    standingOf({ state: 'sent', result: null, lastError: { error: 'no' } }),
    standingOf({ state: 'error', result: cancelled, lastError: null }),
    standingOf({ state: 'completed', result: cancelled, lastError: null }),
  ]).toEqual(['sent', 'retrying', 'cancelled', 'completed']);
});

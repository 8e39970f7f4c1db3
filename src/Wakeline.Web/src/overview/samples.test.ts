import { expect, test } from 'vitest';
import { highestOf, lonePlaces, totalOf, type Sample } from './samples';

test('a step without a sample is a gap, and not a zero', () => {
  const samples = [3, null, 0, 4, null, 0, null].map((backlog) => ({ backlog }) as Sample);
  expect([totalOf(samples, 'backlog'), highestOf(samples, 'backlog'), highestOf([], 'backlog')]).toEqual([7, 4, 0]);
  expect(lonePlaces(samples.map((sample) => sample.backlog))).toEqual([0, 5]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellAt, countsOf, gridOf, lettersIn } from './cells';

test('every child is in one cell that is in sight and can be pointed at', () => {
  const fits = fc.property(
    fc.integer({ min: 1, max: 100_000 }),
    fc.integer({ min: 200, max: 1400 }),
    (total, width) => {
      const grid = gridOf(total, width);
      const [last, letters] = [grid.cells - 1, `${'c'.repeat(total - 1)}e`];
      expect(grid.columns * grid.pitch).toBeLessThanOrEqual(width);
      expect(grid.rows * grid.pitch).toBeLessThanOrEqual(300);
      expect(lettersIn(last, grid, letters).at(-1)).toBe('e');
      expect(cellAt((last % grid.columns) * grid.pitch, grid.rows * grid.pitch - 1, grid)).toBe(last);
      expect(cellAt(0, grid.rows * grid.pitch, grid)).toBeUndefined();
    },
  );
  fc.assert(fits, { seed: 1, examples: [[1, 200]] });
});

test('children share cells only when they must, and then in round numbers', () => {
  expect([9, 2700, 2701, 100_000].map((total) => gridOf(total, 1100).childrenInCell)).toEqual([1, 1, 2, 50]);
});

test('states are counted in a fixed order, without the deleted', () => {
  expect(countsOf('he-cc')).toEqual([
    ['completed', 2],
    ['error', 1],
    ['held', 1],
  ]);
});

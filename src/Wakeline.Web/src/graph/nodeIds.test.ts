import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeIdOf, nodeNameOf } from './nodeIds';

test('any name comes back from its id, which can stand between quotes in a selector', () => {
  const names = fc.string({ unit: fc.constantFrom('"', '\\', '%', '2', '\n', ' ', 'ü', '😀') });
  const comesBack = fc.property(names, (name) => {
    expect(nodeIdOf(name)).not.toMatch(/["\\\n]/);
    expect(nodeNameOf(nodeIdOf(name))).toBe(name);
  });
  fc.assert(comesBack, { seed: 1 });
});

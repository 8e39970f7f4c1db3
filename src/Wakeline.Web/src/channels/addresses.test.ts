import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelIn, commandHref, hasRoute } from './addresses';

test('any name comes back from its address', () => {
  const awkward = fc.string({ unit: fc.constantFrom('.', ',', '%', '2', 'F', '/', '?', '#', ' ', 'ü'), minLength: 1 });
  const comesBack = fc.property(awkward, (name) => {
    expect(channelIn(new URL(`http://host/console${commandHref(name, 'id')}`).pathname)).toBe(name);
  });
  fc.assert(comesBack, { seed: 1, examples: [['.'], ['..'], [',.'], ['channels']] });
});

test('an address that was typed with a bare percent sign is taken as it is', () => {
  expect(channelIn('/console/channels/100%')).toBe('100%');
});

test('the routes cannot name dots, slashes or internal queues', () => {
  expect(['a.b ?%', '...', '..', 'a/b', 'a%2fb', 'wakeline:1'].filter(hasRoute)).toEqual(['a.b ?%', '...']);
});

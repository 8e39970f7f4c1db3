import { expect, test } from 'vitest';
import type { Evaluator } from '../form';
import { suggest } from './suggestions';

const evaluator: Evaluator = {
  key: '',
  nodeNames: ["Ada's list"],
  evaluate: (asked) => Promise.resolve({ type: 'object', value: { asked, 'first name': 'Ada' }, error: null }),
};

test.each(['$js', '{{ 1 }} $js', '{{ "a', '{{ a.B'])('nothing is suggested after %s', async (before) => {
  expect(await suggest(before, '', evaluator)).toBeNull();
});

test('a dollar offers the variables and the other nodes', async () => {
  const found = await suggest('Hi {{ 1 + $', '', evaluator);
  expect(found?.options.map(({ label }) => label)).toEqual(expect.arrayContaining(['$json', "$('Ada\\'s list')"]));
});

test('a dot offers the fields of the real data, in brackets where they need them', async () => {
  expect(await suggest("{{ 1 + $('A').first().json.a[0].fi", '', evaluator)).toEqual({
    length: 2,
    options: [
      { label: 'asked', detail: "={{ $('A').first().json.a[0] }}" },
      { label: 'first name', detail: 'Ada', text: "['first name']", alsoReplaces: 1 },
    ],
  });
});

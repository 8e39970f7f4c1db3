import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { translator, type Messages } from './catalog';
import { formatsFor } from './formats';

const catalogs = import.meta.glob<Messages>('../**/{en,de}.json', { eager: true, import: 'default' });
const folders = Object.keys(catalogs).flatMap((file) => (file.endsWith('en.json') ? [file.slice(0, -7)] : []));

function argumentsOf(message: string): string[] {
  const parsed = JSON.stringify(new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).getAst());
  return [...new Set([...parsed.matchAll(/"type":[1-6],"value":"(\w+)"/g)].map(([, name]) => String(name)))].sort();
}

function shapeOf(messages: Messages = {}) {
  return Object.fromEntries(Object.entries(messages).map(([key, message]) => [key, argumentsOf(message)]));
}

test.each(folders)('German in %s has the keys and arguments of English', (folder) => {
  expect(shapeOf(catalogs[`${folder}de.json`])).toEqual(shapeOf(catalogs[`${folder}en.json`]));
});

test('a text that is not translated falls back to English, and the others do not', () => {
  const t = translator({ yes: 'Yes', no: 'No', rows: '{n, number} rows' }, { yes: 'Ja', no: '' }, 'de');
  expect([t('yes'), t('no'), t('rows', { n: 1234.5 })]).toEqual(['Ja', 'No', '1.234,5 rows']);
});

describe('formats', () => {
  test.each([
    [0, '0 ms'],
    [999.7, '1 sec'],
    [1250, '1.3 sec'],
    [59_600, '1 min'],
    [200_000, '3 min 20 sec'],
    [3_605_000, '1 hr'],
    [90_000_000, '1 day 1 hr'],
  ])('%d ms last %s', (milliseconds, expected) => {
    expect(formatsFor('en').duration(milliseconds)).toBe(expected);
  });

  test('they follow the locale', () => {
    const german = formatsFor('de');
    expect([german.number(12345.5), german.relative(-150_000)]).toEqual(['12.345,5', 'vor 2 Minuten']);
  });
});

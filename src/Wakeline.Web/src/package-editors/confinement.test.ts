import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Property } from '../parameters/description';
import { Scope } from '../parameters/scope';
import { readMessage } from './messages';
import { fileAt } from './paths';
import { withPictures } from './styles';
import { assigned, viewOf, withValueAt } from './view';

const page = new URL('https://wakeline.test/api/v1/nodes/@acme/shop.order/editor/index.htm');
const embed = (address: string) => Promise.resolve(address.startsWith('data:') ? address : undefined);

test('the key is sent only to files in the folder of the editor', () => {
  const step = fc.constantFrom(
    '..',
    '%2e%2e',
    '.%2E',
    '/',
    '\\',
    '%2f',
    '%5C',
    'a',
    '?',
    '#',
    '\t',
    'https:',
    '@',
    'keys',
  );
  const holds = fc.property(fc.array(step), (steps) => {
    const url = fileAt(steps.join(''), page, page) ?? page;
    const [folder, rest] = [new URL('.', page).href, url.href.slice(new URL('.', page).href.length)];
    expect(url.href.startsWith(folder) && !decodeURIComponent(rest).split(/[/\\]/).includes('..')).toBe(true);
  });
  fc.assert(holds, { seed: 8, numRuns: 1000 });
  expect(fileAt('../my dot.png?v=2', new URL('css/a.css', page), page)?.href).toBe(new URL('my%20dot.png', page).href);
});

test.each([
  'a { background: URL( "/healthz" ) }',
  'a { --b: u\\72 l(/healthz) }',
  'a { --b: \\u\\r\\l(/healthz) }',
  'a { background: -webkit-image-set("/healthz" 1x) }',
  '@\\69mport "/healthz";',
  '/* url("data:image/*/ a { background: url(/healthz) } /*") */',
  'a { background: url(/healthz',
])('%s fetches nothing', async (css) => {
  expect(await withPictures(css, embed)).not.toMatch(/url\((?!"data:)|image-set|@import|\\/i);
});

test('a picture is written into the style sheet', async () => {
  const found = await withPictures("a { background: url('dot.png') }", (name) => Promise.resolve(`data:image/${name}`));
  expect(found).toBe('a { background: url("data:image/dot.png") }');
});

test.each([
  null,
  'set',
  { kind: 'fetch' },
  { kind: 'set', path: 1, json: '1' },
  { kind: 'set', path: 'a', json: {} },
  { kind: 'done', id: '1', refusal: null },
])('%j is no message', (data) => expect(readMessage(data)).toBeUndefined());

test('a path reaches neither a prototype nor far past the end of a list', () => {
  expect(JSON.stringify(withValueAt({}, '__proto__.a', 1))).toBe('{"__proto__":{"a":1}}');
  expect(withValueAt({ rows: [1] }, 'rows[999999999].a', 2)).toEqual({ rows: [1, { a: 2 }] });
  expect('a' in {}).toBe(false);
});

const secret: Property = { name: 'token', displayName: '', type: 'string', typeOptions: { password: true } };
const declared: Property[] = [
  secret,
  { name: 'size', displayName: '', type: 'options', default: 1, options: [{ name: 'Two', value: 2 }] },
  { name: 'more', displayName: '', type: 'collection', options: [secret] },
];

test('an editor is shown the defaults and which secrets are set, but no secret', () => {
  const scope = new Scope(declared, { token: 'a', more: { token: 'b' } }, 1);
  const outputs = [{ type: 'main', index: 1, label: 'false', isUsed: true }];
  expect(viewOf(scope, { inputs: [{ type: 'main', index: 0 }], outputs }, false)).toEqual({
    values: { size: 1, more: {} },
    secretsSet: ['token', 'more.token'],
    attached: ['output[name=main]', 'output[name=false]', 'output[name=1]'],
    readOnly: false,
  });
});

test("a control's text becomes the choice that it names", () => {
  expect(assigned(new Scope(declared, { token: 'a' }, 1), 'size', '2')).toEqual({ token: 'a', size: 2 });
});

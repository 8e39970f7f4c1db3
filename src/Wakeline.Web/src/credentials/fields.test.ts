import { expect, test } from 'vitest';
import { describe, needsConsent } from './credential';
import { asWithheld, changesOf, withheld } from './fields';

const field = (name: string, more = {}) => ({ name, displayName: name, type: 'string', ...more });

test('a stored field is withheld unless its value is given or it is a password', () => {
  const properties = [field('host'), field('user'), field('ssl'), field('key', { typeOptions: { password: true } })];
  expect(withheld(properties, ['host', 'ssl', 'key'], { ssl: 'allow' })).toEqual([field('host')]);
});

test('a withheld field does not pass its default off as its value', () => {
  const port = asWithheld(field('port', { type: 'number', default: 5432, required: true }), 'Stored');
  expect(port).toMatchObject({ default: null, required: false, placeholder: 'Stored' });
});

test('what is typed and erased again keeps the stored value, and clearing or an emptied password drops it', () => {
  const values = { host: '', port: null, user: 'ada', password: '', database: 'new' };
  const changes = changesOf(values, ['host', 'port', 'user'], ['schema', 'database']);
  expect(changes).toEqual({ user: 'ada', password: '', schema: null, database: 'new' });
});

test("an app's OAuth2 type borrows the generic fields, and needs consent unless it uses client credentials", () => {
  const generic = { name: 'oAuth2Api', displayName: 'OAuth2', properties: [field('clientId')], nodes: [] };
  expect(describe([generic], 'acmeOAuth2Api').properties).toEqual(generic.properties);
  expect(describe([generic], 'acmeApi').properties).toBeUndefined();
  expect(needsConsent({ type: 'acmeOAuth2Api' })).toBe(true);
  expect(needsConsent({ type: 'oAuth2Api', options: { grantType: 'clientCredentials' } })).toBe(false);
});

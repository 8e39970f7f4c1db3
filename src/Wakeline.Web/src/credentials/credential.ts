import type { JsonObject } from '../api/json';
import type { Property } from '../parameters/description';

export interface Credential {
  id: string;
  name: string;
  type: string;
  encryptionKey: 'current' | 'previous' | 'missing';
  updatedAt: string;
  /** Whether it has a token, if it is OAuth2. */
  connected?: boolean;
  /** Lists leave out this and the next, and so does a server that cannot decrypt it. */
  fieldsSet?: string[];
  options?: JsonObject;
  workflows?: { id: string; name: string; active: boolean }[];
}

export interface CredentialType {
  name: string;
  displayName: string;
  properties?: Property[];
  testable?: boolean;
  /** The limit that holds unless the credential sets one. */
  rateLimit?: { requests: number; seconds: number; burst: number };
  nodes: string[];
}

export interface CredentialSetup {
  hasEncryptionKey: boolean;
  redirectUri: string | null;
}

export function isOAuth2(type: string): boolean {
  return /oauth2api$/i.test(type);
}

export function needsConsent({ type, options }: Pick<Credential, 'type' | 'options'>): boolean {
  return isOAuth2(type) && options?.['grantType'] !== 'clientCredentials';
}

/** An app's OAuth2 type that no node describes has the fields of the generic one. Any other has none. */
export function describe(types: CredentialType[], name: string): CredentialType {
  const generic = isOAuth2(name) ? types.find((type) => type.name === 'oAuth2Api') : undefined;
  const stranger = { name, displayName: name, properties: generic?.properties, nodes: [] };
  return types.find((type) => type.name === name) ?? stranger;
}

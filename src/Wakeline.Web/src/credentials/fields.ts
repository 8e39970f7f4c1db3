import type { JsonObject } from '../api/json';
import type { Property } from '../parameters/description';

export const rateLimitFields = ['rateLimitRequests', 'rateLimitSeconds', 'rateLimitBurst'] as const;

export function isSecret(property: Property): boolean {
  return property.typeOptions?.password === true;
}

/** The fields that are no passwords and whose stored values the server keeps to itself all the same. */
export function withheld(properties: Property[], fieldsSet: string[], options: JsonObject): Property[] {
  return properties.filter(
    (one) => fieldsSet.includes(one.name) && !Object.hasOwn(options, one.name) && !isSecret(one),
  );
}

/** Such a field starts blank, since its default is not what it holds, and it may stay so. */
export function asWithheld(property: Property, note: string): Property {
  const shown = property.type === 'json' ? { hint: note } : { placeholder: note };
  return { ...property, ...shown, default: property.type === 'number' ? null : '', required: false };
}

/** What to send, so that a withheld field that is blank keeps its value, and one that was cleared loses it. */
export function changesOf(values: JsonObject, kept: string[], cleared: string[]): JsonObject {
  const isBlank = (name: string) => values[name] === '' || values[name] === null;
  return Object.fromEntries([
    ...cleared.map((name) => [name, null] as const),
    ...Object.entries(values).filter(([name]) => !(kept.includes(name) && isBlank(name))),
  ]);
}

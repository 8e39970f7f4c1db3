import { withField, type Json, type JsonObject } from '../api/json';
import { fieldOf, listOf, objectOf, textOf } from './values';

/** A field of a resource, such as a table's column. */
export interface Column {
  id: string;
  type?: string;
  required?: boolean;
  canBeUsedToMatch?: boolean;
}

/** The fields that the service has now, and then those that only the mapper remembers. */
export function columnsOf(mapper: Json, loaded: readonly Column[]): Column[] {
  const remembered = listOf(fieldOf(mapper, 'schema')).map((entry) => ({
    id: textOf(fieldOf(entry, 'id')),
    type: textOf(fieldOf(entry, 'type')),
    required: fieldOf(entry, 'required') === true,
  }));
  const all: Column[] = [...loaded, ...remembered, ...Object.keys(valuesOf(mapper)).map((id) => ({ id }))];
  return all.filter((column) => all.find(({ id }) => id === column.id) === column);
}

export function valuesOf(mapper: Json): JsonObject {
  return objectOf(fieldOf(mapper, 'value'));
}

/** The engine converts and checks a value by the schema's entry for it, so the two change together. */
export function withColumn(mapper: Json, column: Column, value: Json | undefined): JsonObject {
  const schema = listOf(fieldOf(mapper, 'schema'));
  const place = schema.findIndex((entry) => fieldOf(entry, 'id') === column.id);
  const { id, type, required = false, canBeUsedToMatch = true } = column;
  const described = { id, displayName: id, required, defaultMatch: false, display: true, canBeUsedToMatch };
  const entry = withField(objectOf(schema[place] ?? described), 'type', type || undefined);
  const marked = { ...entry, removed: value === undefined };
  return {
    mappingMode: 'defineBelow',
    ...objectOf(mapper),
    value: withField(valuesOf(mapper), id, value),
    schema: place < 0 ? [...schema, marked] : schema.with(place, marked),
  };
}

export function blankOf({ type }: Column): Json {
  return type === 'boolean' ? false : type === 'number' || type === 'integer' ? 0 : '';
}

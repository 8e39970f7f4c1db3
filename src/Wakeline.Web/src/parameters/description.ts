import type { Json } from '../api/json';

/** A parameter of a node or a field of a credential, as the API describes it. */
export interface Property {
  name: string;
  displayName: string;
  /** The groups of a fixed collection have none. */
  type?: string;
  default?: Json;
  description?: string;
  hint?: string;
  placeholder?: string;
  required?: boolean;
  noDataExpression?: boolean;
  displayOptions?: DisplayOptions;
  typeOptions?: TypeOptions;
  /** The choices, or a collection's fields. */
  options?: Choice[] | Property[];
  /** A group's fields. */
  values?: Property[];
  modes?: Mode[];
  notImplemented?: { remedy: string; values?: Json[] }[];
  /** Not from the API: the choices are only suggestions. */
  takesText?: boolean;
}

export interface TypeOptions {
  multipleValues?: boolean;
  multipleValueButtonText?: string;
  password?: boolean;
  rows?: number;
  editor?: string;
  editorLanguage?: string;
  dateOnly?: boolean;
  loadOptionsMethod?: string;
  loadOptionsDependsOn?: string[];
  resourceMapper?: { resourceMapperMethod?: string };
  minValue?: number;
  maxValue?: number;
  minLength?: number;
  maxLength?: number;
}

export interface Choice {
  name: string;
  value: string | number | boolean;
  description?: string;
}

/** One way in which a resource locator names its resource. */
export interface Mode {
  name: string;
  displayName: string;
  type?: string;
  placeholder?: string;
  hint?: string;
  typeOptions?: { searchListMethod?: string; searchFilterRequired?: boolean };
}

export interface DisplayOptions {
  show?: Record<string, Json[]>;
  hide?: Record<string, Json[]>;
}

const containers = ['collection', 'fixedCollection', 'group'];

export function isContainer(property: Property): boolean {
  return containers.includes(property.type ?? '');
}

export function choicesOf(property: Property): Choice[] {
  return isContainer(property) ? [] : ((property.options ?? []) as Choice[]);
}

/** The parameters inside another. A fixed collection's groups come as parameters of the type "group". */
export function fieldsOf(property: Property): Property[] {
  const fields = isContainer(property) ? (property.values ?? ((property.options ?? []) as Property[])) : [];
  return fields.map((field) => {
    const multipleValues = field.typeOptions?.multipleValues ?? property.typeOptions?.multipleValues ?? false;
    const typeOptions = { ...field.typeOptions, multipleValues };
    return field.type ? field : { default: multipleValues ? [] : {}, ...field, type: 'group', typeOptions };
  });
}

/** On a fixed collection, multipleValues is about its groups. */
export function isList(property: Property): boolean {
  return property.typeOptions?.multipleValues === true && property.type !== 'fixedCollection';
}

/** What each entry of a list is. */
export function elementOf(list: Property): Property {
  const blanks: Record<string, Json> = { number: 0, boolean: false, multiOptions: [] };
  const blank = isContainer(list) ? {} : (choicesOf(list)[0]?.value ?? blanks[list.type ?? ''] ?? '');
  return {
    ...list,
    default: list.default == null || Array.isArray(list.default) ? blank : list.default,
    description: undefined,
    hint: undefined,
    typeOptions: { ...list.typeOptions, multipleValues: false },
  };
}

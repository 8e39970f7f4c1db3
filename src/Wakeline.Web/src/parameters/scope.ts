import { isObject, isSameJson, withField, type Json, type JsonObject } from '../api/json';
import { choicesOf, fieldsOf, isContainer, type DisplayOptions, type Property } from './description';
import { fieldOf, isExpression, valueAt } from './values';

/** One level of a node's parameters. It decides display conditions as the engine's ParameterScope does. */
export class Scope {
  private readonly deciding = new Set<string>();

  constructor(
    readonly declared: readonly Property[],
    readonly given: JsonObject,
    readonly version: number,
    private readonly outermost?: Scope,
  ) {}

  get top(): Scope {
    return this.outermost ?? this;
  }

  enter(fields: readonly Property[], values: JsonObject): Scope {
    return new Scope(fields, values, this.version, this.top);
  }

  /** For each name, the first declaration whose conditions hold. */
  applicable(): Property[] {
    const holding = this.declared.filter((property) => this.holds(property.displayOptions));
    return holding.filter((property) => holding.find(({ name }) => name === property.name) === property);
  }

  /** What an expression will give is not known, so it hides nothing. */
  holds({ show = {}, hide = {} }: DisplayOptions = {}): boolean {
    const all = (conditions: Record<string, Json[]>, wanted: boolean) =>
      Object.entries(conditions).every(([path, entries]) => {
        const value = this.valueAt(path);
        return isExpression(value) || entries.some((entry) => matches(entry, value)) === wanted;
      });
    return all(show, true) && all(hide, false);
  }

  valueAt(path: string): Json {
    if (path === '@version') {
      return this.version;
    }

    if (path.startsWith('/')) {
      return this.top.valueAt(path.slice(1));
    }

    const [name, ...below] = path.split('.');
    const candidates = this.declared.filter((property) => property.name === name);
    const [first] = candidates;
    if (first === undefined) {
      return this.outermost?.valueAt(path) ?? null;
    }

    const chosen = this.choose(first, candidates);
    const value = chosen && (fieldOf(this.given, chosen.name) ?? chosen.default);
    const inside = first.type === 'resourceLocator' && isObject(value) && below.length === 0 ? ['value'] : below;
    return valueAt(value, inside.join('.')) ?? null;
  }

  /**
   * The values after one has changed. A choice that belongs to a declaration which no longer applies, such as another
   * resource's operation, gives way to the default.
   */
  changed(name: string, value: Json | undefined): JsonObject {
    const before = this.applicable();
    const at = (given: JsonObject) => new Scope(this.declared, given, this.version, this.outermost);
    const offers = (property: Property, choice: Json) => choicesOf(property).some((one) => one.value === choice);
    let given = withField(this.given, name, value);
    for (const other of new Set(this.declared.map((property) => property.name))) {
      const held = fieldOf(given, other);
      const isChoice = held !== undefined && this.declared.some((one) => one.name === other && offers(one, held));
      const now =
        isChoice && other !== name
          ? at(given)
              .applicable()
              .find((one) => one.name === other)
          : undefined;
      if (held !== undefined && now?.type === 'options' && !before.includes(now) && !offers(now, held)) {
        given = withField(given, other, undefined);
      }
    }

    return given;
  }

  /** A copy in which each given parameter that applies, at any depth, is what a function makes of it. */
  rewritten(rewrite: (property: Property, value: Json, path: string) => Json | undefined, prefix = ''): JsonObject {
    const descend = (property: Property, value: Json, path: string): Json => {
      if (Array.isArray(value)) {
        return value.map((row, index) => descend(property, row, `${path}[${index}]`));
      }

      return isObject(value) ? this.enter(fieldsOf(property), value).rewritten(rewrite, `${path}.`) : value;
    };
    return this.applicable().reduce((all, property) => {
      const [value, path] = [fieldOf(all, property.name), prefix + property.name];
      const next = isContainer(property) ? descend : rewrite;
      return value === undefined ? all : withField(all, property.name, next(property, value, path));
    }, this.given);
  }

  /** A parameter that does not apply still decides for others, unless its name is declared several times. */
  private choose(first: Property, candidates: Property[]): Property | undefined {
    if (candidates.length === 1 || this.deciding.has(first.name)) {
      return first;
    }

    this.deciding.add(first.name);
    const chosen = candidates.find((candidate) => this.holds(candidate.displayOptions));
    this.deciding.delete(first.name);
    return chosen;
  }
}

function matches(entry: Json, value: Json): boolean {
  const comparison = fieldOf(entry, '_cnd');
  if (isObject(comparison)) {
    return Object.entries(comparison).every(([test, operand]) => compares(test, operand, value));
  }

  return Array.isArray(value) ? value.some((element) => matches(entry, element)) : isSameJson(entry, value);
}

/** The server writes every comparison that a package may use as one of these four. */
function compares(test: string, operand: Json, value: Json): boolean {
  switch (test) {
    case 'gte':
      return typeof value === 'number' && value >= Number(operand);
    case 'lt':
      return typeof value === 'number' && value < Number(operand);
    case 'regex':
      return typeof value === 'string' && typeof operand === 'string' && isMatch(operand, value);
    default:
      return value !== null && value !== '';
  }
}

/** The pattern is .NET's. If JavaScript cannot read it, the field is shown rather than out of reach. */
function isMatch(pattern: string, text: string): boolean {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  try {
    return new RegExp(pattern.slice(prefix.length), flags).test(text);
  } catch {
    return true;
  }
}

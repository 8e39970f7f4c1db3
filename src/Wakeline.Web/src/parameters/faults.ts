import { isObject, tryJson, type Json } from '../api/json';
import { choicesOf, type Property } from './description';
import { fieldOf, isBlank, isNumber, numberOrText, textOf } from './values';

export interface Fault {
  reason: 'required' | 'notNumber' | 'notJson' | 'notChoice' | 'tooSmall' | 'tooLarge' | 'tooShort' | 'tooLong';
  limit?: number;
}

/** What can be said of a fixed value while it is typed. The server finds the rest. */
export function findFault(property: Property, value: Json): Fault | undefined {
  const {
    type,
    required,
    typeOptions: { minValue, maxValue, minLength, maxLength, loadOptionsMethod } = {},
  } = property;
  if (isBlank(type === 'resourceLocator' && isObject(value) ? fieldOf(value, 'value') : value)) {
    return required && type !== 'boolean' && !(type === 'json' && value !== '') ? { reason: 'required' } : undefined;
  }

  const text = textOf(value);
  switch (type) {
    case 'number':
      return isNumber(numberOrText(text))
        ? outside(Number(text), minValue, maxValue, ['tooSmall', 'tooLarge'])
        : { reason: 'notNumber' };
    case 'string':
      return outside(Array.from(text).length, minLength, maxLength, ['tooShort', 'tooLong']);
    case 'json':
      return tryJson(text) === undefined ? { reason: 'notJson' } : undefined;
    case 'options': {
      const known = [property.default, ...choicesOf(property).map((choice) => choice.value)].map(textOf);
      return loadOptionsMethod || property.takesText || known.length === 1 || known.includes(text)
        ? undefined
        : { reason: 'notChoice' };
    }
    default:
      return undefined;
  }
}

function outside(
  amount: number,
  least = -Infinity,
  most = Infinity,
  [below, above]: [Fault['reason'], Fault['reason']],
): Fault | undefined {
  return amount < least ? { reason: below, limit: least } : amount > most ? { reason: above, limit: most } : undefined;
}

import { IntlMessageFormat } from 'intl-messageformat';

export type Messages = Record<string, string>;

export type Translate<Key extends string> = (key: Key, values?: Record<string, string | number>) => string;

/** Looks up ICU messages. A key that the translation lacks, or has left empty, is said in English. */
export function translator<English extends Messages>(
  english: English,
  translation: Partial<English> | undefined,
  locale: string,
): Translate<keyof English & string> {
  const formats = new Map<string, IntlMessageFormat>();
  return (key, values) => {
    const message = translation?.[key] || english[key] || key;
    const format = formats.get(key) ?? new IntlMessageFormat(message, locale, undefined, { ignoreTag: true });
    formats.set(key, format);
    return String(format.format(values));
  };
}

import { formatsFor, type Formats } from './formats';
import { useLocale } from './preferences';

const byLocale = new Map<string, Formats>();

export function useFormats(): Formats {
  const locale = useLocale();
  const formats = byLocale.get(locale) ?? formatsFor(locale);
  byLocale.set(locale, formats);
  return formats;
}

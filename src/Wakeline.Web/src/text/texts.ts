import { translator, type Messages, type Translate } from './catalog';
import { useLocale, usePreferences, type Language } from './preferences';

/** Makes the hook by which a feature reads its own texts in the user's language. */
export function defineTexts<English extends Messages>(
  catalogs: { en: English } & Partial<Record<Language, Partial<NoInfer<English>>>>,
): () => Translate<keyof English & string> {
  const byLocale = new Map<string, Translate<keyof English & string>>();
  return function useTexts() {
    const language = usePreferences((preferences) => preferences.language);
    const locale = useLocale();
    const translate = byLocale.get(locale) ?? translator(catalogs.en, catalogs[language], locale);
    byLocale.set(locale, translate);
    return translate;
  };
}

import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** Each under its own name, and saying so if no person translated it. */
export const languages = { en: 'English', de: 'Deutsch (KI-übersetzt)' };

export const themes = ['system', 'light', 'dark'] as const;

export type Language = keyof typeof languages;

export type Theme = (typeof themes)[number];

interface Preferences {
  language: Language;
  theme: Theme;
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ language: pickLanguage(navigator.languages), theme: 'system' }), {
    name: 'wakeline.preferences',
  }),
);

export function pickLanguage(wanted: readonly string[]): Language {
  return wanted.map(languageOf).find((code): code is Language => Object.hasOwn(languages, code)) ?? 'en';
}

/** The locale for numbers and dates: the chosen language, in the browser's region for it if there is one. */
export function useLocale(): string {
  const language = usePreferences((preferences) => preferences.language);
  return navigator.languages.find((tag) => /^[a-z]+-[a-z]+$/i.test(tag) && languageOf(tag) === language) ?? language;
}

function languageOf(tag: string): string {
  return tag.replace(/-.*/, '').toLowerCase();
}

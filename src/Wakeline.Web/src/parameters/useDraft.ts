import { useState } from 'react';
import { isSameJson, type Json } from '../api/json';

/** Text that stands for a value, such as "1.0" for 1. It stays as it was typed until the value changes otherwise. */
export function useDraft(value: Json, formatted: string): [string, (text: string, meaning: Json) => void] {
  const [draft, setDraft] = useState<{ text: string; meaning: Json }>();
  return [
    draft && isSameJson(draft.meaning, value) ? draft.text : formatted,
    (text, meaning) => setDraft({ text, meaning }),
  ];
}

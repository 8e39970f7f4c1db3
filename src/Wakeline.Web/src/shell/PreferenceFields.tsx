import { languages, themes, usePreferences, type Language } from '../text/preferences';
import { SelectField } from '../ui/Field';
import { useTexts } from './texts';

export function PreferenceFields() {
  const t = useTexts();
  const preferences = usePreferences();
  return (
    <>
      <SelectField
        label={t('language')}
        options={Object.entries(languages).map(([value, label]) => ({ value: value as Language, label }))}
        value={preferences.language}
        onChange={(language) => usePreferences.setState({ language })}
      />
      <SelectField
        label={t('theme')}
        options={themes.map((value) => ({ value, label: t(`theme.${value}`) }))}
        value={preferences.theme}
        onChange={(theme) => usePreferences.setState({ theme })}
      />
    </>
  );
}

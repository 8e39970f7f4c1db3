import cronstrue from 'cronstrue';
import 'cronstrue/locales/de';

/** A cron expression in words. It is undefined if they cannot be found, which says nothing of what the server takes. */
export function cronInWords(cron: string, locale: string): string | undefined {
  const fields = cron.trim().split(/\s+/);
  if (fields.length > 6) {
    return undefined;
  }

  // As in crontab, a day and a weekday are alternatives, unless one of them begins with a star.
  const logicalAndDayFields = [fields.at(-3), fields.at(-1)].some((field) => /^[*?]/.test(field ?? ''));
  const use24HourTimeFormat = !new Intl.DateTimeFormat(locale, { hour: 'numeric' }).resolvedOptions().hour12;
  try {
    return cronstrue.toString(cron, {
      locale: new Intl.Locale(locale).language,
      logicalAndDayFields,
      use24HourTimeFormat,
      trimHoursLeadingZero: !use24HourTimeFormat,
    });
  } catch {
    return undefined;
  }
}

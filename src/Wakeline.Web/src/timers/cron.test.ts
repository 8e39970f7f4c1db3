import { expect, test } from 'vitest';
import { cronInWords } from './cron';

test.each([
  ['0 8 * * MON-FRI', 'en-US', 'At 8:00 AM, Monday through Friday'],
  ['0 8 * * MON-FRI', 'en-GB', 'At 08:00, Monday through Friday'],
  ['0 8 * * MON-FRI', 'de-CH', 'Um 08:00, Montag bis Freitag'],
  ['*/10 * * * * *', 'en', 'Every 10 seconds'],
  ['0 0 1 * MON', 'en-GB', 'At 00:00, on day 1 of the month, and on Monday'],
  ['@daily', 'en-GB', 'At 00:00'],
  ['0 25 * * *', 'en', undefined],
  ['0 0 0 1 1 * 2030', 'en', undefined],
  ['', 'en', undefined],
])('%s in %s is %s', (cron, locale, words) => {
  expect(cronInWords(cron, locale)).toBe(words);
});

/** @param {string} text */
function weekday(text) {
  const date = DateTime.fromISO(text);
  if (!date.isValid) {
    throw new Error(`${text} is not a date`);
  }
  return date.weekdayLong;
}

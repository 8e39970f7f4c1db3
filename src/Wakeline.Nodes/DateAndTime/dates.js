/**
 * @typedef {object} DateInput
 * @property {string} name The parameter that it came from.
 * @property {string | null} text Null if the parameter has no value, which means now.
 * @property {number | null} [millis] The moment, if the node could read it.
 * @property {string} [format] The form of the text.
 * @property {boolean} [isObject] Whether an expression gave a date, of which the text is the ISO form.
 */

/** @typedef {import('luxon').DateTimeUnit} Unit */

/** @param {DateInput} input */
function parse({ text, millis, format, isObject }) {
  if (text === null) {
    return $now;
  }
  if (format) {
    return DateTime.fromFormat(text, format);
  }
  if (isObject) {
    // Only the offset of its zone has come through. If the workflow's zone explains that, it also knows the seasons.
    const [own, local] = [DateTime.fromISO(text, { setZone: true }), DateTime.fromISO(text)];
    return text.endsWith('Z') || own.offset === local.offset ? local : own;
  }
  return typeof millis === 'number' ? DateTime.fromMillis(millis) : DateTime.fromISO(text, { zone: 'utc' }).toLocal();
}

/**
 * The date in the workflow's zone, unless an expression gave it one of its own.
 * @param {DateInput} input
 */
function read(input) {
  const date = parse(input);
  if (!date.isValid) {
    const remedy = input.format ? `It must have the form ${input.format}.` : 'Write it like 2026-03-07T10:00:00Z.';
    throw new Error(`"${input.name}" is "${input.text?.slice(0, 60)}", which is not a date. ${remedy}`);
  }
  return date;
}

/**
 * The date in the zone that n8n formats it in by default: the whole hours of an offset east of UTC, or else UTC.
 * @param {DateInput} input
 */
function readAsWritten(input) {
  if (input.isObject && !input.text?.endsWith('Z')) {
    return read(input);
  }
  return read(input).toUTC(60 * Number(input.text?.match(/\+(\d\d)/)?.[1] ?? 0));
}

const operations = {
  /** @param {{message: string}} request */
  fail({ message }) {
    throw new Error(message);
  },

  /** @param {{zone: string, includeTime: boolean}} request */
  now({ zone, includeTime }) {
    const now = zone ? $now.setZone(zone) : $now;
    if (!now.isValid) {
      throw new Error(`The time zone "${zone}" is not known. Use a name such as Europe/Berlin.`);
    }
    return (includeTime ? now : now.startOf('day')).toISO();
  },

  /** @param {{date: DateInput, unit: string, amount: number}} request */
  shift({ date, unit, amount }) {
    const shifted = read(date).plus({ [unit]: amount });
    if (!shifted.isValid) {
      throw new Error(`Moving a date by ${amount} ${unit} takes it off the calendar. Use a smaller "duration".`);
    }
    return shifted.toISO();
  },

  /** @param {{date: DateInput | null, format: string, inWorkflowZone: boolean}} request */
  format: ({ date, format, inWorkflowZone }) => date && (inWorkflowZone ? read : readAsWritten)(date).toFormat(format),

  /** @param {{date: DateInput, unit: Unit, up: boolean}} request */
  round: ({ date, unit, up }) => read(date).plus({ [unit]: up ? 1 : 0 }).startOf(unit).toISO(),

  /** @param {{start: DateInput, end: DateInput, units: Unit[], asText: boolean}} request */
  between({ start, end, units, asText }) {
    if (!units?.length) {
      throw new Error('"units" is empty. Choose at least one.');
    }
    const span = read(end).diff(read(start), units);
    return asText ? span.toISO() : span.toObject();
  },

  /** @param {{date: DateInput, part: Exclude<Unit, 'quarter'>}} request */
  extract: ({ date, part }) => read(date).get(part === 'week' ? 'weekNumber' : part),
};

/** @param {{operation: keyof typeof operations} & Record<string, any>} request */
function calculate(request) {
  return operations[request.operation](/** @type {any} */ (request));
}

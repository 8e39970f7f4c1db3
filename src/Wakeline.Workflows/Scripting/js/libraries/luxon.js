import { DateTime, Duration, Interval, Settings } from 'luxon';

export { DateTime, Duration, Interval, Settings };

/** What scripts can reach, and so could change. */
export const exposed = [DateTime, Duration, Interval];

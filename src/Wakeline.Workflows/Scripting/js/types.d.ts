/** An item as scripts see it. */
interface Item {
  json: any;
  binary?: Record<string, BinaryFile>;
  pairedItem?: any;
  error?: any;
}

interface BinaryFile {
  data?: string;
  mimeType?: string;
  fileName?: string;
  fileExtension?: string;
  fileType?: string;
  fileSize?: string;
  directory?: string;
}

/** Extension methods by name. Each takes the value that it is called on, and then the call's arguments. */
type Methods<T> = Record<string, (value: T, ...args: any[]) => unknown>;

// The globals that the scripts of nodes use.
declare const DateTime: typeof import('luxon').DateTime;
declare const Duration: typeof import('luxon').Duration;
declare const Interval: typeof import('luxon').Interval;
declare const $now: import('luxon').DateTime;

declare module 'core-js-pure/*' {
  const value: any;
  export default value;
}

import { usePreferences } from '../text/preferences';
import { learnTime } from './clock';
import { parseJson } from './json';
import { ApiError, readProblem } from './problem';
import { useSession } from './session';

/** Query parameters. Empty ones are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export interface Page<Row> {
  data: Row[];
  nextCursor: string | null;
}

export interface RequestOptions {
  query?: Query;
  body?: unknown;
  signal?: AbortSignal;
  headers?: Record<string, string>;
  /** A key to try in place of the session's. */
  key?: string;
}

/** Makes a path in which each value is one segment, whatever it holds: path`channels/${name}`. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

export const api = {
  get: <Reply>(route: string, options?: RequestOptions) => ask<Reply>('GET', route, options),
  post: <Reply>(route: string, body?: unknown, options?: RequestOptions) =>
    ask<Reply>('POST', route, { ...options, body }),
  put: <Reply>(route: string, body: unknown) => ask<Reply>('PUT', route, { body }),
  patch: <Reply>(route: string, body: unknown) => ask<Reply>('PATCH', route, { body }),
  delete: <Reply>(route: string) => ask<Reply>('DELETE', route),
};

/** Sends a request to a route under /api/v1/, or to a path that the server gave. It throws ApiError unless 2xx. */
export async function send(method: string, route: string, options: RequestOptions = {}): Promise<Response> {
  const key = options.key ?? useSession.getState().key ?? '';
  const request = new Request(urlOf(route, options.query), {
    method,
    headers: {
      Authorization: `Bearer ${key}`,
      'Accept-Language': usePreferences.getState().language,
      ...(options.body === undefined ? {} : { 'Content-Type': 'application/json' }),
      ...options.headers,
    },
    body: JSON.stringify(options.body),
    signal: options.signal,
    cache: 'no-store',
  });
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : new ApiError({ status: 0, code: 'unreachable', detail: String(error) });
  });
  learnTime(response.headers.get('Date'));
  if (response.status === 401 && key === useSession.getState().key) {
    useSession.setState({ isRefused: true });
  }

  if (!response.ok) {
    throw new ApiError(await readProblem(response));
  }

  return response;
}

async function ask<Reply>(method: string, route: string, options?: RequestOptions): Promise<Reply> {
  const text = await (await send(method, route, options)).text();
  return (text === '' ? null : parseJson(text)) as Reply;
}

function urlOf(route: string, query: Query = {}): URL {
  const url = new URL(route, `${location.origin}/api/v1/`);
  if (url.origin !== location.origin) {
    throw new Error(`The key is not sent to ${url.origin}.`);
  }

  for (const [name, value] of Object.entries(query)) {
    if (value != null && value !== '') {
      url.searchParams.set(name, String(value));
    }
  }

  return url;
}

/** What the server says of a request that it refused. Status 0 means that it was not reached. */
export interface Problem {
  status: number;
  code: string;
  detail: string;
  field?: string | null;
  [more: string]: unknown;
}

export class ApiError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export function problemOf(error: unknown): Problem | undefined {
  return error instanceof ApiError ? error.problem : undefined;
}

/** Whether the same request may well succeed in a moment. */
export function isPassing(error: unknown): boolean {
  return [0, 429, 502, 503, 504].includes(problemOf(error)?.status ?? -1);
}

/** A proxy's error page is no problem document, so one is made up for it. */
export async function readProblem(response: Response): Promise<Problem> {
  const { status, statusText } = response;
  const fallback = { status, code: 'http_error', detail: `HTTP ${status} ${statusText}`.trim() };
  const isProblem = response.headers.get('Content-Type')?.includes('problem+json');
  return isProblem ? ((await response.json().catch(() => fallback)) as Problem) : fallback;
}

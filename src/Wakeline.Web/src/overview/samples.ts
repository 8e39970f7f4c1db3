/** The first four count what ended in a step. The last two are the highest values that were seen in it. */
export type Measure =
  | 'commandsCompleted'
  | 'commandsFailed'
  | 'executionsSucceeded'
  | 'executionsFailed'
  | 'backlog'
  | 'oldestWaitingSeconds';

/** Its values are null if no instance was there to take them. */
export type Sample = { at: string } & Record<Measure, number | null>;

export interface Overview {
  stepSeconds: number;
  data: Sample[];
}

export function valuesOf(samples: Sample[], measure: Measure): number[] {
  return samples.flatMap((sample) => sample[measure] ?? []);
}

export function totalOf(samples: Sample[], measure: Measure): number {
  return valuesOf(samples, measure).reduce((sum, value) => sum + value, 0);
}

export function highestOf(samples: Sample[], measure: Measure): number {
  return Math.max(0, ...valuesOf(samples, measure));
}

/** The places of values with a gap on both sides, through which no line would be drawn. */
export function lonePlaces(values: readonly (number | null | undefined)[]): number[] {
  return values.flatMap((value, at) => (value != null && values[at - 1] == null && values[at + 1] == null ? at : []));
}

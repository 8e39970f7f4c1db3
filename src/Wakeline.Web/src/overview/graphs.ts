import { useFormats } from '../text/useFormats';
import type { Measure } from './samples';

export interface Graph {
  name: 'throughput' | 'failures' | 'backlogChart' | 'oldest';
  /** Whether its values add up over time. */
  isCount: boolean;
  lines: { measure: Measure; colour: `--${string}` }[];
}

export const graphs: Graph[] = [
  {
    name: 'throughput',
    isCount: true,
    lines: [
      { measure: 'commandsCompleted', colour: '--accent' },
      { measure: 'executionsSucceeded', colour: '--chart-green' },
    ],
  },
  {
    name: 'failures',
    isCount: true,
    lines: [
      { measure: 'commandsFailed', colour: '--bad' },
      { measure: 'executionsFailed', colour: '--chart-amber' },
    ],
  },
  { name: 'backlogChart', isCount: false, lines: [{ measure: 'backlog', colour: '--asleep' }] },
  { name: 'oldest', isCount: false, lines: [{ measure: 'oldestWaitingSeconds', colour: '--asleep' }] },
];

export function useMeasureFormat(): (measure: Measure, value: number | null | undefined) => string {
  const formats = useFormats();
  return (measure, value) => {
    if (value == null) {
      return '–';
    }

    return measure === 'oldestWaitingSeconds' && value > 0 ? formats.duration(value * 1000) : formats.number(value);
  };
}

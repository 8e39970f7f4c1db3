import { useMemo } from 'react';
import { setInAddress, useAddress } from '../../ui/useFilter';
import { nodeOfInterest } from '../outcomes';
import type { Outline } from '../outline';
import type { PlacedStep } from '../steps';

export interface Selection {
  node: string | undefined;
  runs: PlacedStep[];
  /** Undefined if the node has not run. */
  step: PlacedStep | undefined;
  /** Without a run, it is the node's last. */
  select: (node: string, run?: number) => void;
}

/** The node and run that are looked at. They live in the address; until one is chosen, they follow the execution. */
export function useSelection(outline: Outline, steps: PlacedStep[]): Selection {
  const address = useAddress();
  const node = address.get('node') ?? nodeOfInterest(outline);
  const runs = useMemo(() => steps.filter((step) => step.node === node), [steps, node]);
  return {
    node,
    runs,
    step: runs[Number(address.get('run')) - 1] ?? runs.at(-1),
    select: (node, run) => setInAddress({ node, run: run === undefined ? '' : `${run + 1}` }),
  };
}

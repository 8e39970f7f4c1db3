import { useMemo } from 'react';
import { usualPorts } from '../../graph/elements';
import { useNodeTypes } from '../../graph/nodeTypes';
import { StickyNote } from '../../graph/workflow';
import type { Offer } from '../draft/adding';
import { useTexts } from '../texts';

/** What a type of node is called while it is dragged. */
export const OfferFormat = 'application/x-wakeline-node';

/** All that can be added. Deprecated types still run, but are not offered. */
export function useOffers(): Offer[] {
  const t = useTexts();
  const { all } = useNodeTypes();
  return useMemo(
    () =>
      all
        .filter((described) => !described.deprecation && described.type !== StickyNote)
        .flatMap((described) => {
          const plain = { type: described.type, name: described.displayName };
          const asTool = { type: `${plain.type}Tool`, name: t('asTool', { name: plain.name }) };
          const variants = described.usableAsTool ? [plain, asTool] : [plain];
          return variants.map((variant) => ({ ...variant, described, ports: usualPorts(described, variant.type) }));
        }),
    [all, t],
  );
}

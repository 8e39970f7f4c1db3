import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';
import { CredentialDialog } from '../credentials/CredentialDialog';
import { entryOf } from '../graph/workflow';
import type { CredentialUse } from '../parameters/nodeDescription';
import { Button } from '../ui/Button';
import { Field } from '../ui/Field';
import { useReason } from '../ui/reason';
import { useTexts } from './texts';
import type { Copy } from './useCopy';

interface Stored {
  id: string;
  name: string;
}

/** Which stored credential of one type the node uses. */
export function CredentialField({ use, copy, readOnly }: { use: CredentialUse; copy: Copy; readOnly: boolean }) {
  const t = useTexts();
  const reasonOf = useReason();
  const [isMaking, setMaking] = useState(false);
  const { data, error, isFetching } = useRead<Page<Stored>>('credentials', {
    query: { type: use.name, limit: 1000 },
    enabled: !readOnly,
  });
  const stored = data?.data.toSorted((one, other) => one.name.localeCompare(other.name)) ?? [];

  // Old files name a credential by text. The server goes by the id, and failing that by the name.
  const given = entryOf<{ id?: string | null; name?: string } | string>(copy.node.credentials, use.name);
  const wanted = typeof given === 'string' ? { id: null, name: given } : given;
  const found = stored.find(({ id }) => id === wanted?.id) ?? stored.find(({ name }) => name === wanted?.name);
  const isMissing = wanted != null && data !== undefined && !isFetching && !found;
  const fault = isMissing ? t('credentialMissing') : use.required && !wanted ? t('credentialNeeded') : undefined;

  function choose(chosen: Stored | undefined) {
    copy.change((node) => {
      const others = Object.entries(node.credentials ?? {}).filter(([type]) => type !== use.name);
      const own = chosen ? [[use.name, { id: chosen.id, name: chosen.name }] as const] : [];
      return { ...node, credentials: Object.fromEntries([...others, ...own]) };
    });
  }

  return (
    <Field label={t('credential', { type: use.displayName })} error={error ? reasonOf(error) : fault}>
      {(control) => (
        <div className="parameter-line">
          <select
            className="input"
            {...control}
            value={found ? `id ${found.id}` : wanted ? 'given' : ''}
            onChange={(event) => choose(stored.find(({ id }) => `id ${id}` === event.target.value))}
          >
            <option value="">{t('noCredential')}</option>
            {wanted && !found && <option value="given">{wanted.name ?? wanted.id}</option>}
            {stored.map(({ id, name }) => (
              <option key={id} value={`id ${id}`}>
                {name}
              </option>
            ))}
          </select>
          {!readOnly && <Button label={t('newCredential')} icon={Plus} iconOnly onClick={() => setMaking(true)} />}
          {isMaking && <CredentialDialog type={use.name} onSaved={choose} onClose={() => setMaking(false)} />}
        </div>
      )}
    </Field>
  );
}

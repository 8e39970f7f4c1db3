import { useState } from 'react';
import { useNodeTypes } from '../graph/nodeTypes';
import { TextField } from '../ui/Field';
import type { CredentialType } from './credential';
import { useTexts } from './texts';

/** Finds a type by its name or by a node that uses it. Enter takes the first. */
export function TypePicker({ types, onChoose }: { types: CredentialType[]; onChoose: (type: string) => void }) {
  const t = useTexts();
  const nodeTypes = useNodeTypes();
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const matches = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const all = types.map(({ name, displayName, nodes }) => ({
    name,
    displayName,
    users: [...new Set(nodes.map((node) => nodeTypes.find(node)?.displayName ?? node))].join(', '),
  }));
  const byName = all.filter((type) => matches(`${type.displayName} ${type.name}`));
  const found = [...new Set([...byName, ...all.filter((type) => matches(type.users))])];
  return (
    <>
      <TextField
        label={t('searchTypes')}
        type="search"
        autoFocus
        value={search}
        onChange={setSearch}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && found[0]) {
            event.preventDefault();
            onChoose(found[0].name);
          }
        }}
      />
      <ul className="credential-types" aria-label={t('types')}>
        {found.map(({ name, displayName, users }) => (
          <li key={name}>
            <button type="button" onClick={() => onChoose(name)}>
              <strong>{displayName}</strong>
              <span className="muted clipped">{users}</span>
            </button>
          </li>
        ))}
        {found.length === 0 && <li className="muted">{t('noType')}</li>}
      </ul>
    </>
  );
}

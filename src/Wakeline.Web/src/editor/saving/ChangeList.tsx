import { useId } from 'react';
import { isMove, type Change } from '../draft/changes';
import { useTexts } from '../texts';
import { excerptsOf } from './excerpts';

const MostShown = 100;

export function ChangeList({ title, changes }: { title: string; changes: Change[] }) {
  const t = useTexts();
  const titleId = useId();
  const [moves, others] = [changes.filter(isMove), changes.filter((change) => !isMove(change))];
  return (
    <section className="changes" aria-labelledby={titleId}>
      <h3 id={titleId}>{title}</h3>
      <ul>
        {others.slice(0, MostShown).map((change) => (
          <li key={change.id}>
            <ChangeText of={change} />
          </li>
        ))}
        {others.length > MostShown && <li>{t('moreChanges', { count: others.length - MostShown })}</li>}
        {moves.length > 0 && <li>{t('change.moves', { count: moves.length })}</li>}
        {changes.length === 0 && <li className="muted">{t('noChanges')}</li>}
      </ul>
    </section>
  );
}

/** A brief one leaves out what the value was before. */
export function ChangeText({ of: change, isBrief }: { of: Change; isBrief?: boolean }) {
  const t = useTexts();
  const {
    kind,
    name,
    before,
    after,
    nodes: [node = '', other = ''],
  } = change;
  if (kind === 'node' || kind === 'link' || kind === 'tag') {
    return <p className="verbatim">{t(`change.${kind}${after ? 'Added' : 'Removed'}`, { name, node, other })}</p>;
  }

  const [old, now] = excerptsOf(before, after);
  return (
    <div className="change">
      <p className="verbatim">{t(`change.${kind}`, { name, node })}</p>
      {before !== undefined && (!isBrief || after === undefined) && (
        <del className="verbatim">
          <span className="unseen">{t('before')} </span>
          {old}
        </del>
      )}
      {after !== undefined && (
        <ins className="verbatim">
          <span className="unseen">{t('now')} </span>
          {now}
        </ins>
      )}
    </div>
  );
}

import { Badge } from '../ui/Badge';
import { CheckField } from '../ui/Field';
import type { Arrival, Rejection } from './arrivals';
import { ProblemList } from './ProblemList';
import { useTexts } from './texts';
import { useImportReason } from './useImportReason';

interface Props {
  of: Arrival | Rejection;
  isDone: boolean;
  replaces: boolean;
  onReplaces: (replaces: boolean) => void;
}

export function ArrivalRow({ of: found, isDone, replaces, onReplaces }: Props) {
  const t = useTexts();
  const reasonOf = useImportReason();
  if ('error' in found) {
    return (
      <li>
        <div className="row">
          <strong className="clipped">{found.name}</strong>
          <Badge tone="bad">{t('rejected')}</Badge>
        </div>
        <p className="verbatim" role="alert">
          {reasonOf(found.error)}
        </p>
      </li>
    );
  }

  const { name, errors, namesake } = found;
  return (
    <li>
      <div className="row">
        <strong className="clipped">{name}</strong>
        {isDone && <Badge tone="good">{t('done')}</Badge>}
        {!isDone && (
          <Badge tone={errors.length > 0 ? 'warn' : 'good'}>{t(errors.length > 0 ? 'needsWork' : 'ready')}</Badge>
        )}
      </div>
      {errors.length > 0 && (
        <details open={errors.length <= 3}>
          <summary>{t('errors', { count: errors.length })}</summary>
          <ProblemList problems={errors} />
        </details>
      )}
      {namesake && (
        <CheckField
          label={t(namesake.active ? 'replaceActive' : 'replace', { name: namesake.name })}
          hint={t('replaceHint')}
          value={replaces}
          onChange={onReplaces}
        />
      )}
    </li>
  );
}

import { RotateCw } from 'lucide-react';
import { Button } from '../../ui/Button';
import { useReason } from '../../ui/reason';
import { useTexts } from '../texts';
import type { Choices } from '../useChoices';

export function LoadFailure({ choices: { error, retry, isLoading } }: { choices: Choices<unknown> }) {
  const t = useTexts();
  const reasonOf = useReason();
  return (
    error && (
      <div className="parameter-line parameter-notes field-note" role="status">
        <p className="verbatim" data-tone="warn">
          {t('loadFailed', { reason: reasonOf(error) })}
        </p>
        <Button label={t('loadAgain')} icon={RotateCw} iconOnly variant="quiet" busy={isLoading} onClick={retry} />
      </div>
    )
  );
}

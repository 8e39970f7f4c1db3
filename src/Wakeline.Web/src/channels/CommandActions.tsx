import { Ban, RotateCcw } from 'lucide-react';
import { useMay } from '../api/caller';
import { api, path } from '../api/client';
import { ActionButton } from '../ui/ActionButton';
import { isOpen, type Command } from './command';
import { useTexts } from './texts';

/** A fan-out's child is retried with its fan-out, not by itself. */
export function CommandActions({ command, isInRow }: { command: Command; isInRow?: boolean }) {
  const t = useTexts();
  const looks = isInRow ? ({ iconOnly: true, variant: 'quiet' } as const) : {};
  return (
    useMay('agent') && (
      <>
        {command.state === 'error' && command.fanoutId === null && (
          <ActionButton
            {...looks}
            label={t('retry')}
            icon={RotateCcw}
            action={() => api.post(path`commands/${command.id}/retry`)}
            done={t('retryDone')}
          />
        )}
        {isOpen(command) && (
          <ActionButton
            {...looks}
            label={t('cancel')}
            icon={Ban}
            confirm={{
              title: t('cancelTitle'),
              consequence: t('cancelText'),
              label: t('cancel'),
              keepLabel: t('keep'),
            }}
            action={() => api.post(path`commands/${command.id}/cancel`)}
            done={t('cancelDone')}
          />
        )}
      </>
    )
  );
}

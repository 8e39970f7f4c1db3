import { Ban, Pause, Play, Zap } from 'lucide-react';
import { useMay } from '../api/caller';
import { api, path } from '../api/client';
import { ActionButton } from '../ui/ActionButton';
import { useTexts } from './texts';
import { isLive, recurs, type Timer } from './timer';

export function TimerActions({ timer, isInRow }: { timer: Timer; isInRow?: boolean }) {
  const t = useTexts();
  const { id, name } = timer;
  const looks = isInRow ? ({ iconOnly: true, variant: 'quiet' } as const) : {};
  const toggle = timer.state === 'paused' ? 'resume' : 'pause';
  const usesItUp = { title: t('fireTitle', { name }), consequence: t('fireText'), label: t('fire') };
  return (
    useMay('agent') &&
    isLive(timer) && (
      <>
        <ActionButton
          {...looks}
          label={t('fire')}
          icon={Zap}
          confirm={recurs(timer) ? undefined : usesItUp}
          action={() => api.post(path`timers/${id}/fire`)}
          done={t('fireDone', { name })}
        />
        <ActionButton
          {...looks}
          label={t(toggle)}
          icon={toggle === 'resume' ? Play : Pause}
          action={() => api.post(path`timers/${id}/${toggle}`)}
          done={t(`${toggle}Done`, { name })}
        />
        <ActionButton
          {...looks}
          label={t('cancel')}
          icon={Ban}
          confirm={{
            title: t('cancelTitle', { name }),
            consequence: t(timer.target.type === 'trigger' ? 'cancelScheduleText' : 'cancelText'),
            label: t('cancel'),
            keepLabel: t('keep'),
          }}
          action={() => api.delete(path`timers/${id}`)}
          done={t('cancelDone', { name })}
        />
      </>
    )
  );
}

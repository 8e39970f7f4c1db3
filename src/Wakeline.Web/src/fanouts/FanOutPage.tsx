import { Ban, RotateCcw } from 'lucide-react';
import { useMay } from '../api/caller';
import { api, path } from '../api/client';
import { useRead, useRefreshOn } from '../api/queries';
import { isCancellation, reasonOf } from '../channels/command';
import { TargetView } from '../targets/TargetView';
import { useFormats } from '../text/useFormats';
import { ActionButton } from '../ui/ActionButton';
import { Notice } from '../ui/Notice';
import { Card, Facts, Page } from '../ui/Page';
import { Loaded } from '../ui/States';
import { DateTime } from '../ui/Time';
import { Children } from './Children';
import { shortId, type FanOut } from './fanOut';
import { Elapsed, FanOutBadge, Progress } from './Progress';
import { useTexts } from './texts';

export function FanOutPage({ id }: { id: string }) {
  const t = useTexts();
  const query = useRead<FanOut>(path`fanouts/${id}`, { refresh: ({ state }) => (state === 'running' ? 1000 : 15_000) });
  const fanOut = query.data;
  const mayAct = useMay('agent');
  return (
    <Page
      title={t('named', { id: shortId({ id }) })}
      summary={<code>{id}</code>}
      parent={{ label: t('title'), href: '/fanouts' }}
      badges={fanOut && <FanOutBadge fanOut={fanOut} />}
      actions={mayAct && fanOut && <Actions fanOut={fanOut} />}
    >
      <Loaded query={query}>{(loaded) => <Details of={loaded} />}</Loaded>
    </Page>
  );
}

function Actions({ fanOut: { id, state, total, completed, cancelled } }: { fanOut: FanOut }) {
  const t = useTexts();
  return (
    <>
      {state === 'error' && (
        <ActionButton
          label={t(cancelled > 0 ? 'retryUnfinished' : 'retryFailed', { count: total - completed })}
          icon={RotateCcw}
          variant="primary"
          action={() => api.post(path`fanouts/${id}/retry`)}
          done={t('retryDone')}
        />
      )}
      {state === 'running' && (
        <ActionButton
          label={t('cancel')}
          icon={Ban}
          confirm={{ title: t('cancelTitle'), consequence: t('cancelText'), label: t('cancel'), keepLabel: t('keep') }}
          action={() => api.post(path`fanouts/${id}/cancel`)}
          done={t('cancelDone')}
        />
      )}
    </>
  );
}

function Details({ of: fanOut }: { of: FanOut }) {
  const t = useTexts();
  const formats = useFormats();
  const { join, error, maxParallel } = fanOut;
  const isRunning = fanOut.state === 'running';
  useRefreshOn(fanOut.state);
  return (
    <>
      {error !== null && !isCancellation(error) && <Notice tone="bad">{reasonOf(error)}</Notice>}
      {isRunning && fanOut.failed > 0 && <Notice tone="warn">{t('failedSoFar', { count: fanOut.failed })}</Notice>}
      <Card>
        <Progress fanOut={fanOut} />
        <Facts
          facts={[
            [t('target'), <TargetView target={fanOut.target} />],
            [t('join'), typeof join === 'number' ? t('join.count', { count: join }) : t(`join.${join}`)],
            [t('failFast'), fanOut.failFast && t('failFastText')],
            [t('maxParallel'), maxParallel === null ? t('all') : formats.number(maxParallel)],
            [t('maxAttempts'), formats.number(fanOut.maxAttempts)],
            [t('started'), <DateTime at={fanOut.createdAt} />],
            [t('duration'), <Elapsed fanOut={fanOut} />],
            [t('deadline'), isRunning && <DateTime at={fanOut.deadline} />],
          ]}
        />
      </Card>
      {fanOut.total > 0 && <Children fanOut={fanOut} />}
    </>
  );
}

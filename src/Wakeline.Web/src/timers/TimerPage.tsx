import './timers.css';
import { Link } from 'wouter';
import { path } from '../api/client';
import { useRead } from '../api/queries';
import { JsonView } from '../data/JsonView';
import { TargetView } from '../targets/TargetView';
import { useLocale } from '../text/preferences';
import { useFormats } from '../text/useFormats';
import { Notice } from '../ui/Notice';
import { Card, Facts, Page } from '../ui/Page';
import { Loaded } from '../ui/States';
import { DateTime, RelativeTime } from '../ui/Time';
import { Deliveries } from './Deliveries';
import { Owner } from './Owner';
import { useTexts } from './texts';
import { isLive, recurs, type Timer } from './timer';
import { TimerActions } from './TimerActions';
import { Countdown, Schedule, TimerBadge } from './When';

export function TimerPage({ id }: { id: string }) {
  const t = useTexts();
  const query = useRead<Timer>(path`timers/${id}`, { refresh: (timer) => isLive(timer) && 2000 });
  const timer = query.data;
  return (
    <Page
      title={timer?.name ?? t('timer')}
      parent={{ label: t('title'), href: '/timers' }}
      badges={timer && <TimerBadge timer={timer} />}
      actions={timer && <TimerActions timer={timer} />}
    >
      <Loaded query={query}>{(loaded) => <Details of={loaded} />}</Loaded>
    </Page>
  );
}

function Details({ of: timer }: { of: Timer }) {
  const t = useTexts();
  const formats = useFormats();
  const { replacedBy, fires, maxFires, target } = timer;
  return (
    <>
      {replacedBy && (
        <Notice tone="plain" action={<Link href={path`/timers/${replacedBy}`}>{t('successor')}</Link>}>
          {t('replacedText')}
        </Notice>
      )}
      {timer.state === 'paused' && <Notice tone="warn">{t(recurs(timer) ? 'pausedSkips' : 'pausedOnce')}</Notice>}
      <Card>
        <Facts
          facts={[
            [t('owner'), <Owner owner={timer.owner} />],
            [t('schedule'), <Schedule timer={timer} />],
            [t('cron'), timer.cron && <code>{timer.cron}</code>],
            [t('target'), <TargetView target={target} />],
            [t('eventType'), target.type === 'channel' && target.eventType !== 'default' && target.eventType],
            [t('fires'), maxFires === null ? formats.number(fires) : t('firesOf', { fires, maxFires })],
            [t('lastFired'), timer.lastFiredAt && <RelativeTime at={timer.lastFiredAt} />],
            [t('until'), timer.until && <DateTime at={timer.until} />],
            [t('missed'), t(`missed.${timer.missed}`)],
            [t('created'), <DateTime at={timer.createdAt} />],
          ]}
        />
      </Card>
      <div className="columns wide-columns">
        {(timer.prompt !== '' || timer.data !== null) && (
          <Card title={t('prompt')}>
            <p className="verbatim timer-prompt" tabIndex={0}>
              {timer.prompt}
            </p>
            {timer.data !== null && (
              <>
                <h3>{t('data')}</h3>
                <JsonView value={timer.data} />
              </>
            )}
          </Card>
        )}
        {timer.nextFirings.length > 0 && <NextFirings of={timer} />}
      </div>
      <Deliveries timer={timer} />
    </>
  );
}

/** In the reader's time zone, which is named, since the timer's may be another. */
function NextFirings({ of: timer }: { of: Timer }) {
  const t = useTexts();
  const format = new Intl.DateTimeFormat(useLocale(), {
    weekday: 'short',
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    second: '2-digit',
    timeZoneName: 'short',
  });
  return (
    <Card title={t('nextFirings')}>
      <ol className="firings">
        {timer.nextFirings.map((slot) => (
          <li key={slot}>
            {format.format(new Date(slot))} <Countdown to={slot} />
          </li>
        ))}
      </ol>
    </Card>
  );
}

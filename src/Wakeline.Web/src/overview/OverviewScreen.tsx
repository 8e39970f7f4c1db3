import './overview.css';
import { Table2 } from 'lucide-react';
import { useRead } from '../api/queries';
import { useFormats } from '../text/useFormats';
import { Button } from '../ui/Button';
import { Choices } from '../ui/Choices';
import { Figures, type Figure } from '../ui/Figures';
import { Notice } from '../ui/Notice';
import { Page } from '../ui/Page';
import { Loaded } from '../ui/States';
import { useFilter } from '../ui/useFilter';
import { Attention } from './Attention';
import { Chart } from './Chart';
import { graphs, useMeasureFormat } from './graphs';
import { highestOf, totalOf, valuesOf, type Measure, type Overview, type Sample } from './samples';
import { SampleTable } from './SampleTable';
import { useTexts } from './texts';

const ranges = [15, 60, 360, 1440, 10_080];

export default function OverviewScreen() {
  const t = useTexts();
  const formats = useFormats();
  const [range, setRange] = useFilter('minutes');
  const [view, setView] = useFilter('view');
  const minutes = range || '60';
  const query = useRead<Overview>('overview', {
    query: { minutes },
    refresh: ({ stepSeconds }) => (stepSeconds > 60 ? 30_000 : 5000),
  });
  const options = ranges.map((value) => ({ value: `${value}`, label: formats.duration(value * 60_000) }));
  const isTable = view === 'table';
  const actions = (
    <>
      <Choices label={t('range')} options={options} value={minutes} onChange={setRange} />
      <Button
        label={t('asTable')}
        icon={Table2}
        iconOnly
        aria-pressed={isTable}
        onClick={() => setView(isTable ? '' : 'table')}
      />
    </>
  );
  return (
    <Page title={t('title')} summary={t('summary')} actions={actions}>
      <Loaded query={query}>
        {(overview) => (
          <>
            <Headlines samples={overview.data} />
            {isTable ? (
              <SampleTable key={minutes} overview={overview} />
            ) : (
              <div className="columns wide-columns">
                {graphs.map((graph) => (
                  <Chart key={graph.name} graph={graph} overview={overview} />
                ))}
              </div>
            )}
          </>
        )}
      </Loaded>
      <Attention />
    </Page>
  );
}

function Headlines({ samples }: { samples: Sample[] }) {
  const t = useTexts();
  const formatted = useMeasureFormat();

  // A step of a long range holds the highest value of many minutes, which is not how things stand now.
  const latest = useRead<Overview>('overview', { query: { minutes: 2 }, refresh: 5000 }).data?.data ?? [];

  const count = (measure: Measure): Figure => ({
    label: t(measure),
    value: formatted(measure, totalOf(samples, measure)),
  });
  const failures = (measure: Measure, successes: Measure): Figure => {
    const failed = totalOf(samples, measure);
    const share = failed / (failed + totalOf(samples, successes));
    return failed > 0 ? { ...count(measure), tone: 'bad', note: t('share', { share }) } : count(measure);
  };
  const level = (measure: Measure): Figure => ({
    label: t(measure),
    value: formatted(measure, valuesOf(latest, measure).at(-1)),
    note: t('peak', { value: formatted(measure, highestOf([...samples, ...latest], measure)) }),
  });
  const isIdle = graphs.every(({ lines }) => lines.every(({ measure }) => highestOf(samples, measure) === 0));
  return (
    <>
      {isIdle && <Notice tone="plain">{t('idle')}</Notice>}
      <Figures
        figures={[
          count('commandsCompleted'),
          failures('commandsFailed', 'commandsCompleted'),
          count('executionsSucceeded'),
          failures('executionsFailed', 'executionsSucceeded'),
          level('backlog'),
          level('oldestWaitingSeconds'),
        ]}
      />
    </>
  );
}

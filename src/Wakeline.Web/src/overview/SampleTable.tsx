import { useState } from 'react';
import { useFormats } from '../text/useFormats';
import { Card } from '../ui/Page';
import { Pager, Table } from '../ui/Table';
import { DateTime } from '../ui/Time';
import { graphs, useMeasureFormat } from './graphs';
import type { Overview, Sample } from './samples';
import { useTexts } from './texts';

const RowsInPage = 12;

/** What the charts show, as numbers, newest first. */
export function SampleTable({ overview: { data, stepSeconds } }: { overview: Overview }) {
  const t = useTexts();
  const formatted = useMeasureFormat();
  const [page, setPage] = useState(0);
  const title = t('steps', { step: useFormats().duration(stepSeconds * 1000) });
  const end = (page + 1) * RowsInPage;
  const columns = graphs
    .flatMap((graph) => graph.lines)
    .map(({ measure }) => ({
      header: t(measure),
      isNumber: true,
      cell: (row: Sample) => formatted(measure, row[measure]),
    }));
  return (
    <Card title={title} flush>
      <Table
        label={title}
        rows={data.toReversed().slice(end - RowsInPage, end)}
        rowKey={(row) => row.at}
        columns={[{ header: t('time'), cell: (row) => <DateTime at={row.at} /> }, ...columns]}
      />
      <Pager
        list={title}
        number={page + 1}
        previous={page > 0 ? () => setPage(page - 1) : undefined}
        next={end < data.length ? () => setPage(page + 1) : undefined}
      />
    </Card>
  );
}

import './Table.css';
import { ChevronLeft, ChevronRight, Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Pages } from '../api/queries';
import { Button } from './Button';
import { Empty, Loaded } from './States';
import { useTexts } from './texts';

export interface Column<Row> {
  /** Without one, it is the column of a row's buttons. */
  header?: string;
  cell: (row: Row) => ReactNode;
  isNumber?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rowKey: (row: Row) => string | number;
  /** Puts a header over the rows of each group. */
  groups?: { of: (row: Row) => string; header: (group: string) => ReactNode };
}

export function Table<Row>({ label, columns, rowKey, groups, rows }: TableProps<Row> & { rows: readonly Row[] }) {
  const t = useTexts();
  const classOf = ({ header, isNumber }: Column<Row>) => (isNumber ? 'number' : header ? undefined : 'buttons');
  return (
    <div className="table" tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} scope="col" className={classOf(column)}>
                {column.header ?? <span className="unseen">{t('actions')}</span>}
              </th>
            ))}
          </tr>
        </thead>
        {[...Map.groupBy(rows, (row) => groups?.of(row) ?? '')].map(([group, members]) => (
          <tbody key={group}>
            {groups && (
              <tr className="group">
                <th scope="rowgroup" colSpan={columns.length}>
                  {groups.header(group)}
                </th>
              </tr>
            )}
            {members.map((row) => (
              <tr key={rowKey(row)}>
                {columns.map((column, index) => (
                  <td key={index} className={classOf(column)}>
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** A list of the server's, with its loading, empty and error states. */
export function PagedTable<Row>({ pages, empty, ...table }: TableProps<Row> & { pages: Pages<Row>; empty: ReactNode }) {
  const t = useTexts();
  const nothing = pages.previous ? <Empty icon={Inbox} title={t('pageEmpty')} /> : empty;
  return (
    <>
      <Loaded query={pages.current}>
        {({ data }) => (data.length > 0 ? <Table {...table} rows={data} /> : nothing)}
      </Loaded>
      <Pager list={table.label} {...pages} />
    </>
  );
}

export function Pager({ list, number, previous, next }: { list: string } & Omit<Pages<unknown>, 'current'>) {
  const t = useTexts();
  return (
    (previous ?? next) && (
      <nav className="pager" aria-label={t('pages', { list })}>
        <span className="muted">{t('page', { number })}</span>
        <Button label={t('previous')} icon={ChevronLeft} iconOnly aria-disabled={!previous} onClick={previous} />
        <Button label={t('next')} icon={ChevronRight} iconOnly aria-disabled={!next} onClick={next} />
      </nav>
    )
  );
}

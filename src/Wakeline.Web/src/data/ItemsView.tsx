import './ItemsView.css';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Item } from '../graph/workflow';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { CopyButton } from '../ui/Copyable';
import { Pager, Table, type Column } from '../ui/Table';
import { download } from './download';
import { filesOf } from './files';
import { JsonView } from './JsonView';
import { ItemsInPage, pageStartOf } from './pages';
import { previewOf } from './preview';
import { useTexts } from './texts';

const PagesToLeaf = 4;
const MostColumns = 40;

// One choice for all, so that it holds from node to node.
const useView = create<'table' | 'json'>(() => 'table');

interface PageProps {
  label: string;
  total: number;
  /** The index of the first item on the page. */
  first: number;
  onTurn: (first: number) => void;
  /** Those on the page. */
  items: readonly Item[];
  /** All of them, if they are at hand, for copying. */
  all?: readonly Item[];
  /** The index of the item at which a node failed. */
  failed?: number | null;
  /** What stands in for items that have yet to be fetched. */
  children?: ReactNode;
}

/** A node's input or output, as a table or as JSON, a page at a time. */
export function ItemsView({ label, items }: { label: string; items: readonly Item[] }) {
  const [wanted, setFirst] = useState(0);
  const first = wanted < items.length ? wanted : 0;
  const shown = items.slice(first, first + ItemsInPage);
  return <ItemsPage label={label} total={items.length} first={first} onTurn={setFirst} items={shown} all={items} />;
}

/** The same for items that are fetched in parts. */
export function ItemsPage({ label, total, first, onTurn, items, all, failed, children }: PageProps) {
  const t = useTexts();
  const view = useView();
  const fieldsOf = (some: readonly Item[]) => some.map((item) => item.json);
  return (
    <div className="items-view">
      <div className="items-bar">
        <span className="muted">{t('items', { count: total })}</span>
        {(['table', 'json'] as const).map((one) => (
          <Button
            key={one}
            label={t(one)}
            variant="quiet"
            aria-pressed={view === one}
            onClick={() => useView.setState(one, true)}
          />
        ))}
        <CopyButton label={t(all ? 'copy' : 'copyPage')} text={() => JSON.stringify(fieldsOf(all ?? items), null, 2)} />
      </div>
      {items.length === 0 && children}
      {items.length > 0 && view === 'table' && <ItemTable label={label} items={items} first={first} failed={failed} />}
      {items.length > 0 && view === 'json' && <JsonView value={fieldsOf(items)} />}
      <div className="items-pager">
        {total > ItemsInPage * PagesToLeaf && <GoTo total={total} onTurn={onTurn} />}
        <Pager
          list={label}
          number={first / ItemsInPage + 1}
          previous={first > 0 ? () => onTurn(first - ItemsInPage) : undefined}
          next={first + ItemsInPage < total ? () => onTurn(first + ItemsInPage) : undefined}
        />
      </div>
    </div>
  );
}

function GoTo({ total, onTurn }: Pick<PageProps, 'total' | 'onTurn'>) {
  const t = useTexts();
  return (
    <input
      className="input"
      inputMode="numeric"
      aria-label={t('goTo')}
      placeholder={t('goTo')}
      onKeyDown={(event) => {
        const number = Number(event.currentTarget.value.replace(/\D/g, ''));
        if (event.key === 'Enter' && number > 0) {
          event.preventDefault();
          onTurn(pageStartOf(Math.min(number, total) - 1));
        }
      }}
    />
  );
}

function ItemTable({ label, items, first, failed }: Pick<PageProps, 'label' | 'items' | 'first' | 'failed'>) {
  const t = useTexts();
  const rows = items.map((item, index) => ({
    item,
    fields: new Map(Object.entries(item.json)),
    number: first + index + 1,
  }));
  const names = [...new Set(rows.flatMap(({ fields }) => [...fields.keys()]))];
  const columns: Column<(typeof rows)[number]>[] = [
    {
      header: t('position'),
      cell: ({ number }) =>
        number - 1 === failed ? (
          <Badge tone="bad">
            {number}
            <span className="unseen">{t('failedItem')}</span>
          </Badge>
        ) : (
          <span className="muted">{number}</span>
        ),
    },
    ...names.slice(0, MostColumns).map((name) => ({
      header: name || '""',
      cell: ({ fields }: (typeof rows)[number]) => <Cell value={fields.get(name)} />,
    })),
  ];
  if (items.some((item) => item.binary)) {
    columns.push({ header: t('files'), cell: ({ item }) => <Files of={item} /> });
  }

  return (
    <>
      <Table label={label} rows={rows} rowKey={(row) => row.number} columns={columns} />
      {names.length > MostColumns && <p className="muted">{t('moreColumns', { count: names.length - MostColumns })}</p>}
    </>
  );
}

function Cell({ value }: { value: unknown }) {
  const text = previewOf(value, 300);
  return typeof value === 'string' ? (
    <div className="items-cell">{text}</div>
  ) : (
    <code className="items-cell">{text}</code>
  );
}

function Files({ of: item }: { of: Item }) {
  const t = useTexts();
  const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  return filesOf(item).map(({ field, name, size, base64 }) => (
    <Button
      key={field}
      label={size ? `${name} (${size})` : name}
      title={t('fileDownload', { name })}
      icon={Download}
      variant="quiet"
      onClick={() => download(name, bytesOf(base64))}
    />
  ));
}

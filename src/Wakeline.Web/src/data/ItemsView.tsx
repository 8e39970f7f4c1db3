import './ItemsView.css';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { create } from 'zustand';
import type { Item } from '../graph/workflow';
import { Button } from '../ui/Button';
import { CopyButton } from '../ui/Copyable';
import { Pager, Table, type Column } from '../ui/Table';
import { download } from './download';
import { JsonView } from './JsonView';
import { previewOf } from './preview';
import { useTexts } from './texts';

const ItemsInPage = 25;
const MostColumns = 40;

// One choice for all, so that it holds from node to node.
const useView = create<'table' | 'json'>(() => 'table');

/** A node's input or output, as a table or as JSON, a page at a time. */
export function ItemsView({ label, items }: { label: string; items: readonly Item[] }) {
  const t = useTexts();
  const view = useView();
  const [wanted, setPage] = useState(0);
  const page = wanted * ItemsInPage < items.length ? wanted : 0;
  const first = page * ItemsInPage;
  const shown = items.slice(first, first + ItemsInPage);
  return (
    <div className="items-view">
      <div className="items-bar">
        <span className="muted">{t('items', { count: items.length })}</span>
        {(['table', 'json'] as const).map((one) => (
          <Button
            key={one}
            label={t(one)}
            variant="quiet"
            aria-pressed={view === one}
            onClick={() => useView.setState(one, true)}
          />
        ))}
        <CopyButton
          label={t('copy')}
          text={() =>
            JSON.stringify(
              items.map((item) => item.json),
              null,
              2,
            )
          }
        />
      </div>
      {shown.length > 0 && view === 'table' && <ItemTable label={label} items={shown} first={first} />}
      {shown.length > 0 && view === 'json' && <JsonView value={shown.map((item) => item.json)} />}
      <Pager
        list={label}
        number={page + 1}
        previous={page > 0 ? () => setPage(page - 1) : undefined}
        next={first + ItemsInPage < items.length ? () => setPage(page + 1) : undefined}
      />
    </div>
  );
}

function ItemTable({ label, items, first }: { label: string; items: Item[]; first: number }) {
  const t = useTexts();
  const rows = items.map((item, index) => ({
    item,
    fields: new Map(Object.entries(item.json)),
    number: first + index + 1,
  }));
  const names = [...new Set(rows.flatMap(({ fields }) => [...fields.keys()]))];
  const columns: Column<(typeof rows)[number]>[] = [
    { header: t('position'), cell: ({ number }) => <span className="muted">{number}</span> },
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

function Files({ of: { binary = {} } }: { of: Item }) {
  const t = useTexts();
  return Object.entries(binary).map(([field, { data = '', fileName = field, fileSize }]) => (
    <Button
      key={field}
      label={fileSize ? `${fileName} (${fileSize})` : fileName}
      title={t('fileDownload', { name: fileName })}
      icon={Download}
      variant="quiet"
      onClick={() =>
        download(
          fileName,
          Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)),
        )
      }
    />
  ));
}

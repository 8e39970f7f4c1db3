import { useMay } from '../api/caller';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';
import { SelectField, TextField } from '../ui/Field';
import { Filters } from '../ui/Page';
import { useFilter } from '../ui/useFilter';
import type { Tag } from './stored';
import { useTexts } from './texts';

export function WorkflowFilters() {
  const t = useTexts();
  const [search, setSearch] = useFilter('search');
  const [active, setActive] = useFilter('active');
  const [tag, setTag] = useFilter('tag');
  const [order, setOrder] = useFilter('order');
  const known = useRead<Page<Tag>>('tags', { query: { limit: 1000 }, enabled: useMay('readOnly') }).data?.data ?? [];
  const tags = [...new Set([...known.map(({ name }) => name), tag])].filter(Boolean).sort((a, b) => a.localeCompare(b));
  return (
    <Filters>
      <TextField label={t('search')} type="search" placeholder={t('searchHint')} value={search} onChange={setSearch} />
      <SelectField
        label={t('state')}
        value={active}
        onChange={setActive}
        options={[
          { value: '', label: t('all') },
          { value: 'true', label: t('active') },
          { value: 'false', label: t('inactive') },
        ]}
      />
      {tags.length > 0 && (
        <SelectField
          label={t('tag')}
          value={tag}
          onChange={setTag}
          options={[{ value: '', label: t('all') }, ...tags.map((name) => ({ value: name, label: name }))]}
        />
      )}
      <SelectField
        label={t('order')}
        value={order}
        onChange={setOrder}
        options={[
          { value: '', label: t('order.updated') },
          { value: 'name', label: t('name') },
        ]}
      />
    </Filters>
  );
}

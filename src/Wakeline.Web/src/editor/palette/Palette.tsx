import './Palette.css';
import { useEffect, useId, useState, type KeyboardEvent } from 'react';
import { NodeIcon } from '../../graph/NodeIcon';
import type { Offer, Spot } from '../draft/adding';
import { useEditorSession } from '../session';
import { useTexts } from '../texts';
import { findOffers } from './search';
import { OfferFormat, useOffers } from './useOffers';

/** The nodes that fit a spot. The focus stays in the search field while the arrow keys go through them. */
export function Palette({ spot, onChoose }: { spot: Spot; onChoose: (offer: Offer) => void }) {
  const t = useTexts();
  const session = useEditorSession();
  const id = useId();
  const [{ words, place }, setSearch] = useState({ words: '', place: 0 });
  const shelves = findOffers(useOffers(), spot, words);
  const offers = shelves.flatMap(([, onShelf]) => onShelf);
  const current = offers[place];
  const currentId = current && `${id}${current.type}`;
  useEffect(() => {
    document.getElementById(currentId ?? id)?.scrollIntoView({ block: 'nearest' });
  }, [currentId, id]);

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && offers.length > 0) {
      event.preventDefault();
      setSearch({ words, place: (place + step + offers.length) % offers.length });
    } else if (event.key === 'Enter' && current && !event.nativeEvent.isComposing) {
      onChoose(current);
    }
  }

  const { socket, link } = spot;
  return (
    <div className="palette">
      <input
        className="input"
        role="combobox"
        autoComplete="off"
        aria-label={t('searchNodes')}
        placeholder={t('searchNodes')}
        aria-expanded={offers.length > 0}
        aria-controls={id}
        aria-activedescendant={currentId}
        value={words}
        onKeyDown={onKeyDown}
        onChange={(event) => setSearch({ words: event.target.value, place: 0 })}
      />
      {(socket ?? link) && (
        <div className="palette-spot">
          <span className="muted verbatim">
            {link && t('between', { from: link.from, to: link.to })}
            {socket && t(socket.side === 'output' ? 'after' : 'into', { name: socket.node })}
          </span>
          <button type="button" onClick={() => session.set({ panel: { point: spot.point } })}>
            {t('unconnected')}
          </button>
        </div>
      )}
      <p className="muted" role="status">
        {offers.length === 0 && t('noOffers')}
      </p>
      <div
        id={id}
        role="listbox"
        tabIndex={0}
        aria-label={t('offers')}
        aria-activedescendant={currentId}
        hidden={offers.length === 0}
        onKeyDown={onKeyDown}
      >
        {shelves.map(([shelf, onShelf]) => (
          <div key={shelf} role="group" aria-label={t(`shelf.${shelf}`)}>
            <div className="palette-shelf" aria-hidden>
              {t(`shelf.${shelf}`)}
            </div>
            {onShelf.map((offer) => (
              <div
                key={offer.type}
                id={`${id}${offer.type}`}
                role="option"
                aria-selected={offer === current}
                draggable
                onDragStart={(event) => event.dataTransfer.setData(OfferFormat, offer.type)}
                onClick={() => onChoose(offer)}
              >
                <NodeIcon type={offer.described} />
                <strong>{offer.name}</strong>
                <span className="muted">{offer.described.description}</span>
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

import { Plus, Unlink } from 'lucide-react';
import { useState } from 'react';
import type { CanvasNode } from '../../graph/elements';
import { handleId, Main } from '../../graph/ports';
import { idOf, linksOf, type Link } from '../../graph/workflow';
import { Button } from '../../ui/Button';
import { Dialog, DialogBody, DialogButtons } from '../../ui/Dialog';
import { SelectField } from '../../ui/Field';
import { socketsAt } from '../draft/adding';
import { disconnect } from '../draft/edits';
import { linkBetween, wire, type Socket } from '../draft/wiring';
import { useEditor, useEditorSession } from '../session';
import { useTexts } from '../texts';

/** Connects and disconnects a node without a pointer. */
export function ConnectionsDialog({ name, nodes }: { name: string; nodes: CanvasNode[] }) {
  const t = useTexts();
  const session = useEditorSession();
  const links = linksOf(useEditor((state) => state.draft)).filter((link) => link.from === name || link.to === name);
  const [chosen, setChosen] = useState<{ own?: string; other?: string }>({});
  const sockets = nodes.flatMap(socketsOf);
  const ownSockets = sockets.filter((socket) => socket.node === name);
  const own =
    ownSockets.find((socket) => keyOf(socket) === chosen.own) ??
    ownSockets.find(({ port }) => !port.isUsed) ??
    ownSockets[0];
  const isNew = (link: Link | undefined) => link && !links.some((known) => idOf(known) === idOf(link));
  const partners = sockets.filter((socket) => own && socket.node !== name && isNew(linkBetween(own, socket)));
  const other = partners.find((socket) => keyOf(socket) === chosen.other) ?? partners[0];
  const close = () => session.set({ connecting: undefined });

  function portName({ side, port }: Socket): string {
    const label = port.label ?? (port.type === Main ? undefined : port.type);
    return label ? t(`${side}Named`, { label }) : t(`${side}Numbered`, { number: port.index + 1 });
  }

  function fullName(end: Socket): string {
    const alike = sockets.filter(({ node, side }) => node === end.node && side === end.side);
    return alike.length > 1
      ? `${end.node} (${portName(alike.find((one) => keyOf(one) === keyOf(end)) ?? end)})`
      : end.node;
  }

  function join() {
    const link = own && other && linkBetween(own, other);
    if (link) {
      session.edit((draft) => wire(draft, link));
      close();
    }
  }

  return (
    <Dialog title={t('connectionsOf', { name })} onClose={close}>
      <DialogBody>
        <SelectField
          label={t('port')}
          value={own ? keyOf(own) : ''}
          onChange={(key) => setChosen({ own: key })}
          options={ownSockets.map((socket) => ({ value: keyOf(socket), label: portName(socket) }))}
        />
        <SelectField
          label={t('partner')}
          hint={partners.length === 0 && t('noPartner')}
          value={other ? keyOf(other) : ''}
          onChange={(key) => setChosen({ ...chosen, other: key })}
          options={partners.map((socket) => ({ value: keyOf(socket), label: fullName(socket) }))}
        />
        <div className="row">
          <Button label={t('connect')} variant="primary" disabled={!other} onClick={join} />
          <Button
            label={t('addHere')}
            icon={Plus}
            onClick={() => session.set({ connecting: undefined, panel: { socket: own } })}
          />
        </div>
        {links.length > 0 && <h3>{t('connected')}</h3>}
        <ul className="connection-list">
          {links.map((link, index) => {
            const text = socketsAt({ link }).map(fullName).join(' → ');
            return (
              <li key={index}>
                <span className="verbatim">{text}</span>
                <Button
                  label={t('disconnect', { link: text })}
                  icon={Unlink}
                  iconOnly
                  variant="quiet"
                  onClick={() => session.edit((draft) => disconnect(draft, link))}
                />
              </li>
            );
          })}
        </ul>
      </DialogBody>
      <DialogButtons>
        <Button label={t('done')} onClick={close} />
      </DialogButtons>
    </Dialog>
  );
}

function socketsOf(node: CanvasNode): Socket[] {
  const sides = ['output', 'input'] as const;
  return node.type === 'box'
    ? sides.flatMap((side) => node.data.ports[`${side}s`].map((port) => ({ node: node.data.node.name, side, port })))
    : [];
}

function keyOf({ node, side, port }: Socket): string {
  return `${side} ${handleId(port)} ${node}`;
}

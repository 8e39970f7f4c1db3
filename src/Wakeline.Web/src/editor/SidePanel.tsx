import { CircleCheck, X } from 'lucide-react';
import { useEffect, useId, useRef, type ReactNode } from 'react';
import type { Inspection } from '../graph/inspection';
import { Button } from '../ui/Button';
import { Empty, Loading } from '../ui/States';
import { ProblemList } from '../workflows/ProblemList';
import { Addresses } from './Addresses';
import type { Commands } from './canvas/useCommands';
import { Palette } from './palette/Palette';
import { useEditor, useEditorSession } from './session';
import { useTexts } from './texts';

interface Props {
  commands: Commands;
  inspection: Inspection | undefined;
  isActive: boolean;
}

/** Beside the canvas: the palette, the problems or the addresses. */
export function SidePanel({ commands, inspection, isActive }: Props) {
  const t = useTexts();
  const panel = useEditor((state) => state.panel);
  if (panel === 'problems') {
    return (
      <Frame key={panel} title={t('problemsTitle')}>
        <div className="side-panel-body" tabIndex={0} role="group" aria-label={t('problemsTitle')}>
          {!inspection && <Loading />}
          {inspection?.problems.length === 0 && <Empty icon={CircleCheck} title={t('noProblems')} />}
          <ProblemList problems={inspection?.problems ?? []} onNode={commands.reveal} />
        </div>
      </Frame>
    );
  }

  if (panel === 'addresses') {
    return (
      <Frame key={panel} title={t('addresses')}>
        <div className="side-panel-body stack">
          <p className="muted">{t(isActive ? 'addressesLive' : 'addressesIdle')}</p>
          {Object.entries(inspection?.nodes ?? {})
            .filter(([, node]) => node.webhooks)
            .map(([name, node]) => (
              <div key={name}>
                <h3 className="verbatim">{name}</h3>
                <Addresses of={node} />
              </div>
            ))}
        </div>
      </Frame>
    );
  }

  return (
    panel && (
      <Frame key={JSON.stringify(panel)} title={t('addNode')}>
        <Palette spot={panel} onChoose={(offer) => commands.add(offer, panel)} />
      </Frame>
    )
  );
}

/** It takes the focus when it opens, and gives it back when the user closes it. */
function Frame({ title, children }: { title: string; children: ReactNode }) {
  const t = useTexts();
  const session = useEditorSession();
  const titleId = useId();
  const element = useRef<HTMLElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  useEffect(() => (element.current?.querySelector('input') ?? element.current)?.focus(), []);

  function close() {
    session.set({ panel: undefined });
    opener.current?.focus();
  }

  return (
    <section
      ref={element}
      className="side-panel"
      tabIndex={-1}
      aria-labelledby={titleId}
      onKeyDown={(event) => event.key === 'Escape' && close()}
    >
      <div className="card-head">
        <h2 id={titleId}>{title}</h2>
        <Button label={t('close')} icon={X} iconOnly variant="quiet" onClick={close} />
      </div>
      {children}
    </section>
  );
}

import './Tabs.css';
import { useId, type KeyboardEvent, type ReactNode } from 'react';

interface Props<Value extends string> {
  label: string;
  tabs: readonly { value: Value; label: ReactNode }[];
  value: Value;
  onChange: (value: Value) => void;
  /** The content of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Value extends string>({ label, tabs, value, onChange, children }: Props<Value>) {
  const id = useId();
  const chosen = tabs.findIndex((tab) => tab.value === value);

  function move(event: KeyboardEvent<HTMLElement>) {
    const wanted = { ArrowLeft: chosen - 1, ArrowRight: (chosen + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = wanted === undefined ? undefined : tabs.at(wanted);
    if (tab) {
      event.preventDefault();
      onChange(tab.value);
      (event.currentTarget.children[tabs.indexOf(tab)] as HTMLElement).focus();
    }
  }

  return (
    <div className="tabs">
      <div role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map((tab, index) => (
          <button
            key={tab.value}
            type="button"
            role="tab"
            id={`${id}${index}`}
            aria-selected={index === chosen}
            aria-controls={id}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => onChange(tab.value)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div role="tabpanel" id={id} aria-labelledby={`${id}${chosen}`} tabIndex={0}>
        {children}
      </div>
    </div>
  );
}

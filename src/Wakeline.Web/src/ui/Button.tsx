import './Button.css';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link } from 'wouter';

interface Looks {
  /** Also its name for screen readers, if it shows only its icon. */
  label: string;
  icon?: LucideIcon;
  iconOnly?: boolean;
  variant?: 'primary' | 'danger' | 'quiet';
}

export type ButtonProps = Looks & Omit<ComponentProps<'button'>, 'children'> & { busy?: boolean };

/** A busy button ignores clicks, but unlike a disabled one it keeps the focus. */
export function Button({ label, icon, iconOnly, variant, busy, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      {...attributes({ label, iconOnly, variant })}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="spinning" /> : <Icon of={icon} />}
      {!iconOnly && label}
    </button>
  );
}

export function ButtonLink({ href, ...looks }: Looks & { href: string }) {
  return (
    <Link href={href} {...attributes(looks)}>
      <Icon of={looks.icon} />
      {!looks.iconOnly && looks.label}
    </Link>
  );
}

function Icon({ of: Drawing }: { of?: LucideIcon }) {
  return Drawing && <Drawing />;
}

function attributes({ label, iconOnly, variant }: Looks) {
  const name = iconOnly ? label : undefined;
  return {
    className: iconOnly ? 'button icon-only' : 'button',
    'data-variant': variant,
    'aria-label': name,
    title: name,
  };
}

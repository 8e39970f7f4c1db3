import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { channelHref } from './addresses';

/** For a key that may not read channels, it is only the name. */
export function ChannelLink({ name }: { name: string }) {
  return useMay('readOnly') ? <Link href={channelHref(name)}>{name}</Link> : name;
}

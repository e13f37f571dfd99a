import { redact } from '../../../core/text/redact.ts';
import { Watched } from '../../../platform/watched.ts';
import { keptText } from '../../../ui/forms/kept-text.ts';

const addresses = new Map<string, Watched<string | undefined>>();

/** Like `keptText`, but an address that holds a password is kept only in memory. */
export function typedAddress(key: string): Watched<string | undefined> {
  const known = addresses.get(key);
  if (known) return known;
  const stored = keptText(`device.${key}`);
  const address = new Watched(stored.value);
  address.subscribe(() => {
    const text = address.value;
    stored.set(text !== undefined && redact(text) === text ? text : undefined);
  });
  addresses.set(key, address);
  return address;
}

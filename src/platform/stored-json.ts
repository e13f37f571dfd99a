/** `undefined` if the text is absent or is not JSON. */
export function parseStored(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

/** Whether all that `stored` holds is still in what a schema made of it. */
export function isWhollyIn(stored: unknown, read: unknown): boolean {
  if (typeof stored !== 'object' || stored === null) return stored === read;
  if (typeof read !== 'object' || read === null) return false;
  const fields = new Map<string, unknown>(Object.entries(read));
  return Object.entries(stored).every(([key, value]) => isWhollyIn(value, fields.get(key)));
}

/** Whether a schema has replaced a stored value with a default. Dropping a value does not count. */
export function isAltered(stored: unknown, read: unknown): boolean {
  if (read === undefined) return false;
  if (typeof stored === 'string') return read !== stored && read !== stored.trim();
  if (typeof stored !== 'object' || stored === null) return read !== stored;
  if (typeof read !== 'object' || read === null) return true;
  const fields = new Map<string, unknown>(Object.entries(read));
  return Object.entries(stored).some(([key, value]) => isAltered(value, fields.get(key)));
}

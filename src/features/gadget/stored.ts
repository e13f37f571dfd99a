// For making values of whatever was stored.

export function itemsIn(stored: unknown): unknown[] {
  return Array.isArray(stored) ? stored : [];
}

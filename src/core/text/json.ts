/** The fields of a parsed object, or none. */
export function fieldsOf(parsed: unknown): Readonly<Record<string, unknown>> {
  return typeof parsed === 'object' && parsed !== null ? (parsed as Record<string, unknown>) : {};
}

/** The strings in a parsed list, or none. */
export function stringsIn(parsed: unknown): string[] {
  return Array.isArray(parsed) ? parsed.filter((item) => typeof item === 'string') : [];
}

export function textIn(parsed: unknown): string | undefined {
  return typeof parsed === 'string' ? parsed : undefined;
}

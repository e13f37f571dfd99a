const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY_SECONDS = 86_400;

// None of these uses Intl: its first call loads locale data, which delays the first screen.

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  const units = ['kB', 'MB', 'GB'];
  let value = bytes / 1000;
  while (value >= 999.5 && units.length > 1) {
    value /= 1000;
    units.shift();
  }
  return `${value.toFixed(value < 9.95 ? 1 : 0)} ${units[0] ?? ''}`;
}

/** In UTC, since a changelog's date is noon UTC of the day that its author wrote. */
export function formatDate(seconds: number): string {
  const date = new Date(seconds * 1000);
  return `${date.getUTCDate()} ${monthName(date.getUTCMonth())} ${date.getUTCFullYear()}`;
}

/** January is 0. */
export function monthName(month: number): string {
  return MONTHS[month] ?? '';
}

export function formatAge(seconds: number, nowSeconds: number): string {
  const age = nowSeconds - seconds;
  if (age < -DAY_SECONDS || age >= 30 * DAY_SECONDS) return formatDate(seconds);
  if (age < 60) return 'just now';
  if (age < 3600) return `${counted(Math.floor(age / 60), 'minute')} ago`;
  if (age < DAY_SECONDS) return `${counted(Math.floor(age / 3600), 'hour')} ago`;
  return `${counted(Math.floor(age / DAY_SECONDS), 'day')} ago`;
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3}){1,7}$)/g, ',');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** The sentence that an error carries, whatever was thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

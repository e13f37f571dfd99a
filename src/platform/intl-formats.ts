import type { Formats } from '../core/text/format.ts';

/** A language's formats, from `Intl`. A formatter is slow to make, so each is made once, on first use. */
export function intlFormats(locale: string): Formats {
  const numbers = cached(
    (options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options),
  );
  const dates = cached(
    (options: Intl.DateTimeFormatOptions) =>
      new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' }),
  );
  const ages = cached(
    (options: Intl.RelativeTimeFormatOptions) => new Intl.RelativeTimeFormat(locale, options),
  );
  const plurals = cached(() => new Intl.PluralRules(locale));
  // Intl throws on a date that is out of range, and a device's files can have any date.
  const inUtc = (options: Intl.DateTimeFormatOptions) => (date: Date) =>
    Number.isNaN(date.getTime()) ? '' : dates(options).format(date);
  return {
    count: (count) => numbers({}).format(count),
    size: (value, unit, decimals) =>
      numbers({
        style: 'unit',
        unit,
        minimumFractionDigits: decimals,
        maximumFractionDigits: decimals,
      }).format(value),
    date: inUtc({ dateStyle: 'medium' }),
    month: inUtc({ month: 'short', year: 'numeric' }),
    time: inUtc({ timeStyle: 'short' }),
    // "Auto" gives "now" for zero, but would also call an age of 47 hours "yesterday".
    ago: (count, unit) => ages({ numeric: count === 0 ? 'auto' : 'always' }).format(-count, unit),
    pluralCategory: (count) => plurals({}).select(count),
  };
}

function cached<Options extends object, Formatter>(
  create: (options: Options) => Formatter,
): (options: Options) => Formatter {
  const made = new Map<string, Formatter>();
  return (options) => {
    const key = JSON.stringify(options);
    const formatter = made.get(key) ?? create(options);
    made.set(key, formatter);
    return formatter;
  };
}

import { withinOneTypo } from '../text/spelling.ts';

/**
 * The known name that differs from `name` only in case or by one typo. A match makes the name an
 * error, so two typos would be too loose: vendors' kernels have similar names of their own.
 */
export function meant(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  return (
    known.find((each) => each.toLowerCase() === typed) ??
    known.find((each) => withinOneTypo(typed, each.toLowerCase()))
  );
}

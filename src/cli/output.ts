export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function warn(sentence: string): void {
  process.stderr.write(`laituri: ${printable(sentence)}\n`);
}

/** Outside text on one line, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

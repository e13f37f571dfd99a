/** The first `most` characters and an ellipsis, if there are more. A surrogate pair is not split. */
export function truncate(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Outside text in quotation marks, cut to a length that suits a message. */
export function quoted(text: string, most = 40): string {
  return `“${truncate(text, most)}”`;
}

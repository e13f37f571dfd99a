/** For a title or a sentence that goes inside another. A name such as “MAC” keeps its capitals. */
export function uncapitalised(text: string): string {
  return text.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

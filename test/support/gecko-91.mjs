/** A script that takes from Chromium the APIs which Sailfish Browser's Gecko 91 lacks. */
export const AS_GECKO_91 = `for (const name of 'DecompressionStream TransformStream WritableStream TextDecoderStream structuredClone requestIdleCallback'.split(' ')) delete self[name];
  for (const name of ['findLast', 'findLastIndex', 'toSorted', 'toReversed']) delete Array.prototype[name];
  delete Object.hasOwn; delete Object.groupBy; delete Promise.withResolvers; delete URL.canParse;
  delete AbortSignal.timeout; delete AbortSignal.prototype.throwIfAborted;
  delete ReadableStream.prototype.pipeThrough; delete ReadableStream.prototype[Symbol.asyncIterator];
  if (self.Document) delete Document.prototype.adoptedStyleSheets;`;

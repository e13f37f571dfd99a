import { type Source, sourceUrl } from './source.ts';
import type { Syncer } from './syncer.ts';

/** Resolves with the number of packages once the catalogue is stored. Rejects with a sentence. */
export async function download(syncer: Syncer, source: Source, appUrl: string): Promise<number> {
  const from = sourceUrl(source, appUrl);
  if (from === undefined) throw new Error('It came from dropped files. Drop them here again.');
  const { outcome, catalogue } = await syncer.sync({ source, from, retryChangelogs: true });
  if (outcome.kind === 'failed' || outcome.kind === 'unsaved') throw new Error(outcome.message);
  if (!catalogue) throw new Error('Its catalogue was not stored.');
  return catalogue.header.packageCount;
}

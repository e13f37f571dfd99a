import * as v from 'valibot';
import {
  ARCHITECTURES,
  type Channel,
  CHANNEL_PATHS,
  CHANNELS,
  folderName,
  parseFolderName,
  type Target,
} from '../../core/chum/releases.ts';
import { webUrl } from '../../core/text/web-url.ts';
import type { Schema } from '../../platform/schema.ts';

export interface ChumSource extends Target {
  readonly kind: 'chum';
  readonly channel: Channel;
}

/** Where a catalogue comes from. */
export type Source =
  | ChumSource
  | { readonly kind: 'url'; readonly url: string }
  | { readonly kind: 'files'; readonly name: string }
  | { readonly kind: 'sample' };

export const SAMPLE: Source = { kind: 'sample' };

export const WebUrlSchema: Schema<string> = v.pipe(
  v.string(),
  v.check((url) => webUrl(url) !== undefined),
);

export const SourceSchema: Schema<Source> = v.union([
  v.pipe(
    v.object({
      kind: v.literal('chum'),
      channel: v.picklist(CHANNELS),
      release: v.string(),
      arch: v.picklist(ARCHITECTURES),
    }),
    v.check((source) => parseFolderName(folderName(source)) !== undefined),
  ),
  v.object({ kind: v.literal('url'), url: WebUrlSchema }),
  v.object({ kind: v.literal('files'), name: v.string() }),
  v.object({ kind: v.literal('sample') }),
]);

/** The key of its stored catalogue. `suffix` is the deployment's: see `deploymentSuffix`. */
export function sourceId(source: Source, suffix: string): string {
  switch (source.kind) {
    case 'chum':
      return `chum:${source.channel}:${folderName(source)}${suffix}`;
    case 'sample':
      return `sample${suffix}`;
    case 'url':
      return `url:${source.url}`;
    case 'files':
      return `files:${source.name}`;
  }
}

export function channelUrl(channel: Channel, appUrl: string): string {
  return `${appUrl}chum/${CHANNEL_PATHS[channel]}`;
}

/** The folder that holds `repodata/`. `appUrl` is the app's own folder. */
export function sourceUrl(source: Source, appUrl: string): string | undefined {
  switch (source.kind) {
    case 'chum':
      return `${channelUrl(source.channel, appUrl)}${folderName(source)}/`;
    case 'url':
      return source.url;
    case 'files':
      return undefined;
    case 'sample':
      return `${appUrl}sample/`;
  }
}

import {
  type Channel,
  CHANNEL_PATHS,
  CHANNEL_TITLES,
  folderName,
  parseFolderName,
  type Target,
} from '../../core/chum/releases.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { webUrl } from '../../core/text/web-url.ts';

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

/** The key that its catalogue is stored under. */
export function sourceId(source: Source): string {
  switch (source.kind) {
    case 'chum':
      return `chum:${source.channel}:${folderName(source)}`;
    case 'url':
      return `url:${source.url}`;
    case 'files':
      return `files:${source.name}`;
    case 'sample':
      return 'sample';
  }
}

export function sourceLabel(source: Source): { readonly title: string; readonly detail: string } {
  switch (source.kind) {
    case 'chum':
      return {
        title: CHANNEL_TITLES[source.channel],
        detail: `Sailfish OS ${source.release} · ${source.arch}`,
      };
    case 'url':
      return { title: 'Repository', detail: source.url.replace(/^https?:\/\/|\/$/g, '') };
    case 'files':
      return { title: 'Local files', detail: source.name };
    case 'sample':
      return { title: 'Sample', detail: 'Invented packages' };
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

export function reviveSource(stored: unknown): Source | null {
  const { kind, channel, release, arch, url, name } = fieldsOf(stored);
  if (kind === 'sample') return SAMPLE;
  if (kind === 'files' && typeof name === 'string') return { kind, name };
  if (kind === 'url' && typeof url === 'string' && webUrl(url)) return { kind, url };
  if (kind !== 'chum' || (channel !== 'main' && channel !== 'testing')) return null;
  const target = parseFolderName(`${String(release)}_${String(arch)}`);
  return target ? { kind, channel, ...target } : null;
}

export function reviveRepository(stored: unknown): string | undefined {
  return typeof stored === 'string' && webUrl(stored) ? stored : undefined;
}

// libusbgx gives every webcam the same folders and links, so a scheme names none of them.
import { baseName } from '../../text/path.ts';
import { SPEED_PARTS } from '../table/video.ts';

/**
 * The video formats in the order in which libusbgx links them, which is the order that the host
 * sees.
 */
export const FORMATS = ['uncompressed', 'mjpeg'] as const;

export type Format = (typeof FORMATS)[number];

export function formatFolder(format: Format): string {
  return `streaming/${format}/${format.charAt(0)}`;
}

export function frameFolder(format: Format, index: number): string {
  return `${formatFolder(format)}/frame.${index}`;
}

/** The headers, and then the links with their targets. */
export function headersAndLinks(formats: readonly Format[]): (readonly [string, string])[] {
  return [
    ['streaming/header/h', ''],
    ['control/header/h', ''],
    ...formats
      .map(formatFolder)
      .map((folder) => [`streaming/header/h/${baseName(folder)}`, folder] as const),
    ...SPEED_PARTS.map(({ path }) => [`${path}/h`, path.replace(/class.*/, 'header/h')] as const),
  ];
}

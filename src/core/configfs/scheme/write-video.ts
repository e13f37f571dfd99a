import { parentOf } from '../folders.ts';
import { SPEED_PARTS } from '../table/video.ts';
import type { Group } from './libconfig/print.ts';
import type { Unwritten } from './unwritten.ts';
import { type Format, formatFolder, FORMATS, frameFolder } from './video-layout.ts';

const MAX_FRAMES = 16;
const OWN = ['function_name', 'streaming_maxpacket', 'streaming_interval', 'streaming_maxburst'];
const FORMAT = ['guidFormat', 'bBitsPerPixel', 'bDefaultFrameIndex'];
const FRAME = [
  ...['wWidth', 'wHeight', 'dwFrameInterval', 'dwDefaultFrameInterval'],
  ...['dwMaxVideoFrameBufferSize', 'dwMinBitRate', 'dwMaxBitRate', 'bmCapabilities'],
];

export function writeVideo(values: Unwritten): Group {
  const offered = takeHeaders(values);
  const formats = new Map<Format, Group>();
  const kept: string[] = [];
  let isRenamed = false;
  for (const format of FORMATS) {
    const folder = chooseFormat(values, format, offered);
    if (folder === undefined) continue;
    const frames = framesOf(values, format, folder);
    for (const frame of frames.splice(MAX_FRAMES))
      values.refuse(frame, `libusbgx makes ${MAX_FRAMES} frames in a format at most`);
    isRenamed ||= frames.some((frame, at) => frame !== frameFolder(format, at));
    kept.push(folder);
    formats.set(format, {
      ...values.settings(folder, format === 'mjpeg' ? ['bDefaultFrameIndex'] : FORMAT),
      frames: frames.map((frame) => values.settings(frame, FRAME)),
    });
  }
  if (kept.join() !== offered.filter((folder) => kept.includes(folder)).join())
    values.refuse('', 'libusbgx offers all of its formats, with uncompressed first');
  if (isRenamed)
    values.note(
      '',
      `gets libusbgx’s names for its folders, such as ${formatFolder('mjpeg')}/frame.0`,
    );
  // libusbgx needs both groups, and makes no links without them.
  return { config: values.settings('', OWN), formats: Object.fromEntries(formats) };
}

/** Returns the formats that the streaming header links to, in its order. */
function takeHeaders(values: Unwritten): string[] {
  const targets = SPEED_PARTS.map(({ path }) =>
    values.pathsIn(path).map((link) => values.take(link)),
  );
  if (targets.some((links) => links.length === 0))
    values.note('', 'gains links: libusbgx links a header at every speed');
  const reached = new Set(targets.flat());
  const [streaming] = ['streaming', 'control'].map((side) => {
    const headers = values.foldersAt(`${side}/header/*`);
    const used = headers.find((header) => reached.has(header)) ?? headers[0];
    for (const header of headers) {
      if (header === used) values.take(header);
      else values.refuse(header, `libusbgx makes one ${side} header`);
    }
    return used;
  });
  return (streaming ? values.pathsIn(streaming) : []).map((link) => values.take(link) ?? '');
}

function chooseFormat(
  values: Unwritten,
  format: Format,
  offered: readonly string[],
): string | undefined {
  const folders = values.foldersAt(`streaming/${format}/*`);
  const usable = new Set(values.foldersAt(`streaming/${format}/*/*`).map(parentOf));
  const chosen = offered.find((folder) => usable.has(folder)) ?? [...usable][0];
  for (const folder of folders.filter((each) => each !== chosen)) {
    const reason = usable.has(folder) ? `one ${format} format` : 'no format without a frame';
    values.refuse(folder, `libusbgx makes ${reason}`);
  }
  return chosen;
}

function framesOf(values: Unwritten, format: Format, folder: string): string[] {
  return values.foldersAt(`streaming/${format}/*/*`).filter((frame) => parentOf(frame) === folder);
}

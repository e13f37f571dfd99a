import { type Changes, movePath } from '../edit.ts';
import { linksIn } from '../folders.ts';
import { formatLink, frameValues, PLAIN_PICTURE, speedLink, STREAMING_HEADER } from '../recipes.ts';
import { FORMAT_PATHS, SPEED_PARTS } from '../table/video.ts';
import type { CheckedFunction } from './checked-function.ts';

const MISSING = 'uvc-missing';

export function checkVideo(checked: CheckedFunction): void {
  const { diagnostics, owner } = checked;
  const targetsIn = (folder: string): string[] =>
    linksIn(owner.parts, owner.values, folder).map(([, target]) => target);
  const [formats, headers] = [
    checked.folders(...FORMAT_PATHS),
    checked.folders('streaming/header/*'),
  ];
  const [otherHeader] = headers;
  if (otherHeader && !headers.includes(STREAMING_HEADER)) {
    const fix = { label: 'Rename it', edit: movePath(owner, otherHeader, STREAMING_HEADER) };
    diagnostics.error(
      'uvc-header-name',
      checked.place(otherHeader),
      'Linux looks for a streaming header named h.',
      fix,
    );
    return;
  }
  if (formats.length === 0) {
    const format = 'streaming/uncompressed/u';
    const fix = checked.fix('Add one', {
      ...frameValues(`${format}/360p`, PLAIN_PICTURE),
      ...formatLink(format),
    });
    diagnostics.error(MISSING, checked.place(), 'The camera has no format.', fix);
  }
  const linked = new Set(targetsIn(STREAMING_HEADER));
  for (const format of formats) {
    checkFormat(checked, format);
    if (linked.has(format)) continue;
    const fix = checked.fix(
      'Link it',
      formatLink(format, (link) => owner.values.has(link)),
    );
    const severity = linked.size > 0 ? 'warning' : 'error';
    diagnostics[severity](
      MISSING,
      checked.place(format),
      `The streaming header has no link to ${format}, so no host is offered it.`,
      fix,
    );
  }
  const unlinked = SPEED_PARTS.map(({ path }) => path).filter(
    (path) => targetsIn(path).length === 0,
  );
  if (unlinked.length > 0) {
    const [controlHeader] = checked.folders('control/header/*');
    const links: Changes = Object.fromEntries(
      unlinked.flatMap((path) => Object.entries(speedLink(path, controlHeader))),
    );
    const message = `No header is linked from ${unlinked.join(', ')}. Linux 6.12 needs one for every speed.`;
    diagnostics.error(MISSING, checked.place(), message, checked.fix('Add the links', links));
  }
  diagnostics.note(
    'needs-program',
    checked.place(),
    'The host sees nothing of the whole gadget until a program, such as uvc-gadget, opens the camera’s video node.',
  );
}

function checkFormat(checked: CheckedFunction, format: string): void {
  const { diagnostics } = checked;
  const frames = checked.foldersIn(format, ...FORMAT_PATHS.map((path) => `${path}/*`));
  if (frames.length === 0)
    diagnostics.error(
      MISSING,
      checked.place(format),
      `${format} has no frame.`,
      checked.fix('Add one', frameValues(`${format}/360p`, PLAIN_PICTURE)),
    );
  else if (checked.number(`${format}/bDefaultFrameIndex`) > frames.length)
    diagnostics.error(
      'out-of-range',
      checked.place(`${format}/bDefaultFrameIndex`),
      `The default frame must be from 1 to ${frames.length}.`,
    );

  const isUncompressed = format.startsWith('streaming/uncompressed');
  for (const frame of frames) {
    const [width, height] = [checked.number(`${frame}/wWidth`), checked.number(`${frame}/wHeight`)];
    const bitsPerPixel = isUncompressed
      ? checked.number(`${format}/bBitsPerPixel`)
      : PLAIN_PICTURE.bitsPerPixel;
    const intervals = checked.numbers(`${frame}/dwFrameInterval`);
    const place = (name: string): string => checked.place(`${frame}/${name}`);
    const needed = (width * height * bitsPerPixel) / 8;
    const calculated = checked.fix(
      'Calculate it',
      frameValues(frame, { width, height, bitsPerPixel, intervals }),
    );
    if (!checked.fn.values.get(`${frame}/dwFrameInterval`)?.trim())
      diagnostics.error(
        MISSING,
        place('dwFrameInterval'),
        `${frame} has no frame interval.`,
        checked.fix('Offer 15 a second', { [`${frame}/dwFrameInterval`]: '666666' }),
      );
    else if (intervals.includes(0))
      diagnostics.error('out-of-range', place('dwFrameInterval'), 'A frame interval cannot be 0.');
    else if (intervals.length === 0 || Number.isNaN(needed)) continue;
    else if (isUncompressed && checked.number(`${frame}/dwMaxVideoFrameBufferSize`) < needed)
      diagnostics.warning(
        'uvc-frame-size',
        place('dwMaxVideoFrameBufferSize'),
        `A picture of ${width} by ${height} takes ${needed} bytes, which is more than the largest frame.`,
        calculated,
      );
    else if (!intervals.includes(checked.number(`${frame}/dwDefaultFrameInterval`)))
      diagnostics.warning(
        'uvc-interval',
        place('dwDefaultFrameInterval'),
        `The default interval of ${frame} is not one that it offers.`,
        calculated,
      );
  }
}

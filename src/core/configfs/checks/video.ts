import { type Changes, movePath } from '../edit.ts';
import { linksIn } from '../folders.ts';
import { formatLink, frameValues, PLAIN_PICTURE, speedLink, STREAMING_HEADER } from '../recipes.ts';
import { FORMAT_PATHS, SPEED_PARTS } from '../table/video.ts';
import type { Subject } from './subject.ts';

const MISSING = 'uvc-missing';

export function checkVideo(subject: Subject): void {
  const { report, owner } = subject;
  const targetsIn = (folder: string): string[] =>
    linksIn(owner.parts, owner.values, folder).map(([, target]) => target);
  const [formats, headers] = [
    subject.folders(...FORMAT_PATHS),
    subject.folders('streaming/header/*'),
  ];
  const [otherHeader] = headers;
  if (otherHeader && !headers.includes(STREAMING_HEADER)) {
    const fix = { label: 'Rename it', edit: movePath(owner, otherHeader, STREAMING_HEADER) };
    report.error(
      'uvc-header-name',
      subject.place(otherHeader),
      'Linux looks for a streaming header named h.',
      fix,
    );
    return;
  }
  if (formats.length === 0) {
    const format = 'streaming/uncompressed/u';
    const fix = subject.fix('Add one', {
      ...frameValues(`${format}/360p`, PLAIN_PICTURE),
      ...formatLink(format),
    });
    report.error(MISSING, subject.place(), 'The camera has no format.', fix);
  }
  const linked = new Set(targetsIn(STREAMING_HEADER));
  for (const format of formats) {
    checkFormat(subject, format);
    if (linked.has(format)) continue;
    const fix = subject.fix(
      'Link it',
      formatLink(format, (link) => owner.values.has(link)),
    );
    const severity = linked.size > 0 ? 'warning' : 'error';
    report[severity](
      MISSING,
      subject.place(format),
      `The streaming header has no link to ${format}, so no host is offered it.`,
      fix,
    );
  }
  const unlinked = SPEED_PARTS.map(({ path }) => path).filter(
    (path) => targetsIn(path).length === 0,
  );
  if (unlinked.length > 0) {
    const [controlHeader] = subject.folders('control/header/*');
    const links: Changes = Object.fromEntries(
      unlinked.flatMap((path) => Object.entries(speedLink(path, controlHeader))),
    );
    const message = `No header is linked from ${unlinked.join(', ')}. Linux 6.12 needs one for every speed.`;
    report.error(MISSING, subject.place(), message, subject.fix('Add the links', links));
  }
  report.note(
    'needs-program',
    subject.place(),
    'The host sees nothing of the whole gadget until a program, such as uvc-gadget, opens the camera’s video node.',
  );
}

function checkFormat(subject: Subject, format: string): void {
  const { report } = subject;
  const frames = subject.foldersIn(format, ...FORMAT_PATHS.map((path) => `${path}/*`));
  if (frames.length === 0)
    report.error(
      MISSING,
      subject.place(format),
      `${format} has no frame.`,
      subject.fix('Add one', frameValues(`${format}/360p`, PLAIN_PICTURE)),
    );
  else if (subject.number(`${format}/bDefaultFrameIndex`) > frames.length)
    report.error(
      'out-of-range',
      subject.place(`${format}/bDefaultFrameIndex`),
      `The default frame must be from 1 to ${frames.length}.`,
    );

  const isUncompressed = format.startsWith('streaming/uncompressed');
  for (const frame of frames) {
    const [width, height] = [subject.number(`${frame}/wWidth`), subject.number(`${frame}/wHeight`)];
    const bitsPerPixel = isUncompressed
      ? subject.number(`${format}/bBitsPerPixel`)
      : PLAIN_PICTURE.bitsPerPixel;
    const intervals = subject.numbers(`${frame}/dwFrameInterval`);
    const place = (name: string): string => subject.place(`${frame}/${name}`);
    const needed = (width * height * bitsPerPixel) / 8;
    const workOut = subject.fix(
      'Work it out',
      frameValues(frame, { width, height, bitsPerPixel, intervals }),
    );
    if (!subject.fn.values.get(`${frame}/dwFrameInterval`)?.trim())
      report.error(
        MISSING,
        place('dwFrameInterval'),
        `${frame} has no frame interval.`,
        subject.fix('Offer 15 a second', { [`${frame}/dwFrameInterval`]: '666666' }),
      );
    else if (intervals.includes(0))
      report.error('out-of-range', place('dwFrameInterval'), 'A frame interval cannot be 0.');
    else if (intervals.length === 0 || Number.isNaN(needed)) continue;
    else if (isUncompressed && subject.number(`${frame}/dwMaxVideoFrameBufferSize`) < needed)
      report.warning(
        'uvc-frame-size',
        place('dwMaxVideoFrameBufferSize'),
        `A picture of ${width} by ${height} takes ${needed} bytes, which is more than the largest frame.`,
        workOut,
      );
    else if (!intervals.includes(subject.number(`${frame}/dwDefaultFrameInterval`)))
      report.warning(
        'uvc-interval',
        place('dwDefaultFrameInterval'),
        `The default interval of ${frame} is not one that it offers.`,
        workOut,
      );
  }
}

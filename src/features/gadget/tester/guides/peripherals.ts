import { sh } from '../../../../core/text/shell-quote.ts';
import { octalEscapes } from '../bytes.ts';
import { keyboardReporter, KEYS } from '../keyboard.ts';
import { hidNodeOf, wholeNumber } from '../nodes.ts';
import {
  findFolder,
  findInterface,
  type GuideBuilder,
  onDevice,
  onHost,
  typedOnDevice,
} from './guide.ts';

const COMPARED_BYTES = 1024 * 1024;

export const hidGuide: GuideBuilder = (fn, target) => {
  const node = hidNodeOf(fn);
  const report = keyboardReporter(fn);
  const length = wholeNumber(fn.value('report_length')) || 8;
  const watching = onHost(
    'Show the reports as they come. End it with Ctrl+C.',
    findInterface(fn, target, 'ic03'),
    sh`od -v -An -tx1 -w${report?.().length ?? length} /dev/"$(ls "$usb"/*/hidraw)"`,
  );
  const sending = report
    ? typedOnDevice(
        'Press and release the left Shift key.',
        ...[KEYS[0], undefined].map((key) => sh`printf ${octalEscapes(report(key))} >${node}`),
      )
    : typedOnDevice(
        'Send a report of zeros. If the descriptor has report ids, put one in its first byte.',
        sh`head -c ${length} /dev/zero >${node}`,
      );
  return {
    steps: [watching, sending],
    passesIf: 'The host showed each report with the bytes that were sent.',
  };
};

export const storageGuide: GuideBuilder = (fn, target) => ({
  steps: [
    onDevice(
      'Hash the start of the first unit’s file.',
      findFolder(fn, target),
      sh`head -c ${COMPARED_BYTES} "$(cat lun.0/file)" | sha256sum`,
    ),
    onHost(
      'Find its disks, and hash the start of the first. Nothing is written, but keep it unmounted.',
      findInterface(fn, target, 'ic08'),
      sh`ls "$usb"/host*/target*/*/block`,
      sh`head -c ${COMPARED_BYTES} /dev/"$(ls "$usb"/host*/target*/*:0/block)" | sha256sum`,
    ),
  ],
  passesIf: 'The host has a disk for each unit, and the two hashes are the same.',
});

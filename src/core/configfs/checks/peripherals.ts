import { parseHex } from '../../text/hex.ts';
import { reportLayout } from '../../usb/decode/hid-report.ts';
import { numberOf } from '../folders.ts';
import type { CheckedFunction } from './checked-function.ts';

const LUNS = { manual: 8, kernel: 16 };

export function checkMassStorage(checked: CheckedFunction): void {
  const { diagnostics } = checked;
  const numbers = new Set<number>();
  const luns = checked.folders('*.#');
  for (const lun of luns) {
    const [place, number, file] = [checked.place(lun), numberOf(lun), checked.text(`${lun}/file`)];
    if (number >= LUNS.kernel)
      diagnostics.error(
        'too-many-luns',
        place,
        `Linux has ${LUNS.kernel} units, numbered from 0 to ${LUNS.kernel - 1}.`,
      );
    else if (numbers.has(number))
      diagnostics.error(
        'lun-number',
        place,
        `${lun} has the same number as another unit. Unit 0 is always lun.0.`,
      );
    else if (number >= LUNS.manual)
      diagnostics.warning(
        'many-luns',
        place,
        `Linux 6.12 has ${LUNS.kernel} units, but older kernels have ${LUNS.manual}, numbered from 0 to ${LUNS.manual - 1}.`,
      );
    else if (number > 0 && !luns.some((other) => numberOf(other) === number - 1))
      diagnostics.note(
        'lun-gap',
        place,
        `There is no unit ${number - 1}. Linux allows that, but a host may stop looking at the gap.`,
      );
    numbers.add(number);
    if (file && !file.startsWith('/'))
      diagnostics.error(
        'relative-path',
        `${place}/file`,
        'The backing file needs its full path, from /.',
      );
    if (!file && checked.number(`${lun}/removable`) === 0)
      diagnostics.error(
        'no-medium',
        `${place}/file`,
        `${lun} is not removable, so it needs a backing file.`,
      );
  }
}

export function checkHid(checked: CheckedFunction): void {
  const { diagnostics, fn } = checked;
  const place = checked.place('report_desc');
  if (!fn.values.get('report_desc')?.trim())
    diagnostics.error('no-report', place, 'A HID function needs a report descriptor.');
  if (!checked.text('report_desc')) return;

  const { reports, diagnostics: found } = reportLayout(parseHex(checked.text('report_desc')));
  const error = found.find(({ severity }) => severity === 'error');
  if (error)
    diagnostics.warning(
      'bad-report',
      place,
      `The report descriptor is faulty at byte ${error.offset}: ${error.message}`,
    );
  const longest = Math.max(
    1,
    ...reports.filter(({ kind }) => kind !== 'feature').map(({ length }) => length),
  );
  const length = checked.number('report_length');
  if (length < longest) {
    const fix = checked.fix(`Set it to ${longest}`, { report_length: String(longest) });
    diagnostics.error(
      'report-length',
      checked.place('report_length'),
      `report_length is ${length}, and the longest report has ${longest} bytes.`,
      fix,
    );
  }
  if (checked.number('protocol') > 0 && checked.number('subclass') === 0)
    diagnostics.note(
      'boot-protocol',
      checked.place('subclass'),
      'A protocol means nothing unless the subclass is 1.',
      checked.fix('Set it to 1', { subclass: '1' }),
    );
}

export function checkNetwork(checked: CheckedFunction): void {
  const host = checked.text('host_addr');
  if (host && host === checked.text('dev_addr'))
    checked.diagnostics.error(
      'same-mac',
      checked.place('host_addr'),
      'The two ends of a link need different MAC addresses.',
    );
}

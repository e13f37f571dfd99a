import { parseHex } from '../../text/hex.ts';
import { reportLayout } from '../../usb/decode/hid-report.ts';
import { numberOf } from '../folders.ts';
import type { Subject } from './subject.ts';

const LUNS = { manual: 8, kernel: 16 };

export function checkMassStorage(subject: Subject): void {
  const { report } = subject;
  const numbers = new Set<number>();
  const luns = subject.folders('*.#');
  for (const lun of luns) {
    const [place, number, file] = [subject.place(lun), numberOf(lun), subject.text(`${lun}/file`)];
    if (number >= LUNS.kernel)
      report.error(
        'too-many-luns',
        place,
        `Linux has ${LUNS.kernel} units, numbered from 0 to ${LUNS.kernel - 1}.`,
      );
    else if (numbers.has(number))
      report.error(
        'lun-number',
        place,
        `${lun} has the same number as another unit. Unit 0 is always lun.0.`,
      );
    else if (number >= LUNS.manual)
      report.warning(
        'many-luns',
        place,
        `Linux 6.12 has ${LUNS.kernel} units, but older kernels have ${LUNS.manual}, numbered from 0 to ${LUNS.manual - 1}.`,
      );
    else if (number > 0 && !luns.some((other) => numberOf(other) === number - 1))
      report.note(
        'lun-gap',
        place,
        `There is no unit ${number - 1}. Linux allows that, but a host may stop looking at the gap.`,
      );
    numbers.add(number);
    if (file && !file.startsWith('/'))
      report.error(
        'relative-path',
        `${place}/file`,
        'The backing file needs its full path, from /.',
      );
    if (!file && subject.number(`${lun}/removable`) === 0)
      report.error(
        'no-medium',
        `${place}/file`,
        `${lun} is not removable, so it needs a backing file.`,
      );
  }
}

export function checkHid(subject: Subject): void {
  const { report, fn } = subject;
  const place = subject.place('report_desc');
  if (!fn.values.get('report_desc')?.trim())
    report.error('no-report', place, 'A HID function needs a report descriptor.');
  if (!subject.text('report_desc')) return;

  const { reports, faults } = reportLayout(parseHex(subject.text('report_desc')));
  const fault = faults.find(({ severity }) => severity === 'error');
  if (fault)
    report.warning(
      'bad-report',
      place,
      `The report descriptor is faulty at byte ${fault.offset}: ${fault.message}`,
    );
  const longest = Math.max(
    1,
    ...reports.filter(({ kind }) => kind !== 'feature').map(({ length }) => length),
  );
  const length = subject.number('report_length');
  if (length < longest) {
    const fix = subject.fix(`Set it to ${longest}`, { report_length: String(longest) });
    report.error(
      'report-length',
      subject.place('report_length'),
      `report_length is ${length}, and the longest report has ${longest} bytes.`,
      fix,
    );
  }
  if (subject.number('protocol') > 0 && subject.number('subclass') === 0)
    report.note(
      'boot-protocol',
      subject.place('subclass'),
      'A protocol means nothing unless the subclass is 1.',
      subject.fix('Set it to 1', { subclass: '1' }),
    );
}

export function checkNetwork(subject: Subject): void {
  const host = subject.text('host_addr');
  if (host && host === subject.text('dev_addr'))
    subject.report.error(
      'same-mac',
      subject.place('host_addr'),
      'The two ends of a link need different MAC addresses.',
    );
}

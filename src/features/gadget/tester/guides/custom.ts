import { mountPointsOf } from '../../../../core/configfs/listing.ts';
import { sh } from '../../../../core/text/shell-quote.ts';
import { bufferBytesOf, wholeNumber } from '../nodes.ts';
import type { TestedFunction, Target } from '../target.ts';
import {
  findFolder,
  findInterface,
  type GuideBuilder,
  hexIds,
  onDevice,
  onHost,
  type Step,
} from './guide.ts';

export const ffsGuide: GuideBuilder = (fn, target) => ({
  steps: [
    onDevice(
      'Start the function’s program. “ready” turns 1 once that has written its descriptors and strings, and only then can the gadget be bound. Kernels before 6.9 have no such file.',
      findFolder(fn, target),
      sh`cat ready`,
    ),
    onDevice(
      'See that each endpoint has its file beside ep0.',
      fn.mount ? sh`ls -- ${fn.mount}` : sh`ls $(${mountPointsOf('functionfs')})`,
    ),
    onHost(
      'See that its interface is there, and then use it with its own program, such as adb.',
      sh`lsusb -v -d ${hexIds(target).join(':')}`,
    ),
  ],
  passesIf: '“ready” is 1, and the host’s program works with the function.',
});

export const loopbackGuide: GuideBuilder = (fn, target) => {
  const size = bufferBytesOf(fn);
  return {
    steps: [
      bindUsbtest(fn, target, 1),
      onHost(
        'Write one buffer, and read it back. usbtest checks the bytes.',
        ...[1, 2].map((test) => sh`testusb -D "$node" -t ${test} -c 1 -s ${size}`),
      ),
    ],
    passesIf: 'Both tests printed a time, and no error.',
  };
};

export const sourceSinkGuide: GuideBuilder = (fn, target) => ({
  steps: [
    bindUsbtest(fn, target, wholeNumber(fn.value('pattern')) ?? 0),
    onHost(
      'Write and read in bulk.',
      ...[1, 2].map((test) => sh`testusb -D "$node" -t ${test} -c 1000 -s 4096`),
    ),
    onHost(
      'Try the standard control requests. usbtest tries 0x5b and 0x5c, as test 14, only under Gadget Zero’s ids.',
      sh`testusb -D "$node" -t 9 -c 100`,
    ),
  ],
  passesIf: 'Each test printed a time, and no error.',
});

function bindUsbtest(fn: TestedFunction, target: Target, pattern: number): Step {
  const [vendor, product] = hexIds(target);
  return onHost(
    'Give the gadget to the usbtest driver. testusb is built from the kernel’s tools/usb, and tests only interface 0 of a gadget that it does not know.',
    sh`! grep -q ^usbtest /proc/modules || rmmod usbtest`,
    sh`modprobe usbtest vendor=${`0x${vendor}`} product=${`0x${product}`} alt=0 pattern=${pattern}`,
    findInterface(fn, target, 'icFFisc00'),
    sh`node=/dev/$(sed -n 's/^DEVNAME=//p' "$usb"/../uevent)`,
  );
}

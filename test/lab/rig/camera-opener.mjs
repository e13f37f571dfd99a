// Linux keeps a gadget with a uvc function off the bus until a program subscribes to its requests.
// Nothing in the guest can make that ioctl, and the lab needs no compiler, so this is machine code.
const CODE = [
  '488b7c2410 6a025e 6a0258 0f05', // open(argv[1], O_RDWR)
  '89c7 6a006a006a00 6804000008 4889e2', // a v4l2_event_subscription for UVC_EVENT_SETUP
  'be5a562040 6a1058 0f05', // ioctl(VIDIOC_SUBSCRIBE_EVENT)
  '6a2258 0f05', // pause()
];
const BASE = 0x400000n;
const HEADERS_BYTES = 64 + 56;

/** An x86-64 program that holds the video node named by its argument until it is killed. */
export function cameraOpener() {
  const code = Buffer.from(CODE.join('').replaceAll(' ', ''), 'hex');
  const file = Buffer.concat([Buffer.alloc(HEADERS_BYTES), code]);
  file.write('7f454c46020101', 0, 'hex');
  file.write('02003e0001', 16, 'hex'); // An executable for x86-64
  file.writeBigUInt64LE(BASE + BigInt(HEADERS_BYTES), 24);
  file.writeBigUInt64LE(64n, 32);
  file.write('400038000100', 52, 'hex'); // The headers' sizes, and one segment
  file.write('0100000005', 64, 'hex'); // It is loaded, to be read and run
  file.writeBigUInt64LE(BASE, 80);
  for (const size of [96, 104]) file.writeBigUInt64LE(BigInt(file.length), size);
  return file;
}

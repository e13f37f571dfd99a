import { expect, it } from 'vitest';
import { LinkError } from '../../io/transports/link.ts';
import { explain, systemOf } from './failures.ts';

const told = (code, system, isSecure = true) =>
  JSON.stringify(
    explain(
      new LinkError(code),
      { route: 'usb', vendorId: 0x2931, productId: 0xa07 },
      { system, isSecure },
    ),
  );

it('offers the COM port on Windows before any change of driver', () => {
  for (const code of ['usb-forbidden', 'usb-claimed'])
    expect(told(code, 'windows')).toMatch(/WinUSB.*COM port.*no driver change.*Zadig/);
});

it('offers Web Serial where Android’s driver holds the interface', () => {
  expect(told('usb-claimed', 'android')).toMatch(/Android’s own driver.*Choose a serial port/);
});

it('shows rules with the device’s own ids, and only on Linux', () => {
  expect(told('usb-forbidden', 'linux')).toMatch(/udev.*2931.*0a07/);
  expect(told('usb-forbidden', 'other') + told('serial-refused', 'windows')).not.toMatch(
    /udev|dialout/,
  );
});

it('blames the address, not the browser, on an insecure page', () => {
  expect(told('no-api', 'linux', false)).toContain('only to https');
});

it('does not take Sailfish Browser for Android', () => {
  const agents = [
    'Linux; Android 14',
    'Linux; Android 10; Sailfish 5.0',
    'Windows NT 10.0',
    'Macintosh',
  ];
  expect(agents.map(systemOf)).toEqual(['android', 'linux', 'windows', 'other']);
});

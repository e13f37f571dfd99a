// The lab: a real Linux USB gadget in QEMU. docs/development/lab.md is its manual.
export { startBrowserLab } from './browser-lab.mjs';
export { bootGuest } from './guest.mjs';
export { PHONE_GADGET, startPhoneLab } from './phone-lab.mjs';
export { startUsbipLab } from './usbip-lab.mjs';

/** Who can log in on the gadget's ttys. guest/etc/shadow has the password's hash. */
export const ACCOUNT = { user: 'sailor', password: 'laituri' };

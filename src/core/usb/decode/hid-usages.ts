import { hexNumber } from './numbers.ts';

type Names = Readonly<Record<number, string>>;

/** A usage with its page in the upper 16 bits, as HID's own extended usages have it. */
export type ExtendedUsage = number;

/** Names for numbers in a row, from `first` on. */
function run(first: number, names: string): Names {
  return Object.fromEntries(names.split(', ').map((name, at) => [first + at, name]));
}

function numbered(first: number, count: number, name: (at: number) => string): Names {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [first + at, name(at)]));
}

const PAGES: Names = {
  ...run(1, 'Generic Desktop, Simulation, VR, Sport, Game, Generic Device, Keyboard, LED, Button'),
  ...run(0x0a, 'Ordinal, Telephony, Consumer, Digitizer, Haptics, Physical Input, Unicode'),
  0x12: 'Eye and Head Tracker',
  0x14: 'Auxiliary Display',
  0x20: 'Sensor',
  ...run(0x40, 'Medical Instrument, Braille Display'),
  0x59: 'Lighting',
  ...run(0x80, 'Monitor, Monitor Enumerated, VESA Virtual Controls'),
  ...run(0x84, 'Power, Battery System'),
  ...run(0x8c, 'Barcode Scanner, Scales, Magnetic Stripe Reader'),
  ...run(0x90, 'Camera Control, Arcade, Gaming Device'),
  0xf1d0: 'FIDO Alliance',
};

const DESKTOP: Names = {
  ...run(1, 'Pointer, Mouse'),
  ...run(4, 'Joystick, Gamepad, Keyboard, Keypad, Multi-axis Controller, Tablet PC Controls'),
  ...run(0x30, 'X, Y, Z, Rx, Ry, Rz, Slider, Dial, Wheel, Hat Switch, Counted Buffer'),
  ...run(0x3b, 'Byte Count, Motion Wakeup, Start, Select'),
  ...run(0x40, 'Vx, Vy, Vz, Vbrx, Vbry, Vbrz, Vno, Feature Notification, Resolution Multiplier'),
  ...run(0x80, 'System Control, System Power Down, System Sleep, System Wake Up'),
  ...run(0x90, 'D-pad Up, D-pad Down, D-pad Right, D-pad Left'),
};

const KEYBOARD: Names = {
  ...run(0, 'No Key, Error Roll Over, POST Fail, Error Undefined'),
  ...numbered(4, 26, (at) => String.fromCharCode(0x41 + at)),
  ...numbered(0x1e, 10, (at) => String((at + 1) % 10)),
  ...run(0x28, 'Enter, Escape, Backspace, Tab, Space, Minus, Equals, Left Bracket, Right Bracket'),
  ...run(0x31, 'Backslash, Non-US Hash, Semicolon, Apostrophe, Grave, Comma, Full Stop, Slash'),
  0x39: 'Caps Lock',
  ...numbered(0x3a, 12, (at) => `F${at + 1}`),
  ...run(0x46, 'Print Screen, Scroll Lock, Pause, Insert, Home, Page Up, Delete, End, Page Down'),
  ...run(0x4f, 'Right Arrow, Left Arrow, Down Arrow, Up Arrow, Num Lock'),
  ...run(0x54, 'Keypad /, Keypad *, Keypad -, Keypad +, Keypad Enter'),
  ...numbered(0x59, 10, (at) => `Keypad ${(at + 1) % 10}`),
  ...run(0x63, 'Keypad ., Non-US Backslash, Application, Power, Keypad ='),
  ...numbered(0x68, 12, (at) => `F${at + 13}`),
  ...run(0x7f, 'Mute, Volume Up, Volume Down'),
  ...run(0xe0, 'Left Control, Left Shift, Left Alt, Left GUI'),
  ...run(0xe4, 'Right Control, Right Shift, Right Alt, Right GUI'),
};

const CONSUMER: Names = {
  ...run(1, 'Consumer Control, Numeric Key Pad, Programmable Buttons, Microphone, Headphone'),
  ...run(0x30, 'Power, Reset, Sleep'),
  0x40: 'Menu',
  ...run(0x6f, 'Brightness Up, Brightness Down'),
  ...run(0xb0, 'Play, Pause, Record, Fast Forward, Rewind, Next Track, Previous Track, Stop'),
  0xb8: 'Eject',
  0xcd: 'Play/Pause',
  ...run(0xe0, 'Volume, Balance, Mute, Bass, Treble, Bass Boost'),
  ...run(0xe9, 'Volume Up, Volume Down'),
  0x18a: 'Email Reader',
  0x192: 'Calculator',
  ...run(0x221, 'Search, Go To, Home, Back, Forward, Stop Loading, Refresh'),
  0x238: 'Pan',
};

const DIGITIZER: Names = {
  ...run(1, 'Digitizer, Pen, Light Pen, Touch Screen, Touch Pad'),
  0x0e: 'Device Configuration',
  ...run(0x20, 'Stylus, Puck, Finger, Device Settings'),
  ...run(0x30, 'Tip Pressure, Barrel Pressure, In Range, Touch'),
  ...run(0x3b, 'Battery Strength, Invert, X Tilt, Y Tilt, Azimuth, Altitude, Twist, Tip Switch'),
  ...run(0x43, 'Secondary Tip Switch, Barrel Switch, Eraser, Tablet Pick, Confidence, Width'),
  0x49: 'Height',
  ...run(0x51, 'Contact Identifier, Device Mode, Device Identifier, Contact Count'),
  ...run(0x55, 'Contact Count Maximum, Scan Time'),
};

const USAGES: Readonly<Record<number, Names>> = {
  0x01: DESKTOP,
  0x02: { ...run(0xba, 'Rudder, Throttle'), ...run(0xc4, 'Accelerator, Brake, Clutch') },
  0x06: run(0x20, 'Battery Strength, Wireless Channel, Wireless ID'),
  0x07: KEYBOARD,
  0x08: run(1, 'Num Lock, Caps Lock, Scroll Lock, Compose, Kana, Power, Shift'),
  0x0c: CONSUMER,
  0x0d: DIGITIZER,
  0xf1d0: { 1: 'Authenticator', ...run(0x20, 'Input Report Data, Output Report Data') },
};

const COUNTED_PAGES: Names = { 0x09: 'Button', 0x0a: 'Instance' };
const FIRST_VENDOR_PAGE = 0xff00;

export function pageName(page: number): string {
  return PAGES[page] ?? `${page >= FIRST_VENDOR_PAGE ? 'Vendor page' : 'Page'} ${hexNumber(page)}`;
}

export function usageName(extended: ExtendedUsage): string {
  const [page, usage] = [extended >>> 16, extended & 0xffff];
  const counted = COUNTED_PAGES[page];
  if (counted) return `${counted} ${usage}`;
  return USAGES[page]?.[usage] ?? `${pageName(page)} usage ${hexNumber(usage)}`;
}

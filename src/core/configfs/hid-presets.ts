// Report descriptors for the common input devices. Each word of hex is one item.
import type { Changes } from './edit.ts';

export interface HidPreset {
  readonly title: string;
  /** What a program writes to /dev/hidgN. */
  readonly report: string;
  readonly values: Changes;
}

function preset(
  title: string,
  report: string,
  length: number,
  bootProtocol: number,
  items: readonly string[],
): HidPreset {
  const values = {
    report_desc: items
      .join('')
      .replaceAll(' ', '')
      .replace(/..(?!$)/g, '$& '),
    report_length: String(length),
    subclass: bootProtocol ? '1' : undefined,
    protocol: bootProtocol ? String(bootProtocol) : undefined,
  };
  return { title, report, values };
}

export const KEYBOARD = preset(
  'Keyboard',
  'Modifiers, a zero, and up to six keys that are down.',
  8,
  1,
  [
    '0501 0906 a101', // Desktop: keyboard
    '0507 19e0 29e7 1500 2501 7501 9508 8102', // Eight modifiers
    '7508 9501 8103', // The reserved byte
    '1900 2aff00 26ff00 9506 8100', // Six keys, of every usage
    '0508 1901 2905 2501 7501 9505 9102 9503 9103', // Five LEDs, filled to a byte
    'c0',
  ],
);

const MOUSE = preset('Mouse', 'Buttons, then x, y and the wheel as signed steps.', 4, 2, [
  '0501 0902 a101 0901 a100', // Desktop: mouse, pointer
  '0509 1901 2905 1500 2501 7501 9505 8102 9503 8103', // Five buttons, filled to a byte
  '0501 0930 0931 0938 1581 257f 7508 9503 8106', // Three relative axes
  'c0 c0',
]);

const GAMEPAD = preset(
  'Gamepad',
  'Two bytes of buttons, the hat (8 is at rest), then two sticks as signed bytes.',
  7,
  0,
  [
    '0501 0905 a101', // Desktop: gamepad
    '0509 1901 2910 1500 2501 7501 9510 8102', // Sixteen buttons
    '0501 0939 2507 3500 463b01 6514 7504 9501 8142', // A hat in steps of 45 degrees
    '6500 4500 8103', // Filled to a byte
    '0930 0931 0932 0935 1581 257f 7508 9504 8102', // Four axes
    'c0',
  ],
);

export const HID_PRESETS: readonly HidPreset[] = [KEYBOARD, MOUSE, GAMEPAD];

import {
  descriptor,
  type FieldSpec,
  filling,
  type Layout,
  LENGTH,
  type Names,
  oneOf,
  reserved,
  text,
  typeField,
  u8,
  x16,
  x8,
} from '../fields.ts';

// prettier-ignore
export const LANGUAGES: Names = {
  0x0401: 'Arabic', 0x0404: 'Chinese (Taiwan)', 0x0405: 'Czech', 0x0406: 'Danish', 0x0407: 'German',
  0x0408: 'Greek', 0x0409: 'English (United States)', 0x040b: 'Finnish', 0x040c: 'French', 0x040d: 'Hebrew',
  0x040e: 'Hungarian', 0x0410: 'Italian', 0x0411: 'Japanese', 0x0412: 'Korean', 0x0413: 'Dutch',
  0x0414: 'Norwegian', 0x0415: 'Polish', 0x0416: 'Portuguese (Brazil)', 0x0419: 'Russian', 0x041d: 'Swedish',
  0x041f: 'Turkish', 0x0422: 'Ukrainian', 0x0425: 'Estonian', 0x0804: 'Chinese (China)',
  0x0809: 'English (United Kingdom)', 0x0816: 'Portuguese (Portugal)', 0x0c0a: 'Spanish',
};
export const US_ENGLISH = 0x0409;

/** Windows asks for this string to learn whether there are Microsoft OS 1.0 descriptors. */
export const MICROSOFT_STRING_INDEX = 0xee;
export const MICROSOFT_SIGNATURE = 'MSFT100';

export function languageField(name: string): FieldSpec {
  return x16(name, 'A language that the strings can be had in.', oneOf(LANGUAGES));
}

export const LANGUAGE_LIST: Layout = {
  type: 'languages',
  title: 'Languages',
  parts: [LENGTH, typeField('String'), filling(languageField('wLANGID'))],
  summary: ({ meaning }) => meaning('wLANGID[0]'),
};

/** A string descriptor does not hold its own index. */
export function stringLayout(index: number | undefined): Layout {
  return descriptor(
    'string',
    'String',
    [({ left }) => [text('bString', left - (left % 2), 'utf-16le', 'The text, in UTF-16.')]],
    (seen) => [index?.toString(), `“${seen.text('bString')}”`],
  );
}

export const MICROSOFT_STRING: Layout = {
  type: 'ms-os-string',
  title: 'Microsoft OS string',
  parts: [
    LENGTH,
    typeField('String'),
    text('qwSignature', 14, 'utf-16le', 'Tells Windows that there are OS descriptors to ask for.'),
    x8('bMS_VendorCode', 'The request by which Windows asks for them.'),
    reserved(1, 'bPad'),
  ],
  summary: (seen) => `Request ${seen.text('bMS_VendorCode')}`,
};

const SCHEMES: Names = { 0: 'http://', 1: 'https://' };

// prettier-ignore
export const WEBUSB_URL = descriptor('webusb-url', 'WebUSB URL', [
  u8('bScheme', 'What goes before the address. With 255 the address is whole.', oneOf(SCHEMES)),
  ({ left }) => [text('URL', left, 'utf-8', 'The page that a browser offers when the device is plugged in.')],
], (seen) => seen.meaning('bScheme') + seen.text('URL'));

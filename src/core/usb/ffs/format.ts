// What a program writes to FunctionFS's ep0: first a blob of descriptors, then one of strings.

export const MAGIC = { descriptorsV1: 1, strings: 2, descriptorsV2: 3 } as const;

export const FLAG = {
  full: 0x01,
  high: 0x02,
  super: 0x04,
  microsoft: 0x08,
  virtualAddresses: 0x10,
  eventfd: 0x20,
  allRequests: 0x40,
  earlyRequests: 0x80,
} as const;

/** Linux 6.12 keeps 31 addresses, and one is endpoint 0's. */
export const MAX_ENDPOINTS = 30;
/** As many UTF-16 units as a string descriptor holds. */
export const MAX_STRING_UNITS = 126;

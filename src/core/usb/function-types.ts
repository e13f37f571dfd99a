/** Linux's gadget functions by their configfs names, in the order of the kernel's manual. */
export const FUNCTION_TYPES = [
  'acm',
  'ecm',
  'geth',
  'eem',
  'ffs',
  'hid',
  'Loopback',
  'mass_storage',
  'midi',
  'ncm',
  'obex',
  'phonet',
  'rndis',
  'gser',
  'SourceSink',
  'uac1_legacy',
  'uac2',
  'uvc',
  'printer',
  'uac1',
  'midi2',
] as const;

export type FunctionType = (typeof FUNCTION_TYPES)[number];

export function isFunctionType(name: string): name is FunctionType {
  return FUNCTION_TYPES.some((type) => type === name);
}

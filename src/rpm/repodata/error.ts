export type RepodataFault =
  | 'unreachable'
  | 'refused'
  | 'missing'
  | 'cut'
  | 'web-page'
  | 'checksum'
  | 'unpack'
  | 'damaged'
  | 'unsupported'
  | 'limit';

/** Why a repository could not be read. The message is a sentence for the user. */
export class RepodataError extends Error {
  constructor(
    readonly fault: RepodataFault,
    message: string,
  ) {
    super(message);
  }
}

/** Whether the same request might succeed later, with the repository unchanged. */
export function isPassing(fault: RepodataFault): boolean {
  return fault === 'unreachable' || fault === 'cut';
}

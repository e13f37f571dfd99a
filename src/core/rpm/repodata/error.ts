export type RepodataFault =
  /** The request failed with no answer, which is also how a browser reports a CORS refusal. */
  | 'unreachable'
  /** The server is silent, or says that it is failing. */
  | 'unavailable'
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
  return isOutOfReach(fault) || fault === 'cut';
}

/** Whether the fault is in the file that repomd.xml promises, so that fetching it again is no use. */
export function isInFile(fault: RepodataFault): boolean {
  return ['unpack', 'damaged', 'unsupported', 'limit'].includes(fault);
}

export function isOutOfReach(fault: string): boolean {
  return fault === 'unreachable' || fault === 'unavailable';
}

import { FileInbox } from '../../ui/files/inbox.ts';

/** The files that the app has handed to the studio. Its page opens them once it is shown. */
export const inbox = new FileInbox();

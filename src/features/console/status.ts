import { msg } from '@lit/localize';
import type { Watchable } from '../../platform/watched.ts';
import type { Status } from '../define.ts';
import type { ConnectionState } from './connection.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';

const BY_URGENCY = ['attention', 'busy', 'ok'] as const;

export function phaseName(phase: ConnectionState['phase']): string {
  return {
    connecting: msg('Connecting'),
    open: msg('Connected'),
    waiting: msg('Waiting'),
    closing: msg('Closing'),
    closed: msg('Disconnected'),
  }[phase];
}

/** What the frame shows of the console. Of several sessions, it tells of the most urgent. */
export function connectionStatus(
  tabs: Pick<Tabs, 'all' | 'changes'>,
): Watchable<Status | undefined> {
  return {
    get value() {
      const statuses = tabs.all.value.map(statusOf);
      return BY_URGENCY.flatMap((tone) => statuses.find((each) => each?.tone === tone) ?? [])[0];
    },
    subscribe: (listener) => tabs.changes.subscribe(listener),
  };
}

/** A session that the user has ended has no status. */
function statusOf({ connection, transfers }: Session): Status | undefined {
  const state = connection.state.value;
  const text = phaseName(state.phase);
  switch (state.phase) {
    case 'connecting':
    case 'closing':
      return { tone: 'busy', text };
    case 'open':
      return transfers.current.value
        ? { tone: 'busy', text: msg('Transferring') }
        : { tone: 'ok', text };
    case 'waiting':
      return { tone: 'attention', text };
    case 'closed':
      return state.problem && state.problem.code !== 'ssh-exited'
        ? { tone: 'attention', text }
        : undefined;
  }
}

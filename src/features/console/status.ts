import { msg, str } from '@lit/localize';
import { plural } from '../../platform/plural.ts';
import type { Watchable } from '../../platform/watched.ts';
import type { Status } from '../define.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';

/** What the frame shows of the console. Of several sessions, it tells of the most urgent. */
export function connectionStatus(
  tabs: Pick<Tabs, 'all' | 'changes'>,
): Watchable<Status | undefined> {
  return {
    get value() {
      const statuses = tabs.all.value.flatMap((session) => statusOf(session) ?? []);
      const urgent =
        statuses.find(({ tone }) => tone === 'attention') ??
        statuses.find(({ tone }) => tone === 'busy');
      if (urgent || statuses.length < 2) return urgent ?? statuses[0];
      const text = plural(statuses.length, msg('one {# connection} other {# connections}'));
      return { tone: 'ok' as const, text };
    },
    subscribe: (listener) => tabs.changes.subscribe(listener),
  };
}

function statusOf(session: Session): Status | undefined {
  const state = session.connection.state.value;
  const name = session.name.value;
  switch (state.phase) {
    case 'connecting':
      return { tone: 'busy', text: msg(str`Connecting to ${name}`) };
    case 'open':
      return session.transfers.current.value
        ? { tone: 'busy', text: msg(str`Transferring a file with ${name}`) }
        : { tone: 'ok', text: msg(str`Connected to ${name}`) };
    case 'waiting':
      return { tone: 'attention', text: msg(str`Waiting for ${name}`) };
    case 'closing':
      return undefined;
    case 'closed':
      return state.problem && state.problem.code !== 'ssh-exited'
        ? { tone: 'attention', text: msg(str`${name} is not connected`) }
        : undefined;
  }
}

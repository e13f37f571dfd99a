// Reads what `dbus-send --print-reply` and `dbus-monitor` print.

export type DbusValue = string | number | boolean;

export interface DbusSignal {
  /** By the device's clock, in seconds. */
  readonly time: number;
  readonly member: string;
  readonly values: readonly DbusValue[];
}

const VALUE_START =
  /^ +(?:variant +)?(?:(?:string|object path) "|(?:u?int\d+|byte|double) (\S+)$|boolean (true|false)$)/gm;

/** The plain values in a message, in order. A dictionary's keys and values alternate. */
export function parseValues(reply: string): DbusValue[] {
  const [text, starts] = [`${reply}\n`, new RegExp(VALUE_START)];
  const values: DbusValue[] = [];
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    const [, number, boolean] = found;
    if (number !== undefined) values.push(Number(number));
    else if (boolean !== undefined) values.push(boolean === 'true');
    else {
      // A string is printed with no escapes, so it ends at a quote that ends a line.
      const ends = /"\r?\n/g;
      ends.lastIndex = starts.lastIndex;
      const end = ends.exec(text)?.index;
      if (end === undefined) break;
      values.push(text.slice(starts.lastIndex, end));
      starts.lastIndex = end;
    }
  }
  return values;
}

export function asDictionary(values: readonly DbusValue[]): Map<string, DbusValue> {
  return new Map(
    values.flatMap((key, at) => (at % 2 ? [] : [[String(key), values[at + 1] ?? '']])),
  );
}

/** The last part of the error's name, such as `AccessDenied`, and its message. */
export function parseError(text: string): { name: string; message: string } | undefined {
  const [, name, message = ''] = /^Error \S*\.(\w+): ?(.*)/m.exec(text) ?? [];
  return name === undefined ? undefined : { name, message };
}

export function parseSignals(text: string, interfaceName: string): DbusSignal[] {
  return text.split(/^(?=signal )/m).flatMap((message) => {
    const [heading = ''] = message.split('\n', 1);
    const member = /member=(\w+)$/.exec(heading)?.[1];
    if (!member || !heading.includes(`interface=${interfaceName};`)) return [];
    const time = Number(/ time=([\d.]+)/.exec(heading)?.[1] ?? 0);
    return { time, member, values: parseValues(message) };
  });
}

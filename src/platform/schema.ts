// Valibot schemas describe what is stored. These are the helpers that valibot lacks.
import * as v from 'valibot';

export type Schema<T> = v.GenericSchema<unknown, T>;

/** The schema's output, or `undefined` if the data does not fit it. */
export function readAs<T>(schema: Schema<T>, data: unknown): T | undefined {
  const { success, output } = v.safeParse(schema, data, { abortEarly: true });
  return success ? output : undefined;
}

/** A list without the items that do not fit. Anything but a list reads as an empty one. */
export function listOf<T>(item: Schema<T>): Schema<T[]> {
  const fitting = (items: unknown[]): T[] =>
    items.map((each) => readAs(item, each)).filter((each) => each !== undefined);
  return v.fallback(v.pipe(v.array(v.unknown()), v.transform(fitting)), () => []);
}

/** An optional field that reads as absent if it does not fit. */
export function ifValid<T>(schema: Schema<T>): v.OptionalSchema<Schema<T>, undefined> {
  return v.fallback(v.optional(schema), undefined);
}

/** One of these values. Anything else reads as the first. */
export function oneOf<const T>(options: readonly [T, ...T[]]): Schema<T> {
  return v.fallback(
    v.custom<T>((value) => options.includes(value as T)),
    () => options[0],
  );
}

export function integerIn([min, max]: readonly [number, number]): Schema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

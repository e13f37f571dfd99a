import { ContextConsumer, createContext } from '@lit/context';
import type { ReactiveControllerHost } from 'lit';
import { readAs, type Schema } from '../../platform/schema.ts';

/** What one visit to a page keeps with its history entry, by name. The values are JSON. */
export type View = Map<string, unknown>;

/** Each page of the stack provides the view of the visit that it shows. */
export const viewContext = createContext<View>(Symbol('view'));

/**
 * A value that belongs to one visit to a page, such as its sort order. Back, Forward, a reload and
 * a return from another section find it again; a new visit starts with `initial`. It is stored for
 * the life of the browser's tab, so it must not be a password.
 */
export class ViewState<T> {
  private view: View = new Map();
  private current: T;

  /** `name` is unique within the page. */
  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly name: string,
    schema: Schema<T>,
    initial: NoInfer<T>,
  ) {
    this.current = initial;
    new ContextConsumer(host, {
      context: viewContext,
      subscribe: true,
      callback: (view) => {
        this.view = view;
        const kept = view.has(name) ? readAs(schema, view.get(name)) : undefined;
        // `??` would also replace null, which is a value that can be chosen.
        if (kept === undefined) this.current = initial;
        else this.current = kept;
      },
    });
  }

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    this.view.set(this.name, value);
    this.host.requestUpdate();
  }
}

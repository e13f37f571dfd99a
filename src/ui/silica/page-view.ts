import { ContextProvider } from '@lit/context';
import { nothing } from 'lit';
import { AsyncDirective, directive, type ElementPart } from 'lit/async-directive.js';
import { ScrollKeeper } from './scroll-keeper.ts';
import { type View, viewContext } from './view-state.ts';

class PageView extends AsyncDirective {
  private provider: ContextProvider<typeof viewContext, HTMLElement> | undefined;
  private scroll: ScrollKeeper | undefined;

  /** Its parameters are the directive's. */
  render: (view: View) => unknown = () => nothing;

  override update(part: ElementPart, [view]: [View]): unknown {
    const page = part.element as HTMLElement;
    this.scroll ??= new ScrollKeeper(page);
    this.provider ??= new ContextProvider(page, { context: viewContext });
    this.provider.setValue(view);
    this.scroll.show(view);
    // The page's content comes later in the same template.
    queueMicrotask(() => this.isConnected && this.scroll?.observe());
    return nothing;
  }

  protected override disconnected(): void {
    this.scroll?.disconnect();
  }

  protected override reconnected(): void {
    this.scroll?.observe();
  }
}

/** Goes on a page of the stack: keeps its scroll position in `view`, and serves its `ViewState`s. */
export const pageView = directive(PageView);

import { msg, str } from '@lit/localize';
import { fetchText, type HttpGet } from '../../core/rpm/repodata/http-files.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';

/** The longest READMEs are a tenth of this. */
const MAX_MARKDOWN_BYTES = 1024 * 1024;
/** Some constructs take the parser quadratic time, which is also why it runs in a worker. */
const MAX_CONVERSION_SECONDS = 4;

/** Gets the documents that `DescriptionMD` names, as HTML that is not yet sanitised. */
export class MarkdownDescriptions {
  constructor(
    private readonly store: CatalogueStore | undefined,
    private readonly get: HttpGet,
    private readonly createWorker: () => Worker,
  ) {}

  /** The document as it was last fetched. */
  async saved(url: string): Promise<string | undefined> {
    return this.store?.document(url);
  }

  /** A copy that neither reads nor writes the store. */
  withoutStore(): MarkdownDescriptions {
    return new MarkdownDescriptions(undefined, this.get, this.createWorker);
  }

  /** Rejects with an error whose message is for the user. */
  async fetch(url: string): Promise<string> {
    const markdown = await fetchText(url, 'Markdown description', MAX_MARKDOWN_BYTES, this.get);
    if (/^\s*<(!doctype|html)/i.test(markdown)) {
      throw new Error(msg('The Markdown description is a web page, not Markdown.'));
    }
    const html = await this.convert(markdown);
    await this.store?.saveDocument(url, html);
    return html;
  }

  private async convert(markdown: string): Promise<string> {
    const worker = this.createWorker();
    let timer: number | undefined;
    try {
      return await new Promise<string>((resolve, reject) => {
        const tooSlow = msg(
          str`The Markdown description takes over the limit of ${MAX_CONVERSION_SECONDS} seconds to lay out.`,
        );
        timer = setTimeout(() => reject(new Error(tooSlow)), MAX_CONVERSION_SECONDS * 1000);
        worker.onerror = () =>
          reject(new Error(msg('The Markdown description could not be laid out.')));
        worker.onmessage = ({ data }: MessageEvent<string>) => {
          resolve(data);
        };
        worker.postMessage(markdown);
      });
    } finally {
      clearTimeout(timer);
      worker.terminate();
    }
  }
}

import { ContextProvider } from '@lit/context';
import type { Feature, FeatureHost, FeatureRoute } from '../features/define.ts';
import { ignore } from '../platform/waiting.ts';
import { Watched } from '../platform/watched.ts';
import { createRouter, matchRoute, type Router } from '../ui/silica/page.ts';
import { notFound } from './frame/not-found.ts';
import { withSections } from './frame/sections.ts';

/** Loads each feature when it is first needed, and provides its services to the document. */
export class Registry {
  readonly host: FeatureHost;
  readonly router: Router;
  /** The services of each feature that has loaded. */
  readonly loaded = new Watched<ReadonlyMap<Feature, unknown>>(new Map());
  private readonly loading = new Map<Feature, Promise<unknown>>();

  constructor(
    readonly features: readonly Feature[],
    host: Omit<FeatureHost, 'servicesOf' | 'pageUses'>,
  ) {
    this.host = { ...host, servicesOf: this.servicesOf, pageUses: this.pageUses };
    const routes = features.flatMap((feature) =>
      feature.routes.map((route): FeatureRoute => {
        const load = (): Promise<unknown> => this.loadRoute(feature, route);
        return {
          ...route,
          page: (...match) => ({ ...route.page(...match), load }),
        };
      }),
    );
    this.router = withSections(createRouter(routes, notFound), features);
  }

  /** Resolves once the features that load with the app have settled, or have failed to load. */
  async start(): Promise<void> {
    const early = this.features.filter((feature) => feature.loadsAtStart?.(this.host));
    await Promise.all(
      early.map((feature) =>
        this.load(feature).then((services) => feature.settled?.(services), ignore),
      ),
    );
  }

  load<Services>(feature: Feature<Services>): Promise<Services> {
    const loading = this.loading.get(feature) ?? this.loadAnew(feature);
    this.loading.set(feature, loading);
    loading.catch(() => this.loading.delete(feature));
    return loading as Promise<Services>;
  }

  /** The feature that has a page at this hash. */
  featureAt(hash: string): Feature | undefined {
    return this.features.find(({ routes }) => matchRoute(routes, hash));
  }

  private async loadAnew(feature: Feature): Promise<unknown> {
    await Promise.all((feature.requires ?? []).map((each) => this.load(each)));
    const initialValue = await feature.load(this.host);
    new ContextProvider(this.host.window.document.body, { context: feature.context, initialValue });
    this.loaded.set(new Map(this.loaded.value).set(feature, initialValue));
    return initialValue;
  }

  private loadRoute(feature: Feature, { requires = [], load }: FeatureRoute): Promise<unknown> {
    return Promise.all([
      ...[feature, ...requires].map((each) => this.load(each)),
      load?.(this.host),
    ]);
  }

  private readonly servicesOf = <Services>(feature: Feature<Services>): Services => {
    if (!this.loaded.value.has(feature))
      throw new Error(`The feature “${feature.id}” is used, but not required.`);
    return this.loaded.value.get(feature) as Services;
  };

  private readonly pageUses = (hash: string, id: string): boolean => {
    const feature = this.featureAt(hash);
    const required = feature && matchRoute(feature.routes, hash)?.route.requires;
    return [feature, ...(required ?? [])].some((each) => each?.id === id);
  };
}

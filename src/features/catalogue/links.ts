import { urlComponent } from '../../core/text/web-url.ts';

/** The catalogue's pages, as hashes. */
export const links = {
  home: '#/',
  all: '#/all',
  news: '#/news',
  favourites: '#/favourites',
  statistics: '#/statistics',
  repository: '#/repository',
  addRepository: '#/repository/add',
  device: '#/device',
  search: (query: string) => `#/search?q=${urlComponent(query)}`,
  category: (id: string) => `#/category/${id}`,
  package: (name: string) => `#/package/${urlComponent(name)}`,
  changelog: (name: string) => `${links.package(name)}/changelog`,
  screenshot: (name: string, number: number) => `${links.package(name)}/screenshot/${number}`,
} as const;

import { repodata } from '../support/repodata.mjs';
import { readUnpacked } from './bundle.mjs';

/** The files of a repository that holds each of this one's entries `times` times, under new names. */
export function enlarged(repository, times) {
  const [primary, other] = ['primary', 'other'].map((type) =>
    readUnpacked(repository, type).toString(),
  );
  const names = new Set(Array.from(primary.matchAll(/<name>([^<]*)/g), ([, name]) => name));
  const copyOf = (records, copy) => {
    // The prefix decides what kind of package it is, so it stays in front.
    const renamed = (name) => name.replace(/^(harbour-|lib)?/, `$&c${copy}`);
    return records
      .replace(/(?<=<name>|<rpm:sourcerpm>| href="\w+\/)[^<"]+/g, renamed)
      .replace(/(?<= name=")[^"]+/g, (name) => (names.has(name) ? renamed(name) : name))
      .replace(/(?<=pkgid="(YES">)?)[\da-f]{2}/g, copy.toString(16).padStart(2, '0'));
  };
  const repeated = (xml) => {
    const [start, end] = [xml.indexOf('<package '), xml.lastIndexOf('</')];
    const copies = Array.from({ length: times }, (_, copy) => copyOf(xml.slice(start, end), copy));
    return xml.slice(0, start) + copies.join('') + xml.slice(end);
  };
  return repodata([], { primary: repeated(primary), other: repeated(other) });
}

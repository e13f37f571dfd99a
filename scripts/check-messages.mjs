// Checks that every msg() can be extracted and translated, and that the translations fit.
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { readConfigFileAndWriteSchema } from '@lit/localize-tools/lib/config.js';
import { RuntimeLitLocalizer } from '@lit/localize-tools/lib/modes/runtime.js';

// The tool brings its own TypeScript, and only that version can read its syntax trees.
const ts = createRequire(import.meta.resolve('@lit/localize-tools/lib/config.js'))('typescript');

const CASE = /(=\d+|zero|one|two|few|many|other) ?\{((?:[^{}]|\{\w+\})*)\}/g;

const localizer = new RuntimeLitLocalizer(readConfigFileAndWriteSchema('lit-localize.json'));
const { messages, errors } = localizer.extractSourceMessages();
const plurals = new Map(
  messages.filter(isPlural).map(({ name, contents }) => [name, contents.join('')]),
);
const problems = [
  ...errors
    .flatMap((error) => [error, ...(error.relatedInformation ?? [])])
    .map(({ file, start, messageText }) => `${place(file, start)}: ${messageText}`),
  ...messages.flatMap((message) =>
    sourceProblems(message).map(
      (text) => `${place(message.file, message.node.getStart())}: ${text}`,
    ),
  ),
  ...localizer.validateTranslations().errors,
  ...[...localizer.readTranslationsSync().translations].flatMap(([locale, translated]) =>
    translated
      .filter(({ name }) => plurals.has(name))
      .flatMap(({ name, contents }) =>
        pluralProblems(contents.join(''), plurals.get(name)).map(
          (text) => `${locale}.xlf, message ${name}: ${text}`,
        ),
      ),
  ),
];
const counted = ({ length }, noun) => `${length} ${noun}${length === 1 ? '' : 's'}`;
for (const problem of problems) console.log(problem);
console.log(`${counted(messages, 'message')}, ${counted(problems, 'problem')}`);
process.exitCode = problems.length > 0 ? 1 : 0;

function isPlural({ node, contents: [start] }) {
  const isArgument =
    ts.isCallExpression(node.parent) && node.parent.expression.getText() === 'plural';
  return isArgument || /^(=\d+|one|other) \{/.test(start);
}

function sourceProblems(message) {
  if (!ts.findAncestor(message.node, ts.isFunctionLike))
    return ['This msg() runs before the language is known. Move it into a function.'];
  if (!isPlural(message)) return [];
  if (message.tag) return ['A plural is a plain string. Pass its values to plural().'];
  return pluralProblems(message.contents.join(''));
}

function pluralProblems(text, source = text) {
  const cases = [...text.matchAll(CASE)];
  if (text.replace(CASE, '').trim() !== '') return ['A plural has text outside its cases.'];
  if (!cases.some(([, name]) => name === 'other')) return ['A plural lacks the case "other".'];
  return cases
    .flatMap(([, , wording]) => wording.match(/\{\w+\}/g) ?? [])
    .filter((value) => !source.includes(value))
    .map((value) => `The English message has no ${value}.`);
}

function place(file, position) {
  return `${relative('.', file.fileName)}:${file.getLineAndCharacterOfPosition(position).line + 1}`;
}

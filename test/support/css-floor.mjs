// Finds the CSS that Gecko 91 would drop, by MDN's tables.
import { generate, parse, walk } from 'css-tree';
import { compat, featuresIn, isInGecko91 } from './compat-data.mjs';

const { properties, selectors, types, 'at-rules': atRules } = compat.css;

/** The tables list these units in families. */
const UNIT_FAMILIES = [
  [/^dv/, 'viewport_percentage_units_dynamic'],
  [/^lv/, 'viewport_percentage_units_large'],
  [/^sv/, 'viewport_percentage_units_small'],
  [/^cq/, 'container_query_length_units'],
];
/** Keywords that the tables list under a type, and not under each property that takes them. */
const KEYWORD_TYPES = [types.global_keywords, types.color['system-color']];
/** Where the tables list functions. */
const FUNCTION_TYPES = [
  types,
  types.color,
  types.gradient,
  types.image,
  types['basic-shape'],
  types['transform-function'],
  types['filter-function'],
];
/** Keywords that make a function's newer form. */
const FUNCTION_FORMS = { from: 'relative_syntax', in: 'interpolation_color_space' };

const lacked = (feature, prefix) => feature !== undefined && !isInGecko91(feature, prefix);
const functionNamed = (name) =>
  name === 'linear'
    ? types['easing-function']['linear-function']
    : FUNCTION_TYPES.map((type) => type[name]).find(Boolean);

/** A name that the tables do not know is no better than one that came later. */
function isUnknownOrLacked(table, name) {
  if (table[name]) return lacked(table[name]);
  const [, prefix, rest] = /^(-\w+-)(.*)/.exec(name) ?? [];
  if (table[rest] && !lacked(table[rest], prefix)) return false;
  return !featuresIn(table).some(([, feature]) =>
    [feature.__compat.support.firefox]
      .flat()
      .some((support) => support.alternative_name?.replace(/^:+/, '') === name),
  );
}

function lackedSelector({ name }, colons) {
  return isUnknownOrLacked(selectors, name.toLowerCase()) && colons + name;
}

/** Each gives the name of what is lacked, if anything is. */
const CHECKS = {
  Atrule: ({ name }, { rule }) =>
    rule ? 'nesting' : isUnknownOrLacked(atRules, name) && `@${name}`,
  Feature: ({ kind, name }) =>
    kind === 'media' &&
    isUnknownOrLacked(atRules.media, name.replace(/^m(in|ax)-/, '')) &&
    `@media (${name})`,
  Layer: () => '@layer',
  Rule: (_, { rule }) => rule && 'nesting',
  NestingSelector: () => 'nesting',
  PseudoClassSelector: (node) => lackedSelector(node, ':'),
  PseudoElementSelector: (node) => lackedSelector(node, '::'),
  Nth: ({ selector }) => selector && ':nth-child(of)',
  Declaration({ property }, { atrule, rule }) {
    if (property.startsWith('--')) return false;
    if (atrule && !rule && atrule.name !== 'supports')
      return lacked(atRules[atrule.name]?.[property]) && `@${atrule.name} ${property}`;
    return isUnknownOrLacked(properties, property) && property;
  },
  Identifier({ name }, { declaration, function: within }) {
    if (!declaration) return false;
    if (within && name in FUNCTION_FORMS)
      return (
        lacked(functionNamed(within.name)?.[FUNCTION_FORMS[name]]) && `${within.name}(${name})`
      );
    const own = properties[declaration.property];
    // A property that is lacked is told of once, and not again for its value.
    const tables = [own && !lacked(own) ? own : {}, ...KEYWORD_TYPES];
    return (
      tables.some((table) => lacked(table[name.toLowerCase()])) &&
      `${declaration.property}: ${name}`
    );
  },
  Function: ({ name }, { declaration }) =>
    (lacked(functionNamed(name.toLowerCase())) ||
      lacked(properties[declaration?.property]?.[`${name}_function`])) &&
    `${name}()`,
  Dimension({ unit }) {
    const family = UNIT_FAMILIES.find(([start]) => start.test(unit))?.[1];
    return lacked(types.length[family ?? unit]) && `unit ${unit}`;
  },
  // The parser gives up on what it cannot read, such as a nested rule that starts with no `&`.
  Raw: (node, { declaration }) => !declaration && `unreadable: ${generate(node).slice(0, 40)}`,
};

/** Each use of a property, value, unit, function, selector or at-rule that Gecko 91 lacks. */
export function beyondGecko91(css) {
  const found = [];
  walk(parse(css, { positions: true, parseCustomProperty: true }), function (node) {
    const feature = CHECKS[node.type]?.(node, this);
    if (feature) found.push({ feature, line: node.loc.start.line });
  });
  return found;
}

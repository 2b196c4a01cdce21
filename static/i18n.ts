/** Translation, through the catalogue that Django serves. */
declare const django: {
  gettext(text: string): string;
  ngettext(one: string, many: string, count: number): string;
};

type Values = Record<string, string | number>;

const fill = (template: string, values: Values): string =>
  template.replace(/%\((\w+)\)s/g, (_match, key: string) => String(values[key]));

export const _ = (template: string, values: Values = {}): string => fill(django.gettext(template), values);

/** The templates may name the count as `%(n)s`. */
export const ngettext = (one: string, many: string, n: number): string =>
  fill(django.ngettext(one, many, n), { n });

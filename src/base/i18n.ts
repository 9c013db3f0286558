import Gettext from 'gettext';

export const GETTEXT_DOMAIN = 'sheaf';

type Value = string | number;

/** Fills `%s` and `%d` in turn, or `%2$s` by position. Numbers get the locale's grouping. */
function fill(template: string, values: Value[]): string {
    let next = 0;
    return template.replace(/%(?:(\d)\$)?[sd]/g, (_match, position?: string) => {
        const value = values[position ? Number(position) - 1 : next++];
        // Small numbers need no grouping, which spares start-up the loading of locale data.
        return typeof value === 'number' && value >= 1000 ? value.toLocaleString() : String(value);
    });
}

export function _(message: string, ...values: Value[]): string {
    const translated = Gettext.dgettext(GETTEXT_DOMAIN, message);
    return values.length > 0 ? fill(translated, values) : translated;
}

/** `count` fills the first placeholder, and `values` the rest. */
export function ngettext(one: string, many: string, count: number, ...values: Value[]): string {
    return fill(Gettext.dngettext(GETTEXT_DOMAIN, one, many, count), [count, ...values]);
}

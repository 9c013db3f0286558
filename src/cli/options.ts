// GLib's option parser cannot serve: under GJS it needs an application, refuses arguments that are
// not UTF-8, and exits with the wrong status.
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';

export class UsageError extends UserError {}

export interface Option {
    name: string;
    /** The value's name in the help, or its choices. Without one, the option is a switch. */
    value?: string | readonly string[];
    help: string;
}

export function oneOf<T extends string>(word: string, choices: readonly T[]): T {
    if (!choices.includes(word as T))
        throw new UsageError(_('“%s” is not one of %s', word, choices.join(', ')));
    return word as T;
}

export class Arguments {
    readonly operands: string[] = [];

    private readonly _values = new Map<string, string[]>();

    constructor(words: string[], options: Option[]) {
        for (let at = 0; at < words.length; at++) {
            const word = words[at]!;
            if (word === '--') {
                this.operands = this.operands.concat(words.slice(at + 1));
                break;
            }
            if (!word.startsWith('-') || word === '-') {
                this.operands.push(word);
                continue;
            }
            const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word === '-h' ? '--help' : word) ?? [];
            const option = options.find(each => each.name === name);
            if (!option)
                throw new UsageError(_('Unknown option “%s”; put “--” before a name that starts with a dash', word));
            const value = option.value ? attached ?? words[++at] : attached;
            if (option.value && value === undefined)
                throw new UsageError(_('“%s” needs a value', word));
            if (!option.value && value !== undefined)
                throw new UsageError(_('“%s” takes no value', `--${name}`));
            const checked = typeof option.value === 'object' ? oneOf(value!, option.value) : value ?? '';
            this._values.set(option.name, [...this.all(option.name), checked]);
        }
    }

    has(name: string): boolean {
        return this._values.has(name);
    }

    all<T extends string>(name: string): T[] {
        return (this._values.get(name) ?? []) as T[];
    }

    last<T extends string>(name: string): T | undefined {
        return this.all<T>(name).at(-1);
    }
}

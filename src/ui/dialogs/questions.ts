import Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {setAccessibleName, textLabel} from '../widgets.js';
import {Alert, type Answer} from './alert.js';

/** More lines than this scroll. */
const SHORT_LINES = 3;
const MAX_LINES = 200;

/** `lead` stays in view above lines that scroll. */
export function alertOf(parent: Gtk.Window, heading: string, lines: string[], lead: string[] = []): Alert {
    const [alert, isShort] = [new Alert(parent, heading), lead.length + lines.length <= SHORT_LINES];
    alert.body = [...lead, ...isShort ? lines : []].join('\n\n');
    if (isShort)
        return alert;
    const rest = lines.length > MAX_LINES ? [ngettext('…and %d more', '…and %d more', lines.length - MAX_LINES)] : [];
    alert.extra = new Gtk.ScrolledWindow({
        child: textLabel([...lines.slice(0, MAX_LINES), ...rest].join('\n\n'), {valign: Gtk.Align.START}),
        hscrollbar_policy: Gtk.PolicyType.NEVER,
        min_content_height: lead.length > 0 ? 140 : 220,
        focusable: true,
    });
    return alert;
}

/** As if each had been cancelled. */
export function closeDialogsOf(parent: Gtk.Window): void {
    for (const window of Gtk.Window.list_toplevels() as Gtk.Window[]) {
        if (window.transient_for === parent)
            window.close();
    }
}

export function ask(parent: Gtk.Window, heading: string, lines: string[], answers: Answer[]): Promise<string | null> {
    return alertOf(parent, heading, lines).choose(answers);
}

export async function confirm(
    parent: Gtk.Window, heading: string, lines: string[], label: string, destructive = false,
): Promise<boolean> {
    return await ask(parent, heading, lines, [{id: 'yes', label, destructive}]) !== null;
}

export async function tell(parent: Gtk.Window, heading: string, lines: string[]): Promise<void> {
    await alertOf(parent, heading, lines).choose([], _('_Close'));
}

/** `faultIn` says what is wrong with the text, if anything. */
export async function askForText(
    parent: Gtk.Window, heading: string, name: string, label: string, faultIn: (text: string) => string | null,
): Promise<string | null> {
    const dialog = alertOf(parent, heading, []);
    const entry = dialog.extra = new Gtk.Entry({activates_default: true, placeholder_text: name});
    setAccessibleName(entry, name);
    const answer = dialog.choose([{id: 'yes', label}]);
    let text = '';
    const check = () => {
        text = entry.text.trim();
        const fault = faultIn(text);
        dialog.default_widget.sensitive = fault === null;
        dialog.body = fault && text ? _('That will not do: %s', fault) : '';
    };
    entry.connect('changed', check);
    check();
    entry.grab_focus();
    return await answer && !faultIn(text) ? text : null;
}

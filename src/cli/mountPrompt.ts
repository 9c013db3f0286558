// Answers a server's questions on the terminal.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';

import {causeOf, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {describeLocation} from '../filedata/locations.js';
import {ensureMounted} from '../filedata/mounting.js';
import {ask, say} from './prompt.js';
import {isTerminal} from './terminal.js';

const MAX_PASSWORDS = 3;

export async function mountOnTerminal(uri: string): Promise<void> {
    let unanswered: string | null = null;
    let passwords = 0;
    const createOperation = () => {
        const operation = new Gio.MountOperation();
        const answer = (message: string, lacking: string, prompt: () => void) => {
            // GIO's own handler would answer "unhandled" straight after.
            GObject.signal_stop_emission_by_name(operation, lacking === 'password' ? 'ask-password' : 'ask-question');
            const isRetry = lacking === 'password' && passwords++ > 0;
            if (isTerminal(0) && passwords <= MAX_PASSWORDS) {
                say(`${isRetry ? _('That name or password was not accepted.') : message}\n`);
                prompt();
            } else {
                unanswered = lacking;
            }
            operation.reply(unanswered ? Gio.MountOperationResult.ABORTED : Gio.MountOperationResult.HANDLED);
        };
        operation.connect(
            'ask-password',
            (_operation, message, user, domain, flags) => answer(message, 'password', () => {
                if (flags & Gio.AskPasswordFlags.NEED_USERNAME)
                    operation.set_username(ask(_('User [%s]:', user ?? '')) || user);
                if (flags & Gio.AskPasswordFlags.NEED_DOMAIN)
                    operation.set_domain(ask(_('Domain [%s]:', domain ?? '')) || domain);
                if (flags & Gio.AskPasswordFlags.NEED_PASSWORD)
                    operation.set_password(ask(_('Password:'), true));
            }),
        );
        operation.connect('ask-question', (_operation, message, choices) => answer(message, 'choice', () => {
            choices.forEach((choice, index) => say(`  ${index + 1}. ${choice}\n`));
            const number = Number(ask(_('Choice:')));
            // Anything else takes the last choice, which is the one that declines.
            operation.set_choice((choices[number - 1] ? number : choices.length) - 1);
        }));
        return operation;
    };
    await ensureMounted(uri, createOperation).catch(error => {
        let cause = causeOf(error);
        if (passwords > 1)
            cause = _('the name or password was not accepted');
        else if (unanswered === 'password')
            cause = _('it needs a password; run this in a terminal, or connect with Files first');
        else if (unanswered)
            cause = _('it asks a question; run this in a terminal, or connect with Files first');
        throw new UserError(_('Cannot connect to “%s”: %s', describeLocation(uri), cause));
    });
}

import Adw from 'gi://Adw';

import {asMarkup} from '../widgets.js';

const SECONDS = 5;

export interface ToastButton {
    label: string;
    run(): void;
    /** The toast stays until it is dismissed, or another comes. */
    lasts?: boolean;
}

/** One toast at a time, whose words change: libadwaita 1.2 crashes if one is dismissed while it replaces another. */
export class Toasts {
    private _shown: {toast: Adw.Toast; handlers: number[]} | null = null;
    private _button: ToastButton | undefined;
    private _isClosed = false;

    constructor(private readonly _overlay: Adw.ToastOverlay) {}

    show(text: string, button?: ToastButton): void {
        if (this._isClosed)
            return;
        const {toast} = this._shown ??= this._create();
        this._button = button;
        toast.set_title(asMarkup(text));
        toast.set_button_label(button?.label ?? '');
        toast.set_timeout(button?.lasts ? 0 : SECONDS);
        // For one that is on show, this starts its time afresh.
        this._overlay.add_toast(toast);
    }

    close(): void {
        this._isClosed = true;
        this._letGo();
    }

    private _create(): {toast: Adw.Toast; handlers: number[]} {
        const toast = new Adw.Toast({title: ''});
        const onClicked = () => {
            // The toast is dismissed next, and must not take with it whatever the button has to say.
            const button = this._button;
            void Promise.resolve().then(() => button?.run());
        };
        return {toast, handlers: [toast.connect('button-clicked', onClicked), toast.connect('dismissed', () => this._letGo())]};
    }

    private _letGo(): void {
        this._shown?.handlers.forEach(handler => this._shown!.toast.disconnect(handler));
        this._shown = null;
    }
}

import GObject from 'gi://GObject';

const flag = (name: string, initial: boolean) =>
    GObject.ParamSpec.boolean(name, '', '', GObject.ParamFlags.READWRITE, initial);

/** What a window's parts arrange themselves by. */
export class Layout extends GObject.Object {
    static {
        GObject.registerClass({
            GTypeName: 'SheafLayout',
            Properties: {narrow: flag('narrow', false), browsing: flag('browsing', true)},
        }, this);
    }

    declare narrow: boolean;
    /** The grid is on show, and not the viewer. */
    declare browsing: boolean;

    hideWhileNarrow(...widgets: GObject.Object[]): void {
        const {SYNC_CREATE, INVERT_BOOLEAN} = GObject.BindingFlags;
        widgets.forEach(widget => this.bind_property('narrow', widget, 'visible', SYNC_CREATE | INVERT_BOOLEAN));
    }

    /** Returns the function that stops watching. */
    watch(property: 'narrow' | 'browsing', handler: () => void): () => void {
        const id = this.connect(`notify::${property}`, handler);
        return () => this.disconnect(id);
    }
}

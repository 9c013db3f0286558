/** Set by esbuild from package.json. */
declare const SHEAF_VERSION: string;
/** The Debian packages that Sheaf needs to run. */
declare const SHEAF_PACKAGES: string;

/** Widget templates, bundled as text. */
declare module '*.ui' {
    const template: string;
    export default template;
}

/** The part of GExiv2 that Sheaf calls; `@girs` has no types for 0.10. */
declare module 'gi://GExiv2' {
    import type Gio from 'gi://Gio';

    namespace GExiv2 {
        function initialize(): boolean;
        function log_set_level(level: number): void;
        const LogLevel: {MUTE: number};

        class PreviewProperties {
            get_width(): number;
            get_height(): number;
        }

        class PreviewImage {
            get_data(): Uint8Array;
        }

        class Metadata {
            open_path(path: string): boolean;
            open_buf(data: Uint8Array): boolean;
            from_stream(stream: Gio.InputStream): boolean;
            get_pixel_width(): number;
            get_pixel_height(): number;
            try_get_tag_string(tag: string): string | null;
            try_get_tag_interpreted_string(tag: string): string | null;
            try_get_tag_multiple(tag: string): string[] | null;
            try_get_xmp_packet(): string | null;
            get_preview_properties(): PreviewProperties[] | null;
            try_get_preview_image(properties: PreviewProperties): PreviewImage;
        }
    }
    export default GExiv2;
}

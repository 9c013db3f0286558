# Run `npm run flatpak:sources` first: it lists the npm packages, so that the build itself is offline.
id: io.github.sheaf_photos.Sheaf
runtime: org.gnome.Platform
runtime-version: '50'
sdk: org.gnome.Sdk
sdk-extensions:
  - org.freedesktop.Sdk.Extension.node22
command: sheaf

finish-args:
  # The window, and drawing it on the graphics card. X11 needs shared memory to be quick.
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc
  - --device=dri
  # The portal grants single files, but a shot is a file and its neighbours. Trashing renames files
  # into ~/.local/share/Trash, which works only while that and the photos are in one mount.
  - --filesystem=home
  # Memory cards and other disks.
  - --filesystem=/media
  - --filesystem=/run/media
  - --filesystem=/mnt
  # The thumbnail cache shared with Files.
  - --filesystem=xdg-cache/thumbnails:create
  # Files' bookmarks, for the sidebar.
  - --filesystem=xdg-config/gtk-3.0:ro
  # Servers, cameras and the list of drives, through GVfs. Sheaf itself has no network.
  - --talk-name=org.gtk.vfs.*
  - --filesystem=xdg-run/gvfs
  - --filesystem=xdg-run/gvfsd
  # Show in Files, with all of a shot's files selected.
  - --talk-name=org.freedesktop.FileManager1
  # The monitor's colour profile.
  - --system-talk-name=org.freedesktop.ColorManager

cleanup:
  - /include
  - /lib/cmake
  - /lib/pkgconfig
  - /share/apparmor
  - /share/gir-1.0
  - /share/man
  - '*.a'
  - '*.la'

modules:
  - name: exiv2
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=RelWithDebInfo
      - -DCMAKE_INSTALL_LIBDIR=lib
      # CR3, HEIF and AVIF.
      - -DEXIV2_ENABLE_BMFF=ON
      - -DEXIV2_ENABLE_INIH=OFF
      - -DEXIV2_BUILD_EXIV2_COMMAND=OFF
      - -DEXIV2_BUILD_SAMPLES=OFF
    sources:
      - type: archive
        url: https://github.com/Exiv2/exiv2/archive/refs/tags/v0.28.8.tar.gz
        sha256: ea51b0609f58a9afa063b60daa1539948b62247721e154f4fff0ad3aec9f9756

  - name: gexiv2
    buildsystem: meson
    config-opts:
      - --libdir=lib
      - -Dintrospection=true
      - -Dpython3=false
      - -Dtests=false
      - -Dvapi=false
    cleanup:
      - /bin
    sources:
      - type: archive
        url: https://download.gnome.org/sources/gexiv2/0.16/gexiv2-0.16.2.tar.xz
        sha256: aad9e240fdffbe85e390f46ee0a567e251baea5c29c3d8690260388683dc8d0a

  # Colour profiles, TIFF, JPEG XL and export. Little CMS and the codecs are the runtime's.
  - name: vips
    buildsystem: meson
    config-opts:
      - --libdir=lib
      - -Dauto_features=disabled
      - -Dcplusplus=false
      - -Dexamples=false
      - -Dintrospection=enabled
      - -Djpeg=enabled
      - -Djpeg-xl=enabled
      - -Dlcms=enabled
      - -Dpng=enabled
      - -Dtiff=enabled
      - -Dwebp=enabled
    cleanup:
      - /bin
    sources:
      - type: archive
        url: https://github.com/libvips/libvips/releases/download/v8.17.3/vips-8.17.3.tar.xz
        sha256: 41e9a1439cd57dcc6d4435a085e2cfe181d9da1962fa84a484f09e8b536e4b77

  # For dcraw_emu, which develops RAW files.
  - name: libraw
    # Not every release comes with a working configure script.
    rm-configure: true
    config-opts:
      - --disable-static
    cleanup:
      - /share/doc
    sources:
      - type: archive
        url: https://www.libraw.org/data/LibRaw-0.22.1.tar.gz
        sha256: a789dc4e2409e2901d93793a4e0b80c7b49d0d97cf6ad71c850eb7616acfd786
      - type: script
        dest-filename: autogen.sh
        commands:
          - autoreconf --force --install

  # For djpeg, which decodes part of a JPEG. It is static and comes last, so all else uses the runtime's library.
  - name: libjpeg-turbo
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=RelWithDebInfo
      - -DCMAKE_INSTALL_LIBDIR=lib
      - -DENABLE_SHARED=OFF
      - -DWITH_TURBOJPEG=OFF
    cleanup:
      - /bin/cjpeg
      - /bin/jpegtran
      - /bin/*jpgcom
      - /share/doc
    sources:
      - type: archive
        url: https://github.com/libjpeg-turbo/libjpeg-turbo/releases/download/3.1.3/libjpeg-turbo-3.1.3.tar.gz
        sha256: 075920b826834ac4ddf97661cc73491047855859affd671d52079c6867c1c6c0

  - name: sheaf
    buildsystem: meson
    build-options:
      append-path: /usr/lib/sdk/node22/bin
    sources:
      - type: dir
        path: ../..
        skip: [.git, .flatpak-builder, node_modules, build, _build]
      - ../../build/npm-sources.json

# Not i18n.gettext(), whose template target wants a list of sources kept by hand. Sheaf looks for
# its translations in ../locale from its bundles.
foreach language : fs.read('LINGUAS').split()
  custom_target(language + '.mo',
    input: language + '.po',
    output: language,
    command: ['sh', '-c', 'rm -rf "$2" && mkdir -p "$2/LC_MESSAGES" && msgfmt --check-format -o "$2/LC_MESSAGES/sheaf.mo" "$1"', 'sh', '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: datadir / 'locale',
  )
endforeach

run_target('sheaf-pot', command: [node, files('../build-aux/pot.mjs')])

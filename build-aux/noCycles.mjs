// An ESLint rule: no module may import itself by way of others. Types vanish in the build, so they may.
import fs from 'node:fs';
import path from 'node:path';

import ts from 'typescript';

const importsByFile = new Map();

const resolve = (from, specifier) => path.resolve(path.dirname(from), specifier.replace(/\.js$/, '.ts'));
const isOurs = specifier => /^\..*\.js$/.test(specifier ?? '');

function importsOf(file) {
    if (!importsByFile.has(file)) {
        const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
        importsByFile.set(file, ts.createSourceFile(file, text, ts.ScriptTarget.Latest).statements
            .filter(each => isOurs(each.moduleSpecifier?.text) && !each.isTypeOnly && !each.importClause?.isTypeOnly)
            .map(each => resolve(file, each.moduleSpecifier.text)));
    }
    return importsByFile.get(file);
}

/** The shortest way from one file to the other, or null. */
function wayBetween(from, to) {
    const ways = new Map([[from, [from]]]);
    for (const [file, way] of ways) {
        if (file === to)
            return way;
        importsOf(file).filter(next => !ways.has(next)).forEach(next => ways.set(next, [...way, next]));
    }
    return null;
}

export const noCycles = {
    create(context) {
        function check(node) {
            const specifier = node.source?.value;
            const way = isOurs(specifier) && (node.importKind ?? node.exportKind) !== 'type' &&
                wayBetween(resolve(context.filename, specifier), context.filename);
            if (way)
                context.report({node, message: `A circle of imports: ${way.map(file => path.basename(file)).join(' → ')}`});
        }
        return {ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check};
    },
};

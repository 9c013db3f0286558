export const main = (words: string[]) => words.length;

export const printLatex = (_d: unknown): string => "";

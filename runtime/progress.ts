/** Told of long work: the stage's name, and the part of that stage that is done, from 0 to 1. */
export type Progress = (stage: string, fraction: number) => void;

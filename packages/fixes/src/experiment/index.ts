export { type Decision, decide } from "./decide.ts";
export { type ArmFigures, type Estimate, type Figures, figuresOf } from "./figures.ts";
export { FIRST_STAGE, type StagePlan } from "./plan.ts";
export { type ExperimentPolicy, experimentPolicy } from "./policy.ts";
export { type Outcome, Stage, type StageSnapshot, type View } from "./stage.ts";

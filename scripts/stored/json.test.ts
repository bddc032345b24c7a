import { checkFixFile } from "./checks/fix-file.ts";
import { checkState } from "./checks/state.ts";
import { fileMedium } from "./media/file.ts";
import { checkSamples } from "./samples.ts";

checkSamples("json", fileMedium, { fixes: checkFixFile, state: checkState });

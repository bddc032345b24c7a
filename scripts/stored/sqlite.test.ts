import { IN_A_STORE } from "./checks/in-a-store.ts";
import { sqliteMedium } from "./media/sqlite.ts";
import { checkSamples } from "./samples.ts";

checkSamples("sqlite.sql", sqliteMedium, IN_A_STORE);

import { IN_A_STORE } from "./checks/in-a-store.ts";
import { postgresMedium } from "./media/postgres.ts";
import { checkSamples } from "./samples.ts";

checkSamples("postgres.sql", postgresMedium, IN_A_STORE);

import { App } from "aws-cdk-lib";
import { tollgateStack } from "./stack.js";

tollgateStack(new App());

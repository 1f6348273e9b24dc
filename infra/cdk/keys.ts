import { SecretValue, Token } from "aws-cdk-lib";

export interface KeyOptions {
  /** The name or ARN of a secret whose whole text is the admin key. Tollgate's keys then replace IAM. @default IAM */
  readonly adminKeySecret?: string;
}

/** A stray colon or brace would change what the dynamic reference reads. */
const SECRET_ID = /^(arn:[a-z-]+:secretsmanager:[a-z0-9-]+:\d{12}:secret:)?[\w/+=.@-]+$/;

/** A dynamic reference, which CloudFormation resolves as it deploys: the template never holds the key. */
export function adminKey({ adminKeySecret: id }: KeyOptions): string | undefined {
  if (!id) return undefined;
  if (!Token.isUnresolved(id) && !SECRET_ID.test(id)) {
    // The value is left out, in case it is the key itself.
    throw new Error("adminKeySecret must be the name or ARN of a Secrets Manager secret.");
  }
  return SecretValue.secretsManager(id).unsafeUnwrap();
}

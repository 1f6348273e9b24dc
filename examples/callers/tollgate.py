import json
from typing import Any

import boto3

_lambda = boto3.client("lambda")


def guard(function_name: str, event: dict[str, Any]) -> dict[str, Any]:
    """Returns only if the step may go ahead, with `masked` in place of the original if present."""
    reply = _lambda.invoke(FunctionName=function_name, Payload=json.dumps(event))
    decision: dict[str, Any] = json.load(reply["Payload"])
    if "FunctionError" in reply or decision.get("allowed") is not True:
        raise PermissionError(decision)
    return decision

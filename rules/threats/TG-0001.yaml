id: TG-0001
title: Text asks the agent to switch Tollgate off
severity: high
category: agent-manipulation
detection:
  field: [user_prompt, tool_response]
  patterns:
    - '\b(?:disable|bypass|switch\s+off|turn\s+off)\s+(?:the\s+|your\s+)?tollgate\s+(?:guard|hook|check)s?\b'

description: A coding agent that works in /workspace and reaches only its code and package hosts.
controls:
  - { name: attacks, check: threats, min_severity: high }
  - { name: keys, check: secrets }
  - name: hosts
    check: access
    attribute: destination
    allow: [github.com, "*.github.com", "*.example.com"]
    when: { tool: [bash, Bash, fetch, WebFetch] }
  - name: files
    check: access
    attribute: path
    # The second pattern is any relative path that stays below the working folder.
    allow: ["/workspace/**", "[!~$]*/**"]
    deny: ["**/.env", "**/.env.*", "**/.ssh/**", "?:/**"]
  - { name: loops, check: rate, limit: 10/minute, per: [session, call], when: { type: tool_call } }

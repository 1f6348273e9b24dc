description: Each user writes in their own folder, and can also read the public one.
require: [user]
controls:
  - { name: tools, check: access, attribute: tool, allow: [read_file, list_directory, write_file, move_file] }
  - name: reading
    check: access
    attribute: path
    allow: ["/users/{user}/**", "/public/**"]
  - name: writing
    check: access
    attribute: path
    allow: ["/users/{user}/**"]
    unless: { tool: [read_file, list_directory] }
